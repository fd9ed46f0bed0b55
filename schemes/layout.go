package schemes

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

type partKind int

const (
	literalPart partKind = iota
	bodyPart
	timePart
	idPart
	methodPart
	urlPart
)

var placeholders = map[string]partKind{
	"body": bodyPart, "time": timePart, "id": idPart, "method": methodPart, "url": urlPart,
}

type part struct {
	kind    partKind
	literal string
}

// layout is the signed bytes, in order.
type layout []part

func parseLayout(signed string) (layout, error) {
	var parts layout
	for signed != "" {
		literal, rest, opened := strings.Cut(signed, "{")
		name, rest, closed := strings.Cut(rest, "}")
		if opened != closed || strings.Contains(literal, "}") {
			return nil, errors.New("the Signed layout has an unmatched brace")
		}
		if literal != "" {
			parts = append(parts, part{literal: literal})
		}
		if !opened {
			break
		}
		kind, known := placeholders[name]
		if !known || parts.has(kind) {
			return nil, fmt.Errorf("the Signed layout has {%s}: it takes {body}, {time}, {id}, {method} and {url}, each once", name)
		}
		parts, signed = append(parts, part{kind: kind}), rest
	}
	return parts, nil
}

func (l layout) index(kind partKind) int {
	return slices.IndexFunc(l, func(p part) bool { return p.kind == kind })
}

func (l layout) has(kind partKind) bool { return l.index(kind) >= 0 }

// with returns a copy in which fixed text stands for a part.
func (l layout) with(kind partKind, literal string) layout {
	changed := slices.Clone(l)
	changed[l.index(kind)] = part{literal: literal}
	return changed
}

// bounds holds what keeps the signed parts from trading bytes. A signature
// covers only their concatenation, so without these rules a sender could move
// the start of a genuine body into the time or the id.
type bounds struct {
	// timeTouches is true if no separator parts the time from a neighbour.
	timeTouches bool
	// idSeparator lies next to the id, towards the body, and idLeadsTime is true if the time follows it.
	idSeparator string
	idLeadsTime bool
}

func (l layout) bounds() bounds {
	var b bounds
	at := func(i int) part {
		if i < 0 || i >= len(l) {
			return part{}
		}
		return l[i]
	}
	if i := l.index(timePart); i >= 0 {
		b.timeTouches = at(i-1).kind != literalPart || at(i+1).kind != literalPart
	}
	if i := l.index(idPart); i >= 0 && l.has(bodyPart) {
		step := 1
		if l.index(bodyPart) < i {
			step = -1
		}
		next := i + step
		if b.idSeparator = at(next).literal; b.idSeparator != "" {
			next += step
		}
		b.idLeadsTime = at(next).kind == timePart && step == 1
	}
	return b
}

// idOverruns reports whether id could have swallowed what followed it when it was signed.
func (s *spec) idOverruns(id string) bool {
	separator := s.bounds.idSeparator
	if !s.bounds.idLeadsTime {
		return separator != "" && strings.Contains(id, separator)
	}
	for i := range len(id) {
		if rest, ok := strings.CutPrefix(id[i:], separator); ok && s.TimeFormat.codec().Leads(rest) {
			return true
		}
	}
	return false
}

// timeOverruns reports whether a time with no separator beside it could have gained or lost digits.
func (s *spec) timeOverruns(text string) bool {
	digits := s.TimeFormat.codec().Digits()
	return s.bounds.timeTouches && digits > 0 && len(text) != digits
}
