package schemes

// LINE returns the scheme of the LINE Messaging API.
func LINE() Scheme { return lineScheme }

var lineScheme = builtIn(Declaration{
	Name:            "line",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "X-Line-Signature",
	Encoding:        Base64,
	manual:          manual{"channel secret", vendorSDK},
})
