package schemes

// GitLab returns the scheme of GitLab's signing token. It never falls back to
// [GitLabToken].
func GitLab() Scheme { return gitLabScheme }

var gitLabScheme = builtIn(Declaration{
	Name:            "gitlab",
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
	quirks:          quirks{alsoSends: []string{"X-Gitlab-Token"}},
	manual:          manual{"`whsec_` signing token", documentationOnly},
})
