package schemes

// LemonSqueezy returns Lemon Squeezy's scheme. The X-Event-Name header is not signed.
func LemonSqueezy() Scheme { return lemonSqueezyScheme }

var lemonSqueezyScheme = builtIn(Declaration{
	Name:            "lemonsqueezy",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "X-Signature",
	Encoding:        Hex,
	manual:          manual{"signing secret", documentationOnly},
})
