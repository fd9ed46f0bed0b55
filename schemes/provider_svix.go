package schemes

// Svix returns the scheme of Svix and the services that send through it. It is
// [StandardWebhooks] under svix- or webhook- header names.
func Svix() Scheme { return svixScheme }

var svixScheme = builtIn(Declaration{
	Name:            "svix",
	Algorithm:       HMACSHA256,
	Signed:          "{id}.{time}.{body}",
	SignatureHeader: "svix-signature",
	SignaturePrefix: "v1,",
	Encoding:        Base64,
	ListSeparator:   " ",
	TimeHeader:      "svix-timestamp",
	TimeFormat:      UnixSeconds,
	IDHeader:        "svix-id",
	SecretEncoding:  Base64,
	SecretPrefix:    "whsec_",
	quirks: quirks{
		signatureNames: []string{"svix-signature", "webhook-signature"},
		timeNames:      []string{"svix-timestamp", "webhook-timestamp"},
		idNames:        []string{"svix-id", "webhook-id"},
		ed25519Prefix:  "v1a,",
	},
	manual: manual{"`whsec_` signing secret or `whpk_` public key", vendorSDK},
})
