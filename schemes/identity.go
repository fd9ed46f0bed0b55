package schemes

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"slices"
)

// Identity is a verified message with the means to recognise a repeat of it.
type Identity struct {
	Result
	replayKeys func(eventID string) []string
}

// Identify is Verify for callers that keep a record of deliveries. Package
// middleware calls it when it has a replay store.
func (v *Verifier) Identify(m Message) (Identity, error) {
	r := newReading()
	defer r.release()
	result, err := v.verify(r, &m)
	if err != nil {
		return Identity{}, err
	}
	s, scopes, own := v.spec, v.scopes(r), v.spec.subject(r)
	return Identity{result, func(eventID string) []string {
		subjects := []label{own}
		if eventID != "" {
			subjects = []label{{"event", eventID}}
			if !s.coverage.Body && s.coverage.ID {
				// The sender could have written that event id, so the signed id must count too.
				subjects = append(subjects, own)
			}
		} else if own == (label{}) {
			return nil
		}
		var keys []string
		for _, scope := range scopes {
			for _, subject := range subjects {
				keys = append(keys, replayKey(s.Name, scope, subject))
			}
		}
		slices.Sort(keys)
		return slices.Compact(keys)
	}}, nil
}

// ReplayKeys returns the keys under which to remember the delivery: it is a
// repeat if any of them has been seen. Each is 32 hex digits and reveals
// neither secret nor content.
//
// They stand for eventID or, if that is empty, for the signed id or else the
// signed content. There is usually one. There is none if the signed data cannot
// tell one event from the next, and more if several of the secrets signed it.
func (i Identity) ReplayKeys(eventID string) []string {
	if i.replayKeys == nil {
		return nil
	}
	return i.replayKeys(eventID)
}

// label is a value with the kind of thing that it is, so that kinds cannot collide.
type label struct{ kind, value string }

// scopes says whose memory the delivery belongs to.
func (v *Verifier) scopes(r *reading) []label {
	if v.endpoint != "" {
		return []label{{"name", v.endpoint}}
	}
	// With every key that signed it, a replay gains nothing by dropping a signature.
	several := len(r.signatures)+len(r.ed25519) > 1
	var scopes []label
	for i := range *r.keys.list {
		if k := &(*r.keys.list)[i]; k == r.matched || several && r.matches(k) {
			scopes = append(scopes, label{"key", string(k.material())})
		}
	}
	return scopes
}

// subject says which delivery it is, from signed data alone. It is zero if that cannot be told.
func (s *spec) subject(r *reading) label {
	switch {
	case s.coverage.ID:
		return label{"id", r.id}
	case s.quirks.repeatsContent, len(r.content.Body) == 0 && !s.coverage.URL:
		return label{}
	case r.items == nil:
		return label{"content", string(r.content.Digest()) + r.content.Salt}
	}
	// Items are signed one by one, so their order and their repeats are not signed.
	digests := make([][]byte, len(r.items))
	for i, it := range r.items {
		digest := sha256.Sum256(it.payload)
		digests[i] = digest[:]
	}
	slices.SortFunc(digests, bytes.Compare)
	return label{"items", string(bytes.Join(slices.CompactFunc(digests, bytes.Equal), nil))}
}

// replayKey is part of the stored format: a change here makes every store forget.
func replayKey(scheme string, scope, subject label) string {
	input := make([]byte, 0, 256)
	for _, field := range []string{"sealhook replay 1", scheme, scope.kind, scope.value, subject.kind, subject.value} {
		input = append(binary.BigEndian.AppendUint64(input, uint64(len(field))), field...)
	}
	digest := sha256.Sum256(input)
	return hex.EncodeToString(digest[:16])
}
