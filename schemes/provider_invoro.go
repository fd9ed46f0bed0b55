package schemes

// Invoro returns Invoro's scheme. Neither a time nor the X-Webhook-Event header is signed.
func Invoro() Scheme { return invoroScheme }

var invoroScheme = builtIn(Declaration{
	Name:            "invoro",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "X-Signature-SHA256",
	SignaturePrefix: "sha256=",
	Encoding:        Hex,
	manual:          manual{"webhook secret", documentationOnly},
})
