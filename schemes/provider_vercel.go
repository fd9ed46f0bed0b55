package schemes

// Vercel returns Vercel's scheme.
func Vercel() Scheme { return vercelScheme }

var vercelScheme = builtIn(Declaration{
	Name:            "vercel",
	Algorithm:       HMACSHA1,
	Signed:          "{body}",
	SignatureHeader: "X-Vercel-Signature",
	Encoding:        Hex,
	manual:          manual{"the integration's client secret, or the webhook's secret", documentationOnly},
})
