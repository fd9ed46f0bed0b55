package schemes

import (
	"errors"
	"fmt"
	"net/http"
	"time"
)

// Verifier checks messages of one scheme against a set of keys. It is safe for
// concurrent use, and fastest when built once and kept.
type Verifier struct {
	spec      *spec
	keys      *keyView
	tolerance time.Duration
	now       func() time.Time
	endpoint  string
}

var errZeroVerifier = fmt.Errorf("sealhook: %w: the Verifier did not come from NewVerifier", ErrNoKey)

// NewVerifier returns a verifier for the scheme. It fails with [ErrNoKey] if
// there is no secret, or if one is empty or not of the shape that the scheme takes.
func NewVerifier(s Scheme, keys Keys, opts ...Option) (*Verifier, error) {
	if s.spec == nil {
		return nil, errZeroScheme
	}
	v := &Verifier{spec: s.spec, tolerance: s.spec.Tolerance, now: time.Now}
	for _, opt := range opts {
		if opt.apply == nil {
			continue
		}
		if err := opt.apply(v); err != nil {
			return nil, fmt.Errorf("sealhook: %s: %w", s.Name(), err)
		}
	}
	if !s.spec.coverage.Time {
		v.tolerance = 0
	}
	var err error
	if v.keys, err = orNone(keys).view(s.spec.keyFormat); err != nil {
		return nil, fmt.Errorf("sealhook: %s: %w", s.Name(), err)
	}
	return v, nil
}

// Scheme returns the scheme that v checks.
func (v *Verifier) Scheme() Scheme {
	if v == nil {
		return Scheme{}
	}
	return Scheme{v.spec}
}

// Tolerance is the window in force, either way. It is zero if age is not checked.
func (v *Verifier) Tolerance() time.Duration { return v.tolerance }

// String names the scheme, and no key.
func (v *Verifier) String() string { return "Verifier(" + v.Scheme().Name() + ")" }

// CheckHeaders refuses, before a body is read, a message whose headers are
// missing or malformed. Passing it proves nothing: Verify must follow.
func (v *Verifier) CheckHeaders(h http.Header) error {
	if v.Scheme().spec == nil {
		return errZeroVerifier
	}
	r := newReading()
	defer r.release()
	return v.spec.readHeaders(r, h)
}

// Verify checks m's signature and then its age. A failure is a [*VerifyError]
// that matches one of this package's Err variables.
func (v *Verifier) Verify(m Message) (Result, error) {
	r := newReading()
	defer r.release()
	return v.verify(r, &m)
}

func (v *Verifier) verify(r *reading, m *Message) (Result, error) {
	if v.Scheme().spec == nil {
		return Result{}, errZeroVerifier
	}
	if err := v.judge(r, m); err != nil {
		return Result{}, err
	}
	if r.matched.confirm != nil {
		r.matched.confirm()
	}
	return Result{Scheme: v.spec.Name, KeyIndex: r.matched.index, ID: r.id, Time: r.signedAt}, nil
}

// judge reaches the verdict, and changes no keyring.
func (v *Verifier) judge(r *reading, m *Message) error {
	keys := v.keys.current(m.ReceivedAt)
	err := v.spec.authenticate(r, m, keys)
	if err != nil && errors.Is(err, ErrMismatch) && v.keys.changedSince(keys) {
		r.reset()
		err = v.spec.authenticate(r, m, v.keys.current(m.ReceivedAt))
	}
	if err != nil {
		return err
	}
	return v.checkTime(r, m)
}
