package schemes

// SendGrid returns the scheme of SendGrid's event webhook, which takes a public key.
// Retries may keep their first time, so age is checked only with [WithTolerance].
func SendGrid() Scheme { return sendGridScheme }

var sendGridScheme = builtIn(Declaration{
	Name:            "sendgrid",
	Algorithm:       ECDSAP256,
	Signed:          "{time}{body}",
	SignatureHeader: "X-Twilio-Email-Event-Webhook-Signature",
	Encoding:        Base64,
	TimeHeader:      "X-Twilio-Email-Event-Webhook-Timestamp",
	TimeFormat:      UnixSeconds,
	SecretEncoding:  Base64,
	quirks:          quirks{noDefaultWindow: true},
	manual:          manual{"verification key, as base64 or PEM", vendorSDK},
})
