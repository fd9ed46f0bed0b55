package schemes_test

import (
	"errors"
	"fmt"
	"log"
	"net/http"

	"github.com/sealhook/sealhook/schemes"
)

// The signature of "hello" under the secret "new".
var invoroHeader = http.Header{"X-Signature-Sha256": {"sha256=feeb75c1ad9b4a9f0f9e6097fc1acc9eea82eb3d881152ae7cb0b2ad5f67cd38"}}

func ExampleVerifier_Verify() {
	verifier, err := schemes.NewVerifier(schemes.Invoro(), schemes.Secrets("old", "new"))
	if err != nil {
		log.Fatal(err)
	}
	result, err := verifier.Verify(schemes.Message{Header: invoroHeader, Body: []byte("hello")})
	fmt.Println(result.KeyIndex, err)

	_, err = verifier.Verify(schemes.Message{Header: invoroHeader, Body: []byte("goodbye")})
	fmt.Println(errors.Is(err, schemes.ErrMismatch))
	// Output:
	// 1 <nil>
	// true
}

func ExampleVerifier_Explain() {
	verifier, err := schemes.NewVerifier(schemes.Invoro(), schemes.Secrets(`"new"`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verifier.Explain(schemes.Message{Header: invoroHeader, Body: []byte("hello")}))
	// Output:
	// secret-quoted: The secret at index 0 has quotes around it.
	//   fix: Remove them. Some env files and dashboards keep quotes as part of the value.
}

func ExampleSign() {
	signed, err := schemes.Sign(schemes.Invoro(), schemes.Secrets("new"), schemes.Message{Body: []byte("hello")})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(signed.Header.Get("X-Signature-SHA256"))
	// Output: sha256=feeb75c1ad9b4a9f0f9e6097fc1acc9eea82eb3d881152ae7cb0b2ad5f67cd38
}

func ExampleKeyring() {
	keyring, err := schemes.NewKeyring("old")
	if err != nil {
		log.Fatal(err)
	}
	verifier, err := schemes.NewVerifier(schemes.Invoro(), keyring)
	if err != nil {
		log.Fatal(err)
	}
	if _, err := keyring.AddPending("new"); err != nil {
		log.Fatal(err)
	}
	// The provider switches, and its first delivery activates the new secret.
	if _, err := verifier.Verify(schemes.Message{Header: invoroHeader, Body: []byte("hello")}); err != nil {
		log.Fatal(err)
	}
	for _, key := range keyring.Status() {
		fmt.Println(key.Index, key.Phase, key.Accepted)
	}
	// Output:
	// 1 active true
	// 0 expired true
}

func ExampleOpenSecretsFile() {
	file, err := schemes.OpenSecretsFile("/run/secrets/stripe")
	if err != nil {
		log.Fatal(err)
	}
	verifier, err := schemes.NewVerifier(schemes.Stripe(), file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verifier)
}

func ExampleCustom() {
	scheme, err := schemes.Custom(schemes.Declaration{
		Name:            "acme",
		Algorithm:       schemes.HMACSHA256,
		Signed:          "{time}.{body}",
		SignatureHeader: "Acme-Signature",
		Encoding:        schemes.Hex,
		TimeHeader:      "Acme-Timestamp",
		TimeFormat:      schemes.UnixSeconds,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(scheme, "covers", scheme.Coverage(), "within", scheme.Tolerance())
	// Output: acme covers body, time within 5m0s
}
