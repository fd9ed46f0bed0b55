package schemes

// Bitbucket returns Bitbucket's scheme.
func Bitbucket() Scheme { return bitbucketScheme }

var bitbucketScheme = builtIn(Declaration{
	Name:            "bitbucket",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "X-Hub-Signature",
	SignaturePrefix: "sha256=",
	Encoding:        Hex,
	manual:          manual{"the hook's secret", documentationOnly},
})
