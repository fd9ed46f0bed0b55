package schemes

// Mux returns Mux's scheme.
func Mux() Scheme { return muxScheme }

var muxScheme = builtIn(Declaration{
	Name:            "mux",
	Algorithm:       HMACSHA256,
	Signed:          "{time}.{body}",
	SignatureHeader: "Mux-Signature",
	SignaturePrefix: "v1=",
	Encoding:        Hex,
	ListSeparator:   ",",
	TimePrefix:      "t=",
	TimeFormat:      UnixSeconds,
	manual:          manual{"the endpoint's signing secret", vendorSDK},
})
