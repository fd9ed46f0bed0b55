package schemes

// Calendly returns Calendly's scheme.
func Calendly() Scheme { return calendlyScheme }

var calendlyScheme = builtIn(Declaration{
	Name:            "calendly",
	Algorithm:       HMACSHA256,
	Signed:          "{time}.{body}",
	SignatureHeader: "Calendly-Webhook-Signature",
	SignaturePrefix: "v1=",
	Encoding:        Hex,
	ListSeparator:   ",",
	TimePrefix:      "t=",
	TimeFormat:      UnixSeconds,
	manual:          manual{"webhook signing key", documentationOnly},
})
