package middleware_test

import (
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"

	"github.com/sealhook/sealhook/middleware"
	"github.com/sealhook/sealhook/middleware/webhooktest"
	"github.com/sealhook/sealhook/schemes"
)

func ExampleVerify() {
	verifier, err := schemes.NewVerifier(schemes.Stripe(), schemes.Secrets("whsec_example"))
	if err != nil {
		log.Fatal(err)
	}
	handler := middleware.Verify(verifier)(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		delivery, _ := middleware.FromContext(r.Context())
		fmt.Printf("%s sent %s\n", delivery.Scheme, delivery.Body)
	}))

	handler.ServeHTTP(httptest.NewRecorder(), webhooktest.NewRequest(schemes.Stripe(), "whsec_example", []byte(`{"id":"evt_1"}`)))
	// Output: stripe sent {"id":"evt_1"}
}

func ExampleSelect() {
	acme, err := schemes.NewVerifier(schemes.GitHub(), schemes.Secrets("acme's secret"))
	if err != nil {
		log.Fatal(err)
	}
	guard := middleware.Select(middleware.ByName(middleware.PathValue("tenant"), map[string]*schemes.Verifier{"acme": acme}))
	mux := http.NewServeMux()
	mux.Handle("POST /hooks/{tenant}", guard(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {})))

	for _, path := range []string{"/hooks/acme", "/hooks/globex"} {
		reply := httptest.NewRecorder()
		mux.ServeHTTP(reply, webhooktest.NewRequest(schemes.GitHub(), "acme's secret", []byte("{}"), webhooktest.WithURL(path)))
		fmt.Println(path, reply.Code)
	}
	// Output:
	// /hooks/acme 200
	// /hooks/globex 401
}

func ExampleWithReplayStore() {
	verifier, err := schemes.NewVerifier(schemes.GitHub(), schemes.Secrets("example"))
	if err != nil {
		log.Fatal(err)
	}
	guard := middleware.Verify(verifier,
		middleware.WithReplayStore(middleware.NewMemoryStore()),
		middleware.WithObserver(func(_ *http.Request, o middleware.Observation) { fmt.Println(o.Outcome) }))
	handler := guard(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { fmt.Println("handled") }))

	for range 2 {
		handler.ServeHTTP(httptest.NewRecorder(), webhooktest.NewRequest(schemes.GitHub(), "example", []byte("{}")))
	}
	// Output:
	// verified
	// handled
	// duplicate
}
