package schemes

// Paystack returns Paystack's scheme, whose key is the account's API secret key.
func Paystack() Scheme { return paystackScheme }

var paystackScheme = builtIn(Declaration{
	Name:            "paystack",
	Algorithm:       HMACSHA512,
	Signed:          "{body}",
	SignatureHeader: "X-Paystack-Signature",
	Encoding:        Hex,
	manual:          manual{"the account's secret key", documentationOnly},
})
