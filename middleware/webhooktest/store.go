package webhooktest

import (
	"crypto/rand"
	"fmt"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/sealhook/sealhook/middleware"
)

// TestReplayStore checks that a store keeps the contract of
// [middleware.ReplayStore]. Each subtest calls newStore and uses random keys, so
// the stores need not be empty. It waits for real leases to end, which takes a
// few seconds, and allows for a store that counts time in whole seconds.
func TestReplayStore(t *testing.T, newStore func(*testing.T) middleware.ReplayStore) {
	t.Helper()
	for _, rule := range storeRules {
		t.Run(rule.name, func(t *testing.T) {
			rule.check(storedKey{t, newStore(t), rand.Text()})
		})
	}
}

const (
	brief = 50 * time.Millisecond
	long  = time.Hour
	// patience is how long a brief lease may take to end.
	patience = 5 * time.Second
)

var storeRules = []struct {
	name  string
	check func(storedKey)
}{
	{"a claim shuts other owners out", func(k storedKey) {
		k.expect("a", claimed)
		k.expect("b", busy)
	}},
	{"a claim may be sent twice", func(k storedKey) {
		k.expect("a", claimed)
		k.expect("a", claimed)
		k.expect("b", busy)
	}},
	{"keys are independent", func(k storedKey) {
		k.expect("a", claimed)
		k.commit("a", long)
		storedKey{k.T, k.store, k.key + "x"}.expect("b", claimed)
	}},
	{"a commit finishes the key, and may be sent twice", func(k storedKey) {
		k.expect("a", claimed)
		k.commit("a", long)
		k.commit("a", long)
		k.expect("a", finished)
		k.expect("b", finished)
	}},
	{"a release frees the key, and may be sent twice", func(k storedKey) {
		k.expect("a", claimed)
		k.release("a")
		k.release("a")
		k.expect("b", claimed)
	}},
	{"a release leaves a finished key", func(k storedKey) {
		k.expect("a", claimed)
		k.commit("a", long)
		k.release("a")
		k.expect("b", finished)
	}},
	{"a late owner cannot undo a newer claim", func(k storedKey) {
		k.claim("late", brief)
		k.awaitClaim("new")
		k.release("late")
		k.expect("third", busy)
		if k.store.Commit(k.Context(), k.key, "late", long) == nil {
			k.Error("Commit by an owner who lost the key returned no error")
		}
		k.expect("third", busy)
		k.release("new")
		k.expect("third", claimed)
	}},
	{"a late commit finishes a free key", func(k storedKey) {
		k.claim("late", brief)
		k.awaitClaim("new")
		k.release("new")
		k.commit("late", long)
		k.expect("third", finished)
	}},
	{"a finished key outlasts its lease", func(k storedKey) {
		k.claim("a", brief)
		k.commit("a", long)
		witness := storedKey{k.T, k.store, k.key + "x"}
		witness.claim("a", 2*brief)
		witness.awaitClaim("b")
		k.expect("b", finished)
	}},
	{"a finished key is free after its retention", func(k storedKey) {
		k.expect("a", claimed)
		k.commit("a", brief)
		k.awaitClaim("b")
	}},
	{"one of many concurrent claims wins", func(k storedKey) {
		for round := range 20 {
			var winners atomic.Int32
			var wg sync.WaitGroup
			contested := storedKey{k.T, k.store, fmt.Sprint(k.key, round)}
			for owner := range 16 {
				wg.Add(1)
				go func() {
					defer wg.Done()
					if contested.claim(fmt.Sprint("owner", owner), long) == claimed {
						winners.Add(1)
					}
				}()
			}
			if wg.Wait(); winners.Load() != 1 {
				k.Fatalf("%d owners claimed one key, want 1", winners.Load())
			}
		}
	}},
}

type answer string

const (
	claimed  answer = "claimed"
	finished answer = "finished"
	busy     answer = "neither claimed nor finished"
	failed   answer = "a failure"
)

// storedKey is one key in the store under test.
type storedKey struct {
	*testing.T
	store middleware.ReplayStore
	key   string
}

func (k storedKey) claim(owner string, lease time.Duration) answer {
	k.Helper()
	switch isClaimed, isFinished, err := k.store.Claim(k.Context(), k.key, owner, lease); {
	case err != nil || isClaimed && isFinished:
		k.Errorf("Claim by %s = %t, %t, %v", owner, isClaimed, isFinished, err)
		return failed
	case isClaimed:
		return claimed
	case isFinished:
		return finished
	default:
		return busy
	}
}

func (k storedKey) expect(owner string, want answer) {
	k.Helper()
	if got := k.claim(owner, long); got != want {
		k.Fatalf("Claim by %s reported %s, want %s", owner, got, want)
	}
}

func (k storedKey) awaitClaim(owner string) {
	k.Helper()
	for start := time.Now(); k.claim(owner, long) != claimed; time.Sleep(brief / 2) {
		if k.Failed() || time.Since(start) > patience {
			k.Fatalf("the key did not become free within %v", patience)
		}
	}
}

func (k storedKey) commit(owner string, retention time.Duration) {
	k.Helper()
	if err := k.store.Commit(k.Context(), k.key, owner, retention); err != nil {
		k.Fatalf("Commit by %s: %v", owner, err)
	}
}

func (k storedKey) release(owner string) {
	k.Helper()
	if err := k.store.Release(k.Context(), k.key, owner); err != nil {
		k.Fatalf("Release by %s: %v", owner, err)
	}
}
