package schemes

// PayEngine returns PayEngine's scheme. Each endpoint has its own secret.
func PayEngine() Scheme { return payEngineScheme }

var payEngineScheme = builtIn(Declaration{
	Name:            "payengine",
	Algorithm:       HMACSHA256,
	Signed:          "{time}.{body}",
	SignatureHeader: "X-PF-Signature",
	SignaturePrefix: "s=",
	Encoding:        Hex,
	ListSeparator:   ",",
	TimePrefix:      "t=",
	TimeFormat:      UnixSeconds,
	manual:          manual{"the endpoint's secret", documentationOnly},
})
