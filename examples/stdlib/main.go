// Stdlib receives Bluvo's webhooks with net/http alone.
//
//	BLUVO_SECRET=... go run ./examples/stdlib
package main

import (
	"encoding/json"
	"log/slog"
	"net/http"
	"os"

	"github.com/sealhook/sealhook/examples/internal/serve"
	"github.com/sealhook/sealhook/middleware"
	"github.com/sealhook/sealhook/schemes"
)

func main() { serve.Run(newMux(os.Getenv("BLUVO_SECRET"))) }

func newMux(secret string) (http.Handler, error) {
	verifier, err := schemes.NewVerifier(schemes.Bluvo(), schemes.Secrets(secret))
	if err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	mux.Handle("POST /webhooks/bluvo", middleware.Verify(verifier)(http.HandlerFunc(handle)))
	return mux, nil
}

func handle(w http.ResponseWriter, r *http.Request) {
	var event struct{ Event string }
	if err := json.NewDecoder(r.Body).Decode(&event); err != nil {
		http.Error(w, "not JSON", http.StatusBadRequest)
		return
	}
	slog.Info("received", "event", event.Event)
	w.WriteHeader(http.StatusNoContent)
}
