package schemes

// Paddle returns the scheme of Paddle Billing. The window is 5 minutes, since
// the 5 seconds of Paddle's SDK have refused real deliveries.
func Paddle() Scheme { return paddleScheme }

var paddleScheme = builtIn(Declaration{
	Name:            "paddle",
	Algorithm:       HMACSHA256,
	Signed:          "{time}:{body}",
	SignatureHeader: "Paddle-Signature",
	SignaturePrefix: "h1=",
	Encoding:        Hex,
	ListSeparator:   ";",
	TimePrefix:      "ts=",
	TimeFormat:      UnixSeconds,
	SecretPrefix:    "pdl_ntfset_",
	manual:          manual{"`pdl_ntfset_` secret key", vendorSDK},
})
