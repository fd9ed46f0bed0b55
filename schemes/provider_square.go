package schemes

// Square returns Square's scheme. It signs the notification URL exactly as the
// subscription has it.
func Square() Scheme { return squareScheme }

var squareScheme = builtIn(Declaration{
	Name:            "square",
	Algorithm:       HMACSHA256,
	Signed:          "{url}{body}",
	SignatureHeader: "X-Square-HmacSha256-Signature",
	Encoding:        Base64,
	manual:          manual{"the subscription's signature key", vendorSDK},
})
