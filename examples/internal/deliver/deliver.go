// Package deliver is what the examples' tests share.
package deliver

import (
	"net/http"
	"net/http/httptest"

	"github.com/sealhook/sealhook/middleware/webhooktest"
	"github.com/sealhook/sealhook/schemes"
)

// To gives h a signed request for path, and returns its reply.
func To(h http.Handler, path string, s schemes.Scheme, secret, body string, opts ...webhooktest.Option) *httptest.ResponseRecorder {
	recorder := httptest.NewRecorder()
	h.ServeHTTP(recorder, webhooktest.NewRequest(s, secret, []byte(body), append(opts, webhooktest.WithURL(path))...))
	return recorder
}
