package schemes

// Typeform returns Typeform's scheme.
func Typeform() Scheme { return typeformScheme }

var typeformScheme = builtIn(Declaration{
	Name:            "typeform",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "Typeform-Signature",
	SignaturePrefix: "sha256=",
	Encoding:        Base64,
	manual:          manual{"the webhook's secret", documentationOnly},
})
