// Package schemes proves that a webhook came from its provider.
//
// Most programs build one [Verifier] at start-up and give it to package
// middleware:
//
//	verifier, err := schemes.NewVerifier(schemes.Stripe(), schemes.Secrets(os.Getenv("STRIPE_SECRET")))
//
// Lambda handlers and queue consumers call [Verifier.Verify] themselves.
//
// Each provider has a function that returns its [Scheme]; [All] lists them and
// [Custom] declares another. Keys come from [Secrets], or from a [SecretsFile]
// or [Keyring] to rotate them without a restart. [Verifier.Explain] says why a
// message failed, and [Sign] makes one that passes.
package schemes
