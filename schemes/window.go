package schemes

import (
	"fmt"
	"time"
)

func (s *spec) readTime(r *reading) (ok bool) {
	r.signedAt, ok = s.TimeFormat.codec().Parse(r.timeText)
	return ok
}

// checkTime runs once the signature has matched, so "too old" always means genuine but late.
func (v *Verifier) checkTime(r *reading, m *Message) error {
	s := v.spec
	if s.quirks.bodyTime != nil {
		var err error
		if r.signedAt, err = s.quirks.bodyTime(m.Body); err != nil {
			return s.fail(ErrMalformedBody, err.Error())
		}
	}
	if v.tolerance > 0 {
		if skew := v.arrival(m).Sub(r.signedAt); v.outside(skew) {
			err := s.fail(ErrOutsideWindow, v.describeSkew(skew))
			err.Skew = skew
			return err
		}
	}
	if s.timeOverruns(r.timeText) {
		problem := fmt.Sprintf("must have a time of %d digits, since no separator marks its end", s.TimeFormat.codec().Digits())
		if s.timeHeader() == "" {
			return s.fail(ErrMalformedBody, "it "+problem)
		}
		return s.malformed(s.timeHeader(), problem)
	}
	return nil
}

func (v *Verifier) arrival(m *Message) time.Time {
	if m.ReceivedAt.IsZero() {
		return v.now()
	}
	return m.ReceivedAt
}

// outside relies on Sub and Abs saturating, so absurd times cannot wrap into the window.
func (v *Verifier) outside(skew time.Duration) bool { return skew.Abs() > v.tolerance }

func (v *Verifier) describeSkew(skew time.Duration) string {
	const century = 100 * 365 * 24 * time.Hour
	size, direction := skew.Abs().Round(time.Millisecond).String(), "behind"
	if skew.Abs() > century {
		size = "more than a century"
	}
	if skew < 0 {
		direction = "ahead of"
	}
	return fmt.Sprintf("the signed time is %s %s the receiver's clock, and the window is %s either way", size, direction, v.tolerance)
}
