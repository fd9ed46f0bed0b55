package schemes

// GoCardless returns the scheme of GoCardless.
func GoCardless() Scheme { return goCardlessScheme }

var goCardlessScheme = builtIn(Declaration{
	Name:            "gocardless",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "Webhook-Signature",
	Encoding:        Hex,
	manual:          manual{"the endpoint's secret", vendorExample},
})
