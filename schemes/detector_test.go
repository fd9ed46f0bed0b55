package schemes_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sealhook/sealhook/schemes"
)

func TestEveryPairIsToldApartOrRefused(t *testing.T) {
	providers := everyProvider()[:len(schemes.All())]
	var refused []string
	for i, a := range providers {
		header, va := a.sign(t, testBody).Header, a.verifier(t)
		for j, b := range providers {
			detector, err := schemes.NewDetector(b.verifier(t), va)
			if err == nil {
				got, _ := detector.Detect(header)
				assert.Same(t, va, got, "%s beside %s", a.scheme, b.scheme)
			} else if i < j && len(signedHeaders(a.sign(t, testBody))) > 0 && len(signedHeaders(b.sign(t, testBody))) > 0 {
				refused = append(refused, a.scheme.Name()+"+"+b.scheme.Name())
			}
		}
	}
	assert.ElementsMatch(t, []string{
		"bitbucket+intercom", "github+meta", "invoro+wise", "gitlab+plural", "gitlab+standardwebhooks", "gitlab+svix",
		"plural+standardwebhooks", "plural+svix", "standardwebhooks+svix",
	}, refused)
}

func TestDetectorPrefersTheProviderThatSendsBoth(t *testing.T) {
	var verifiers []*schemes.Verifier
	for _, s := range []schemes.Scheme{schemes.Bitbucket(), schemes.GitHub(), schemes.Gitea(), schemes.GitLabToken(), schemes.GitLab()} {
		verifiers = append(verifiers, newProvider(s).verifier(t))
	}
	detector, err := schemes.NewDetector(verifiers...)
	require.NoError(t, err)
	for want, names := range map[string][]string{
		"bitbucket": {"X-Hub-Signature"},
		"github":    {"X-Hub-Signature", "X-Hub-Signature-256"},
		"gitea":     {"X-Hub-Signature", "X-Hub-Signature-256", "X-Gitea-Signature"},
		"gitlab":    {"X-Gitlab-Token", "Webhook-Id", "Webhook-Timestamp", "Webhook-Signature"},
		"":          {"X-Hub-Signature", "X-Gitlab-Token"},
	} {
		header := http.Header{}
		for _, name := range names {
			header.Set(name, "x")
		}
		got, _ := detector.Detect(header)
		assert.Equal(t, want, got.Scheme().Name())
	}
	_, err = schemes.NewDetector(newProvider(schemes.Mailgun()).verifier(t))
	assert.ErrorContains(t, err, "no header")
}
