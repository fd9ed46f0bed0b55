package schemes

// Intercom returns Intercom's scheme. Its set-up check is a HEAD request.
func Intercom() Scheme { return intercomScheme }

var intercomScheme = builtIn(Declaration{
	Name:            "intercom",
	Algorithm:       HMACSHA1,
	Signed:          "{body}",
	SignatureHeader: "X-Hub-Signature",
	SignaturePrefix: "sha1=",
	Encoding:        Hex,
	manual:          manual{"the app's client secret", documentationOnly},
})
