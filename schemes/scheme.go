package schemes

import (
	"strings"
	"time"
)

// Scheme is one provider's rule for signing. Schemes are immutable and
// comparable. The zero Scheme is refused wherever one is needed.
type Scheme struct{ spec *spec }

// Coverage says what a valid signature proves to be the provider's.
type Coverage struct {
	// Body is false if some of the body's data is not signed. For a form, it is the
	// fields that are signed and not their spelling; see the scheme's own comment.
	Body bool
	Time bool
	// ID is true if a delivery id is signed apart from the body.
	ID  bool
	URL bool
}

// String lists what is covered, such as "body, time".
func (c Coverage) String() string {
	var covered []string
	for i, isCovered := range []bool{c.Body, c.Time, c.ID, c.URL} {
		if isCovered {
			covered = append(covered, []string{"body", "time", "id", "URL"}[i])
		}
	}
	if !c.Body {
		covered = append(covered, "not the whole body")
	}
	return strings.Join(covered, ", ")
}

// Name is the name that [Lookup] takes, such as "stripe".
func (s Scheme) Name() string { return s.orZero().Name }

// String returns the scheme's name.
func (s Scheme) String() string { return s.Name() }

// Algorithm says how the scheme signs.
func (s Scheme) Algorithm() Algorithm { return s.orZero().Algorithm }

// Coverage says what the scheme signs.
func (s Scheme) Coverage() Coverage { return s.orZero().coverage }

// Tolerance is how far a signed time may be from the receiver's clock, either
// way, by default. It is zero if the scheme has no window.
func (s Scheme) Tolerance() time.Duration { return s.orZero().Tolerance }

// MaxBodyBytes is the default limit on a body, which package middleware applies.
func (s Scheme) MaxBodyBytes() int64 { return s.orZero().MaxBodyBytes }

func (s Scheme) orZero() *spec {
	if s.spec == nil {
		return &spec{}
	}
	return s.spec
}
