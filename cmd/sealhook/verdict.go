package main

import (
	"encoding/json"
	"fmt"
	"strings"
	"time"
	"unicode"
	"unicode/utf16"

	"github.com/sealhook/sealhook/schemes"
)

// verdict is the output of verify. Its JSON form is a public format.
type verdict struct {
	Valid     bool            `json:"valid"`
	Scheme    string          `json:"scheme"`
	KeyIndex  *int            `json:"key_index,omitempty"`
	ID        string          `json:"id,omitempty"`
	Time      string          `json:"time,omitempty"`
	Error     string          `json:"error,omitempty"`
	Causes    []schemes.Cause `json:"causes"`
	Checklist []string        `json:"checklist,omitempty"`
	Notes     []string        `json:"notes,omitempty"`

	text string
}

func judge(verifier *schemes.Verifier, m schemes.Message, notes []string) verdict {
	scheme := verifier.Scheme()
	v := verdict{Scheme: scheme.Name(), Causes: []schemes.Cause{}, Notes: notes}
	result, err := verifier.Verify(m)
	if err != nil {
		explanation := verifier.Explain(m)
		v.Error, v.Causes, v.Checklist = withoutPackageName(err.Error()), append(v.Causes, explanation.Causes...), explanation.Checklist
		v.text = fmt.Sprintf("invalid: %s\n%s\n", v.Error, explanation)
		return v
	}
	v.Valid, v.KeyIndex, v.ID = true, &result.KeyIndex, result.ID
	v.text = fmt.Sprintf("valid: %s, key index %d, covers %s\n", scheme, result.KeyIndex, scheme.Coverage())
	if v.ID != "" {
		v.text += fmt.Sprintf("id: %q\n", v.ID)
	}
	if scheme.Coverage().Time {
		v.Time = result.Time.UTC().Format(time.RFC3339Nano)
		v.text += "time: " + v.Time + "\n"
	}
	return v
}

func (c *console) report(v verdict, asJSON bool) error {
	if !asJSON {
		for _, note := range v.Notes {
			v.text += "note: " + note + "\n"
		}
		return c.print(v.text)
	}
	var encoded strings.Builder
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(v); err != nil {
		return err
	}
	return c.print(escapeUnprintable(encoded.String()))
}

// escapeUnprintable covers what encoding/json lets through, such as C1 controls, in JSON's own notation.
func escapeUnprintable(encoded string) string {
	var out strings.Builder
	for _, r := range encoded {
		if r == '\n' || unicode.IsPrint(r) {
			out.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&out, `\u%04x`, unit)
		}
	}
	return out.String()
}
