package schemes

import "errors"

// Pluvo returns Pluvo's scheme, whose key is salted for each request. An empty
// body is refused. No time is signed, so only a replay store stops a captured request.
func Pluvo() Scheme { return pluvoScheme }

var pluvoScheme = builtIn(Declaration{
	Name:            "pluvo",
	Algorithm:       HMACSHA1,
	Signed:          "{body}",
	SignatureHeader: "X-Signature",
	Encoding:        Base64URL,
	quirks:          quirks{saltHeader: "X-Signature-Salt", payload: pluvoPayload},
	manual:          manual{"webhook key", documentationOnly},
})

func pluvoPayload(m Message) ([]byte, error) {
	if len(m.Body) == 0 {
		return nil, errors.New("it is empty")
	}
	return m.Body, nil
}
