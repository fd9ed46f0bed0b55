package schemes

// WorkOS returns the scheme of WorkOS.
func WorkOS() Scheme { return workOSScheme }

var workOSScheme = builtIn(Declaration{
	Name:            "workos",
	Algorithm:       HMACSHA256,
	Signed:          "{time}.{body}",
	SignatureHeader: "WorkOS-Signature",
	SignaturePrefix: "v1=",
	Encoding:        Hex,
	ListSeparator:   ",",
	TimePrefix:      "t=",
	TimeFormat:      UnixMilliseconds,
	manual:          manual{"the endpoint's secret", vendorSDK},
})
