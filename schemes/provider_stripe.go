package schemes

// Stripe returns Stripe's scheme. The key is the whole secret, whsec_ included.
func Stripe() Scheme { return stripeScheme }

var stripeScheme = builtIn(Declaration{
	Name:            "stripe",
	Algorithm:       HMACSHA256,
	Signed:          "{time}.{body}",
	SignatureHeader: "Stripe-Signature",
	SignaturePrefix: "v1=",
	Encoding:        Hex,
	ListSeparator:   ",",
	TimePrefix:      "t=",
	TimeFormat:      UnixSeconds,
	SecretPrefix:    "whsec_",
	manual:          manual{"the endpoint's `whsec_` signing secret", vendorSDK},
})
