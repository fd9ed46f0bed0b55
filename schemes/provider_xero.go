package schemes

// Xero returns Xero's scheme. Xero wants replies without a body or cookies.
func Xero() Scheme { return xeroScheme }

var xeroScheme = builtIn(Declaration{
	Name:            "xero",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "X-Xero-Signature",
	Encoding:        Base64,
	manual:          manual{"webhook key", documentationOnly},
})
