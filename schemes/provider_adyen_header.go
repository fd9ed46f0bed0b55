package schemes

// AdyenHeader returns the scheme of Adyen's platform, banking and management
// webhooks, which signs the whole body.
func AdyenHeader() Scheme { return adyenHeaderScheme }

var adyenHeaderScheme = builtIn(Declaration{
	Name:            "adyen-header",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "HmacSignature",
	Encoding:        Base64,
	SecretEncoding:  Hex,
	manual:          manual{"HMAC key, as hex", vendorExample},
})
