package schemes

// GitHub returns GitHub's scheme. The event and delivery headers are not signed,
// and the SHA-1 signature is never read. GitHub does not retry by itself.
func GitHub() Scheme { return gitHubScheme }

var gitHubScheme = builtIn(Declaration{
	Name:            "github",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "X-Hub-Signature-256",
	SignaturePrefix: "sha256=",
	Encoding:        Hex,
	MaxBodyBytes:    25 << 20,
	quirks:          quirks{alsoSends: []string{"X-Hub-Signature"}},
	manual:          manual{"the hook's secret", vendorSDK},
})
