package schemes

import (
	"errors"
	"time"
)

// Explain's work is counted in bytes hashed, with a weight for other work.
const (
	explainBudget = 256 << 20
	trialCost     = 4 << 10
	publicKeyCost = 256 << 10
	parseWeight   = 8
	// maxCandidateBytes bounds any body that Explain builds, inflated ones included.
	maxCandidateBytes = 25 << 20
)

// Explain says why m fails. It reports a cause only if undoing that mistake
// makes the signature match, or if the headers or the clock show it outright.
//
// It accepts nothing and activates no key. Its work is bounded, but can be a
// hundred times that of Verify, so do not run it on every refused request.
func (v *Verifier) Explain(m Message) Explanation {
	if v.Scheme().spec == nil {
		return Explanation{Err: errZeroVerifier, Checklist: []string{"that the Verifier came from NewVerifier"}}
	}
	r := newReading()
	defer r.release()
	err := v.judge(r, &m)
	if err == nil {
		return Explanation{}
	}
	in := &inquiry{verifier: v, given: trial{v.spec, m, r.keys}, failure: err, reading: r, budget: explainBudget}
	genuine := r.matched != nil
	if genuine {
		in.explainTime(v.spec, m)
	} else {
		in.explainSignature()
	}
	switch {
	case len(in.causes) > 0:
		return Explanation{Err: err, Causes: in.causes}
	case genuine:
		return Explanation{Err: err, Checklist: []string{"the signed time: the signature matches, but the time is missing or in another form"}}
	default:
		return Explanation{Err: err, Checklist: in.checklist()}
	}
}

// inquiry is one run of Explain.
type inquiry struct {
	verifier *Verifier
	given    trial
	failure  error
	reading  *reading
	budget   int64
	causes   []Cause
}

// trial is everything that a verdict depends on. A theory changes one thing in it.
type trial struct {
	spec    *spec
	message Message
	keys    keySet
}

func (in *inquiry) explainSignature() {
	if errors.Is(in.failure, ErrMissingHeader) {
		in.otherScheme()
		in.headerMissing()
		return
	}
	// In order of cost, so that a large body does not starve the cheap theories.
	theories := []func() bool{
		in.secretExpired, in.secretQuoted, in.signatureEncoding, in.signedTimeUnit, in.bodyCompressed,
		in.secretEncoding, in.urlMismatch, in.bodyLineEnds, in.otherScheme, in.bodyReserialized,
	}
	for _, proved := range theories {
		if proved() {
			return
		}
	}
}

// matches reports whether the signature verifies in the trial, budget permitting.
func (in *inquiry) matches(t trial) bool {
	r := in.reading
	r.reset()
	if t.spec.readHeaders(r, t.message.Header) != nil || !in.spend(t.cost(len(r.signatures)+len(r.ed25519))) {
		return false
	}
	r.reset()
	return t.spec.authenticate(r, &t.message, t.keys) == nil
}

func (in *inquiry) spend(cost int64) bool {
	in.budget -= cost
	return in.budget >= 0
}

func (t trial) cost(signatures int) int64 {
	pass := int64(trialCost + len(t.message.Body) + len(t.message.URL))
	if t.spec.quirks.items != nil || t.spec.quirks.payload != nil {
		pass *= parseWeight
	}
	var total int64
	for _, k := range *t.keys.list {
		if k.ed25519Entry || t.spec.keyFormat.algorithm.Asymmetric {
			total += (2*pass + publicKeyCost) * int64(signatures)
		} else {
			total += pass
		}
	}
	return total
}

// proves records the cause if the trial matches, and then whether the time would fail too.
func (in *inquiry) proves(t trial, cause Cause) bool {
	if !in.matches(t) {
		return false
	}
	in.causes = append(in.causes, cause)
	in.explainTime(t.spec, t.message)
	return true
}

func (in *inquiry) checklist() []string {
	s := in.given.spec
	checks := []string{"the secret: is it this endpoint's, from the right account and mode (test or live), and not rotated since?"}
	if s.manual.secret != "" {
		checks[0] += " This scheme takes: " + s.manual.secret + "."
	}
	if s.Algorithm != Token {
		checks = append(checks, "the body: are these the bytes that were sent, before any parsing, decoding or editing?")
	}
	if s.coverage.URL {
		checks = append(checks, "the URL: is it exactly the one that the provider calls, with any prefix that a proxy strips?")
	}
	checks = append(checks, "the sender: did this request come from "+s.Name+" at all?")
	if in.budget < 0 {
		checks = append(checks, "a smaller event: this one is too large for every mistake to be tried")
	}
	return checks
}

func (in *inquiry) arrival() time.Time { return in.verifier.arrival(&in.given.message) }
