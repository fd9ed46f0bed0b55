package schemes

// Bluvo returns Bluvo's scheme. A [Keyring] follows the way in which Bluvo rotates secrets.
func Bluvo() Scheme { return bluvoScheme }

var bluvoScheme = builtIn(Declaration{
	Name:            "bluvo",
	Algorithm:       HMACSHA256,
	Signed:          "{time}\n{body}",
	SignatureHeader: "X-Webhook-Signature",
	Encoding:        Base64,
	TimeHeader:      "X-Webhook-Timestamp",
	TimeFormat:      UnixMilliseconds,
	manual:          manual{"webhook secret", documentationOnly},
})
