package schemes

// Discord returns Discord's scheme, which takes the application's public key.
// Retries may keep their first time, so age is checked only with [WithTolerance].
func Discord() Scheme { return discordScheme }

var discordScheme = builtIn(Declaration{
	Name:            "discord",
	Algorithm:       Ed25519,
	Signed:          "{time}{body}",
	SignatureHeader: "X-Signature-Ed25519",
	Encoding:        Hex,
	TimeHeader:      "X-Signature-Timestamp",
	TimeFormat:      UnixSeconds,
	SecretEncoding:  Hex,
	quirks:          quirks{noDefaultWindow: true},
	manual:          manual{"the application's public key", vendorSDK},
})
