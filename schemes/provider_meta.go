package schemes

// Meta returns the scheme of Meta's Graph API webhooks, WhatsApp and Messenger
// among them. Its set-up GET is not signed.
func Meta() Scheme { return metaScheme }

var metaScheme = builtIn(Declaration{
	Name:            "meta",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "X-Hub-Signature-256",
	SignaturePrefix: "sha256=",
	Encoding:        Hex,
	quirks:          quirks{alsoSends: []string{"X-Hub-Signature"}},
	manual:          manual{"app secret, not the verify token", vendorExample},
})
