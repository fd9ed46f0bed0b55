package middleware_test

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sealhook/sealhook/middleware"
	"github.com/sealhook/sealhook/middleware/webhooktest"
	"github.com/sealhook/sealhook/schemes"
)

func TestSignedURL(t *testing.T) {
	const target = "/in/a%2Fb?z=1&a=%7e"
	public, forwarded := middleware.WithPublicURL("https://hooks.example/api/"), middleware.WithForwardedHeaders()
	proxy := http.Header{"X-Forwarded-Host": {"hooks.example, inner"}, "X-Forwarded-Proto": {"https"}}
	for name, c := range map[string]struct {
		signedFor string
		tls       bool
		header    http.Header
		option    middleware.Option
		valid     bool
	}{
		"https is assumed":                   {signedFor: "https://internal", valid: true},
		"http on a plain connection":         {signedFor: "http://internal", valid: true},
		"not http over TLS":                  {signedFor: "http://internal", tls: true},
		"public URL with a stripped prefix":  {signedFor: "https://hooks.example/api", option: public, valid: true},
		"public URL rules out Host":          {signedFor: "https://internal", option: public},
		"public URL rules out http":          {signedFor: "http://hooks.example/api", option: public},
		"forwarding headers are not trusted": {signedFor: "https://hooks.example", header: proxy},
		"unless asked":                       {signedFor: "https://hooks.example", header: proxy, option: forwarded, valid: true},
		"a forwarded scheme is final":        {signedFor: "http://hooks.example", header: proxy, option: forwarded},
		"Forwarded": {
			signedFor: "https://hooks.example:8443", option: forwarded, valid: true,
			header: http.Header{"Forwarded": {`for=a;host="hooks.example:8443";proto=https, for=b`}},
		},
		"a forwarded host cannot add a path": {
			signedFor: "https://hooks.example/other", option: forwarded,
			header: http.Header{"X-Forwarded-Host": {"hooks.example/other"}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			// StripPrefix changes the path, and not what was signed.
			h := http.StripPrefix("/in", middleware.Verify(newVerifier(t, schemes.Square(), secret), quiet, c.option)(http.HandlerFunc(accept)))
			r := webhooktest.NewRequest(schemes.Square(), secret, []byte(event), webhooktest.WithURL(c.signedFor+target))
			// What a proxy passes on.
			r.Host, r.URL = "internal", httptest.NewRequest(http.MethodPost, target, nil).URL
			for name, values := range c.header {
				r.Header[name] = values
			}
			assert.Equal(t, c.valid, startServer(t, h, c.tls).do(t, r).status == http.StatusNoContent)
		})
	}
}

func TestSignedURLOfHandBuiltRequests(t *testing.T) {
	const url = "https://example.com/in?a=1"
	h := middleware.Verify(newVerifier(t, schemes.Square(), secret), quiet)(http.HandlerFunc(accept))
	withoutTarget := webhooktest.NewRequest(schemes.Square(), secret, nil, webhooktest.WithURL(url))
	absoluteTarget := httptest.NewRequest(http.MethodPost, url, nil)
	absoluteTarget.Header = withoutTarget.Header
	assert.Equal(t, http.StatusNoContent, serve(h, withoutTarget).Code)
	assert.Equal(t, http.StatusNoContent, serve(h, absoluteTarget).Code)
}

// net/http takes a "#" in the target for part of the query, so the handler would read what follows it.
func TestNothingHidesBehindAFragment(t *testing.T) {
	received := func(target, body string, header http.Header) *http.Request {
		r, err := http.ReadRequest(bufio.NewReader(strings.NewReader("POST " + target + " HTTP/1.1\r\nHost: example.com\r\n\r\n")))
		require.NoError(t, err)
		r.Header, r.Body, r.ContentLength = header, io.NopCloser(strings.NewReader(body)), int64(len(body))
		return r
	}
	pin := fmt.Sprintf("#&bodySHA256=%x", sha256.Sum256([]byte(event)))
	for _, s := range []schemes.Scheme{schemes.Twilio(), schemes.Square(), schemes.HubSpot(), schemes.Gitea()} {
		h := middleware.Verify(newVerifier(t, s, secret), quiet)(http.HandlerFunc(accept))
		header := webhooktest.NewRequest(s, secret, nil, webhooktest.WithURL("/in?t=1")).Header
		for _, target := range []string{"/in?t=1", "https://example.com/in?t=1"} {
			assert.Equal(t, http.StatusNoContent, serve(h, received(target, "", header)).Code, s)
			assert.Equal(t, http.StatusUnauthorized, serve(h, received(target+"#&payload=forged", "", header)).Code, s)
			assert.Equal(t, http.StatusUnauthorized, serve(h, received(target+pin, event, header)).Code, s)
		}
	}
}

func TestPublicURLThatIsTheWholeURL(t *testing.T) {
	for _, base := range []string{"https://example.com", "https://example.com/stripped"} {
		h := middleware.Verify(newVerifier(t, schemes.Square(), secret), quiet, middleware.WithPublicURL(base))(http.HandlerFunc(accept))
		for signedFor, want := range map[string]int{base: http.StatusNoContent, base + "/": http.StatusNoContent, base + "/x": http.StatusUnauthorized} {
			m, err := schemes.Sign(schemes.Square(), schemes.Secrets(secret), schemes.Message{URL: signedFor})
			require.NoError(t, err)
			r := httptest.NewRequest(http.MethodPost, "/", nil)
			r.Header = m.Header
			assert.Equal(t, want, serve(h, r).Code, signedFor)
		}
	}
}
