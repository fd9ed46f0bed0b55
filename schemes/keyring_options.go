package schemes

import "time"

// KeyringOption changes how [NewKeyring] sets up a Keyring.
type KeyringOption struct{ apply func(*Keyring) }

// WithGracePeriod sets how long an expired secret is still accepted. The
// default is 24 hours. Choose at least the time for which the provider retries.
func WithGracePeriod(d time.Duration) KeyringOption {
	return KeyringOption{func(k *Keyring) { k.grace = d }}
}

// WithKeyringClock replaces [time.Now] as the clock by which secrets lapse and expire.
func WithKeyringClock(now func() time.Time) KeyringOption {
	return KeyringOption{func(k *Keyring) { k.now = now }}
}
