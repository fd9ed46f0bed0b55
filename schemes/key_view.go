package schemes

import (
	"sync/atomic"
	"time"
)

// standing is what a Keyring adds to a secret. The zero value is always accepted.
type standing struct {
	// until is the last moment at which the secret is accepted, or zero.
	until time.Time
	// confirm is called after a genuine delivery under the secret.
	confirm func()
}

func (s standing) acceptedAt(t time.Time) bool { return s.until.IsZero() || !t.After(s.until) }

// keyHooks lets a changing source of secrets take part in verification. Any may be nil.
type keyHooks struct {
	// now is the clock against which secrets expire.
	now func() time.Time
	// poll runs before each verification, and recheck after a mismatch.
	poll, recheck func()
}

// keyView is a source's secrets in one format. Readers take no lock.
type keyView struct {
	keys atomic.Pointer[[]key]
	keyHooks
}

// keySet is the keys of one moment.
type keySet struct {
	list *[]key
	at   time.Time
}

func newKeyView(format keyFormat, secrets []secret, hooks keyHooks) (*keyView, error) {
	keys, err := format.newKeys(secrets)
	if err != nil {
		return nil, err
	}
	v := &keyView{keyHooks: hooks}
	v.keys.Store(&keys)
	return v, nil
}

func (f keyFormat) newKeys(secrets []secret) ([]key, error) {
	if len(secrets) == 0 {
		return nil, errNoSecrets
	}
	keys := make([]key, len(secrets))
	for i, s := range secrets {
		var err error
		if keys[i], err = f.newKey(s); err != nil {
			return nil, err
		}
	}
	return keys, nil
}

func (v *keyView) current(receivedAt time.Time) keySet {
	if v.poll != nil {
		v.poll()
	}
	if v.now != nil && receivedAt.IsZero() {
		receivedAt = v.now()
	}
	return keySet{v.keys.Load(), receivedAt}
}

// changedSince reports whether a message that no key matched deserves a second try.
func (v *keyView) changedSince(tried keySet) bool {
	if v.recheck != nil {
		v.recheck()
	}
	return v.keys.Load() != tried.list
}

// keyViews keeps every view of a changing source in step. It holds one view for
// each format, so verifiers that are built for each request leave nothing behind.
// Its owner does the locking.
type keyViews struct {
	secrets []secret
	views   map[keyFormat]*keyView
}

func (k *keyViews) open(format keyFormat, hooks keyHooks) (*keyView, error) {
	if view := k.views[format]; view != nil {
		return view, nil
	}
	view, err := newKeyView(format, k.secrets, hooks)
	if err != nil {
		return nil, err
	}
	if k.views == nil {
		k.views = map[keyFormat]*keyView{}
	}
	k.views[format] = view
	return view, nil
}

// publish replaces the secrets in every view or, if any view refuses one, in none.
func (k *keyViews) publish(secrets []secret) error {
	if len(secrets) == 0 {
		return errNoSecrets
	}
	for _, s := range secrets {
		if s.blank() {
			return s.refuse(errBlankKey)
		}
	}
	decoded := make(map[*keyView][]key, len(k.views))
	for format, view := range k.views {
		var err error
		if decoded[view], err = format.newKeys(secrets); err != nil {
			return err
		}
	}
	k.secrets = secrets
	for view, keys := range decoded {
		view.keys.Store(&keys)
	}
	return nil
}
