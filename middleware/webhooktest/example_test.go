package webhooktest_test

import (
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"time"

	"github.com/sealhook/sealhook/middleware"
	"github.com/sealhook/sealhook/middleware/webhooktest"
	"github.com/sealhook/sealhook/schemes"
)

func ExampleNewRequest() {
	r := webhooktest.NewRequest(schemes.Plural(), "abc1234", []byte(`{"payload":"payload"}`),
		webhooktest.WithID("msg_2nEfCaUDn9fynC9Kz2upo1QSydl"), webhooktest.WithTime(time.Unix(1728543028, 0)))
	fmt.Println(r.Header.Get("Webhook-Signature"))
	// Output: v1,Ns46HrH+Nfu9dZtBUVvSLyrOD5JH0SAGlNo3M5yobfQ=
}

func ExampleNewKeys() {
	private, public := webhooktest.NewKeys(schemes.Discord())
	verifier, err := schemes.NewVerifier(schemes.Discord(), schemes.Secrets(public))
	if err != nil {
		log.Fatal(err)
	}
	handler := middleware.Verify(verifier)(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { fmt.Println("verified") }))
	handler.ServeHTTP(httptest.NewRecorder(), webhooktest.NewRequest(schemes.Discord(), private, []byte(`{"type":1}`)))
	// Output: verified
}
