package schemes

// GitLabToken returns the scheme of GitLab's secret token, which travels in a
// header. Nothing is signed: the body, time and URL are unprotected, and whoever
// sees one request can forge any other. Prefer [GitLab].
func GitLabToken() Scheme { return gitLabTokenScheme }

var gitLabTokenScheme = builtIn(Declaration{
	Name:            "gitlab-token",
	Algorithm:       Token,
	SignatureHeader: "X-Gitlab-Token",
	manual:          manual{"secret token", documentationOnly},
})
