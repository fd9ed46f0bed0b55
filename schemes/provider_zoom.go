package schemes

// Zoom returns Zoom's scheme. Answer its URL validation only behind verification:
// the answer is a MAC of the caller's text under the signing key.
func Zoom() Scheme { return zoomScheme }

var zoomScheme = builtIn(Declaration{
	Name:            "zoom",
	Algorithm:       HMACSHA256,
	Signed:          "v0:{time}:{body}",
	SignatureHeader: "X-Zm-Signature",
	SignaturePrefix: "v0=",
	Encoding:        Hex,
	TimeHeader:      "X-Zm-Request-Timestamp",
	TimeFormat:      UnixSeconds,
	manual:          manual{"the app's secret token", documentationOnly},
})
