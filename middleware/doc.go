// Package middleware lets only genuine webhooks reach a net/http handler.
//
// Wrap the route with [Verify]:
//
//	mux.Handle("POST /webhooks/stripe", middleware.Verify(verifier)(handler)) // net/http
//	r.With(middleware.Verify(verifier)).Post("/webhooks/stripe", handle)      // chi
//
// The handler reads r.Body as usual, and [FromContext] tells it what was proved.
// [Select] chooses the verifier for each request, and [WithReplayStore] keeps
// repeats from the handler.
//
// Mount it before anything that reads the body. Bad set-up panics at
// construction, never during a request.
package middleware
