package schemes

// Sentry returns the scheme of Sentry's integration platform. Its time and
// resource headers are not signed.
func Sentry() Scheme { return sentryScheme }

var sentryScheme = builtIn(Declaration{
	Name:            "sentry",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "Sentry-Hook-Signature",
	Encoding:        Hex,
	quirks:          quirks{signatureNames: []string{"Sentry-Hook-Signature", "Sentry-App-Signature"}},
	manual:          manual{"the integration's client secret", documentationOnly},
})
