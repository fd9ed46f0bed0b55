package middleware_test

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/go-chi/chi/v5"
	"github.com/stretchr/testify/assert"

	"github.com/sealhook/sealhook/middleware"
	"github.com/sealhook/sealhook/middleware/webhooktest"
	"github.com/sealhook/sealhook/schemes"
)

func byTenant(t *testing.T) middleware.Selector {
	return middleware.ByName(middleware.PathValue("tenant"), map[string]*schemes.Verifier{
		"acme":   newVerifier(t, schemes.Invoro(), secret),
		"globex": newVerifier(t, schemes.Invoro(), "another secret"),
	})
}

func TestByNameOnEveryRouter(t *testing.T) {
	guard := middleware.Select(byTenant(t), quiet)
	mux, with, group, sub := http.NewServeMux(), chi.NewRouter(), chi.NewRouter(), chi.NewRouter()
	tenant := func(w http.ResponseWriter, r *http.Request) { _, _ = io.WriteString(w, r.PathValue("tenant")) }
	mux.Handle("POST /{tenant}/in", guard(http.HandlerFunc(tenant)))
	with.With(guard).Post("/{tenant}/in", tenant)
	group.Group(func(r chi.Router) { r.Use(guard); r.Post("/{tenant}/in", tenant) })
	sub.Route("/{tenant}", func(r chi.Router) { r.Use(guard); r.Post("/in", tenant) })
	for _, router := range []http.Handler{mux, with, group, sub} {
		assert.Equal(t, "acme", serve(router, signed(event, webhooktest.WithURL("/acme/in"))).Body.String())
		assert.Equal(t, http.StatusUnauthorized, serve(router, signed(event, webhooktest.WithURL("/globex/in"))).Code)
		assert.Equal(t, http.StatusUnauthorized, serve(router, signed(event, webhooktest.WithURL("/nobody/in"))).Code)
	}
}

func TestRootRouterMountIsNamedInTheLog(t *testing.T) {
	own := func(*http.Request) (*schemes.Verifier, error) { return nil, middleware.ErrNoVerifier }
	for _, choose := range []middleware.Selector{byTenant(t), own} {
		var logs logBuffer
		r := chi.NewRouter()
		r.Use(middleware.Select(choose, logs.option()))
		r.Post("/{tenant}", accept)
		assert.Equal(t, http.StatusUnauthorized, serve(r, signed(event, webhooktest.WithURL("/acme"))).Code)
		assert.Equal(t, 1, strings.Count(logs.String(), "mount the middleware on the route"))
	}
}

func TestUnknownNameStaysText(t *testing.T) {
	choose := middleware.ByName(func(*http.Request) string { return "a\n\x1b[2J" + strings.Repeat("x", 5000) },
		map[string]*schemes.Verifier{"acme": newVerifier(t, schemes.Invoro(), secret)})
	_, err := choose(signed(event))
	assert.ErrorContains(t, err, `"a\n\x1b[2J`)
	assert.Less(t, len(err.Error()), 200)
}

func TestSelectorResults(t *testing.T) {
	for _, c := range []struct {
		verifier *schemes.Verifier
		err      error
		status   int
	}{
		{nil, fmt.Errorf("tenant: %w", middleware.ErrNoVerifier), http.StatusUnauthorized},
		{nil, nil, http.StatusUnauthorized},
		{nil, errors.New("database is down"), http.StatusServiceUnavailable},
		{newVerifier(t, schemes.Invoro(), secret), errors.New("stale cache"), http.StatusServiceUnavailable},
		{&schemes.Verifier{}, nil, http.StatusServiceUnavailable},
	} {
		choose := func(*http.Request) (*schemes.Verifier, error) { return c.verifier, c.err }
		got := serve(middleware.Select(choose, quiet)(http.HandlerFunc(accept)), signed(event))
		assert.Equal(t, c.status, got.Code, c.err)
		assert.Equal(t, c.status == http.StatusServiceUnavailable, got.Header().Get("Retry-After") != "")
		assert.Zero(t, got.Body.Len())
	}
}

func TestByHeaders(t *testing.T) {
	core := []schemes.Scheme{schemes.Pluvo(), schemes.Bluvo(), schemes.PayEngine(), schemes.Invoro(), schemes.Plural()}
	var verifiers []*schemes.Verifier
	for _, s := range core {
		verifiers = append(verifiers, newVerifier(t, s, secret))
	}
	h := middleware.Select(middleware.ByHeaders(verifiers...), quiet)(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		delivery, _ := middleware.FromContext(r.Context())
		_, _ = io.WriteString(w, delivery.Scheme)
	}))
	for _, s := range core {
		assert.Equal(t, s.Name(), serve(h, webhooktest.NewRequest(s, secret, []byte(event))).Body.String())
	}
	assert.Equal(t, http.StatusUnauthorized, serve(h, webhooktest.NewRequest(schemes.GitHub(), secret, []byte(event))).Code)
}
