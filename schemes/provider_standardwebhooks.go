package schemes

// StandardWebhooks returns the scheme of the Standard Webhooks specification. A
// whsec_ secret checks the v1 signatures, and a whpk_ public key the v1a ones.
func StandardWebhooks() Scheme { return standardWebhooksScheme }

var standardWebhooksScheme = builtIn(Declaration{
	Name:            "standardwebhooks",
	Algorithm:       HMACSHA256,
	Signed:          "{id}.{time}.{body}",
	SignatureHeader: "webhook-signature",
	SignaturePrefix: "v1,",
	Encoding:        Base64,
	ListSeparator:   " ",
	TimeHeader:      "webhook-timestamp",
	TimeFormat:      UnixSeconds,
	IDHeader:        "webhook-id",
	SecretEncoding:  Base64,
	SecretPrefix:    "whsec_",
	quirks:          quirks{ed25519Prefix: "v1a,"},
	manual:          manual{"`whsec_` secret or `whpk_` public key", vendorSDK},
})
