// Replay handles each PayEngine event once, however often it is sent, with the
// store that is built in. examples/redis does the same for several instances.
//
//	PAYENGINE_SECRET=... go run ./examples/replay
package main

import (
	"encoding/json"
	"io"
	"net/http"
	"os"

	"github.com/sealhook/sealhook/examples/internal/serve"
	"github.com/sealhook/sealhook/middleware"
	"github.com/sealhook/sealhook/schemes"
)

func main() { serve.Run(newMux(os.Getenv("PAYENGINE_SECRET"))) }

func newMux(secret string) (http.Handler, error) {
	verifier, err := schemes.NewVerifier(schemes.PayEngine(), schemes.Secrets(secret))
	if err != nil {
		return nil, err
	}
	once := middleware.WithReplayStore(middleware.NewMemoryStore(), middleware.WithEventID(eventID))
	mux := http.NewServeMux()
	mux.Handle("POST /webhooks/payengine", middleware.Verify(verifier, once)(http.HandlerFunc(handle)))
	return mux, nil
}

// eventID also recognises a retry that was signed afresh, with a new time.
func eventID(d middleware.Delivery) string {
	var event struct{ ID string }
	_ = json.Unmarshal(d.Body, &event) // without an id, the signed content is used
	return event.ID
}

// handle does its work before it answers: a 2xx marks the event finished.
func handle(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "handled\n") }
