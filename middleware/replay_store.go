package middleware

import (
	"context"
	"time"
)

// ReplayStore remembers deliveries. A key is free, claimed by one owner, or
// finished; a claimed or finished key becomes free when its time is up.
//
// Each method must be atomic and safe for concurrent use, and give the same
// result if it is sent twice, as a client that retries may do. Keys and owners
// are short ASCII strings. webhooktest.TestReplayStore checks an implementation.
type ReplayStore interface {
	// Claim takes a free key for owner until the lease ends, and reports claimed.
	// It also reports claimed if owner holds the key already. It reports finished
	// for a finished key, and neither for one that another owner holds.
	Claim(ctx context.Context, key, owner string, lease time.Duration) (claimed, finished bool, err error)

	// Commit marks the key finished for the retention, if it is free or owner holds
	// it. A finished key stays finished. If another owner holds the key, Commit
	// changes nothing and returns an error.
	Commit(ctx context.Context, key, owner string, retention time.Duration) error

	// Release frees the key if owner holds it, and otherwise does nothing.
	Release(ctx context.Context, key, owner string) error
}
