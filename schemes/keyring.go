package schemes

import (
	"crypto/subtle"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"
)

const (
	pendingLifetime = 24 * time.Hour
	defaultGrace    = 24 * time.Hour
	keptExpired     = 2
)

// Keyring rotates a secret in three phases, for any scheme, while requests are
// being verified. A pending secret is accepted for 24 hours and then lapses. The
// active one is always accepted. An expired one is accepted for a grace period;
// the last two are kept.
//
// Providers do not announce when they switch, so a genuine delivery under the
// pending secret activates it.
//
// A keyring lives in the memory of one process. Several instances, or one that
// may restart during a rotation, should use a [SecretsFile].
type Keyring struct {
	now   func() time.Time
	grace time.Duration

	mu        sync.Mutex
	phases    phases
	nextIndex int
	views     keyViews
}

// phases is the state of a keyring. It is replaced as a whole, never changed.
type phases struct {
	pending *secret
	active  secret
	expired []secret // newest first
}

// NewKeyring returns a keyring whose active secret has index 0.
func NewKeyring(active string, opts ...KeyringOption) (*Keyring, error) {
	k := &Keyring{now: time.Now, grace: defaultGrace, nextIndex: 1}
	for _, opt := range opts {
		if opt.apply != nil {
			opt.apply(k)
		}
	}
	if k.now == nil || k.grace <= 0 {
		return nil, errors.New("sealhook: keyring: the clock must not be nil and the grace period must be positive")
	}
	if err := k.enter(phases{active: textSecret(active, 0)}); err != nil {
		return nil, err
	}
	return k, nil
}

// AddPending starts to accept a secret that the provider does not sign with
// yet, and returns its index. It takes the place of any earlier pending secret.
// A secret that a verifier on this keyring cannot decode is refused.
func (k *Keyring) AddPending(text string) (index int, err error) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.now == nil {
		return 0, errors.New("sealhook: keyring: it did not come from NewKeyring")
	}
	pending := textSecret(text, k.nextIndex)
	if subtle.ConstantTimeCompare([]byte(pending.reveal()), []byte(k.phases.active.reveal())) == 1 {
		return 0, errors.New("sealhook: keyring: that secret is already the active one")
	}
	pending.standing = standing{k.now().Add(pendingLifetime), func() { k.confirm(pending.index) }}
	if err := k.enter(phases{&pending, k.phases.active, k.phases.expired}); err != nil {
		return 0, err
	}
	k.nextIndex++
	return pending.index, nil
}

// Activate makes the pending secret active, and the active one expired. It
// fails if no secret is pending, which includes one that a delivery activated.
func (k *Keyring) Activate() error {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.phases.pending == nil {
		return errors.New("sealhook: keyring: no secret is pending")
	}
	if !k.phases.pending.acceptedAt(k.now()) {
		return errors.New("sealhook: keyring: the pending secret has lapsed; add it again")
	}
	return k.promote()
}

// Revoke drops a pending or expired secret at once, as after a leak. To drop
// the active one, activate another first.
func (k *Keyring) Revoke(index int) error {
	k.mu.Lock()
	defer k.mu.Unlock()
	next := k.phases
	next.expired = slices.DeleteFunc(slices.Clone(next.expired), func(s secret) bool { return s.index == index })
	if next.pending != nil && next.pending.index == index {
		next.pending = nil
	} else if len(next.expired) == len(k.phases.expired) {
		return fmt.Errorf("sealhook: keyring: no pending or expired secret has index %d", index)
	}
	return k.enter(next)
}

// String shows no secret.
func (k *Keyring) String() string { return "Keyring" }

func (k *Keyring) confirm(index int) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.phases.pending != nil && k.phases.pending.index == index {
		_ = k.promote() // every view has already decoded these secrets
	}
}

func (k *Keyring) promote() error {
	active, retired := *k.phases.pending, k.phases.active
	active.standing, retired.until = standing{}, k.now().Add(k.grace)
	expired := append([]secret{retired}, k.phases.expired...)
	return k.enter(phases{nil, active, expired[:min(len(expired), keptExpired)]})
}

func (k *Keyring) enter(next phases) error {
	// Pending comes first: a provider that signs with both secrets must still activate it.
	var secrets []secret
	if next.pending != nil {
		secrets = append(secrets, *next.pending)
	}
	if err := k.views.publish(slices.Concat(secrets, []secret{next.active}, next.expired)); err != nil {
		return fmt.Errorf("sealhook: keyring: %w", err)
	}
	k.phases = next
	return nil
}

func (k *Keyring) view(format keyFormat) (*keyView, error) {
	if k == nil {
		return nil, errNoSecrets
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.views.open(format, keyHooks{now: k.now})
}

func (k *Keyring) signingSecret() (secret, error) {
	if k == nil || k.now == nil {
		return secret{}, errNoSecrets
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.phases.active, nil
}
