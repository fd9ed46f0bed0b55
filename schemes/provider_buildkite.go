package schemes

// Buildkite returns Buildkite's scheme. Set the hook to send a signature: the
// plain X-Buildkite-Token is never read.
func Buildkite() Scheme { return buildkiteScheme }

var buildkiteScheme = builtIn(Declaration{
	Name:            "buildkite",
	Algorithm:       HMACSHA256,
	Signed:          "{time}.{body}",
	SignatureHeader: "X-Buildkite-Signature",
	SignaturePrefix: "signature=",
	Encoding:        Hex,
	ListSeparator:   ",",
	TimePrefix:      "timestamp=",
	TimeFormat:      UnixSeconds,
	manual:          manual{"webhook token", vendorExample},
})
