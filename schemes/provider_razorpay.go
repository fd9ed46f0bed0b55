package schemes

// Razorpay returns Razorpay's scheme. Retries keep the secret under which the
// event was raised, so accept the old one for a day after a change.
func Razorpay() Scheme { return razorpayScheme }

var razorpayScheme = builtIn(Declaration{
	Name:            "razorpay",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "X-Razorpay-Signature",
	Encoding:        Hex,
	manual:          manual{"webhook secret, not the API key secret", vendorSDK},
})
