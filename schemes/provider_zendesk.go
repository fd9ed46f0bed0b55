package schemes

// Zendesk returns Zendesk's scheme. On a request without a body only the time is
// signed, so data in the URL is unprotected.
func Zendesk() Scheme { return zendeskScheme }

var zendeskScheme = builtIn(Declaration{
	Name:            "zendesk",
	Algorithm:       HMACSHA256,
	Signed:          "{time}{body}",
	SignatureHeader: "X-Zendesk-Webhook-Signature",
	Encoding:        Base64,
	TimeHeader:      "X-Zendesk-Webhook-Signature-Timestamp",
	TimeFormat:      RFC3339,
	manual:          manual{"signing secret", documentationOnly},
})
