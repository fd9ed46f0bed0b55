package schemes

// Tailscale returns Tailscale's scheme.
func Tailscale() Scheme { return tailscaleScheme }

var tailscaleScheme = builtIn(Declaration{
	Name:            "tailscale",
	Algorithm:       HMACSHA256,
	Signed:          "{time}.{body}",
	SignatureHeader: "Tailscale-Webhook-Signature",
	SignaturePrefix: "v1=",
	Encoding:        Hex,
	ListSeparator:   ",",
	TimePrefix:      "t=",
	TimeFormat:      UnixSeconds,
	SecretPrefix:    "tskey-webhook-",
	manual:          manual{"`tskey-webhook-` secret", documentationOnly},
})
