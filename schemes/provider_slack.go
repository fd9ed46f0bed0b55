package schemes

// Slack returns Slack's scheme, for events, commands and interactions.
func Slack() Scheme { return slackScheme }

var slackScheme = builtIn(Declaration{
	Name:            "slack",
	Algorithm:       HMACSHA256,
	Signed:          "v0:{time}:{body}",
	SignatureHeader: "X-Slack-Signature",
	SignaturePrefix: "v0=",
	Encoding:        Hex,
	TimeHeader:      "X-Slack-Request-Timestamp",
	TimeFormat:      UnixSeconds,
	manual:          manual{"signing secret", vendorSDK},
})
