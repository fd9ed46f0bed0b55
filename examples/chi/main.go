// Chi receives webhooks from the five core providers on one chi router.
//
//	go run ./examples/chi        # serve, and print a curl line to paste
//	go run ./examples/chi -demo  # send it good and bad deliveries, then exit
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
	"strings"
	"time"

	"github.com/go-chi/chi/v5"
	chimiddleware "github.com/go-chi/chi/v5/middleware" // chi has a "middleware" too

	"github.com/sealhook/sealhook/middleware"
	"github.com/sealhook/sealhook/schemes"
)

var providers = []schemes.Scheme{schemes.Pluvo(), schemes.Bluvo(), schemes.PayEngine(), schemes.Invoro(), schemes.Plural()}

func newRouter(secretOf func(schemes.Scheme) string, opts ...middleware.Option) (http.Handler, error) {
	r := chi.NewRouter()
	r.Use(chimiddleware.Recoverer)
	for _, scheme := range providers {
		verifier, err := schemes.NewVerifier(scheme, schemes.Secrets(secretOf(scheme)))
		if err != nil {
			return nil, err
		}
		r.With(middleware.Verify(verifier, opts...)).Post("/webhooks/"+scheme.Name(), handle)
	}
	return r, nil
}

func handle(w http.ResponseWriter, r *http.Request) {
	delivery, _ := middleware.FromContext(r.Context())
	_, _ = fmt.Fprintf(w, "verified %d bytes from %s\n", len(delivery.Body), delivery.Scheme)
}

func main() {
	addr := flag.String("addr", "127.0.0.1:0", "address to listen on")
	demo := flag.Bool("demo", false, "send good and bad deliveries to the server, then exit")
	flag.Parse()
	listener, err := net.Listen("tcp", *addr)
	if err != nil {
		log.Fatal(err)
	}
	if *demo {
		if err := runDemo(listener, os.Stdout); err != nil {
			log.Fatal(err)
		}
		return
	}
	// PLUVO_SECRET and the like. A provider without one gets a random secret, never a known one.
	secretOf := func(s schemes.Scheme) string {
		return cmp.Or(os.Getenv(strings.ToUpper(s.Name())+"_SECRET"), randomSecret(s))
	}
	router, err := newRouter(secretOf)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("listening on http://%s; try:\n%s\n", listener.Addr(), curlLine(listener.Addr(), secretOf(schemes.Invoro())))
	server := &http.Server{Handler: router, ReadHeaderTimeout: 5 * time.Second}
	log.Fatal(server.Serve(listener))
}
