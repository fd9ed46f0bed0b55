package schemes

// Wise returns Wise's scheme, which takes Wise's public key. That key signs for
// every customer, so check that the profile or subscription in the body is yours.
func Wise() Scheme { return wiseScheme }

var wiseScheme = builtIn(Declaration{
	Name:            "wise",
	Algorithm:       RSASHA256,
	Signed:          "{body}",
	SignatureHeader: "X-Signature-SHA256",
	Encoding:        Base64,
	SecretEncoding:  Base64,
	manual:          manual{"Wise's public key, as PEM", vendorExample},
})
