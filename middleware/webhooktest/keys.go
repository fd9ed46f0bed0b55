package webhooktest

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"encoding/hex"
	"encoding/pem"

	"github.com/sealhook/sealhook/schemes"
)

// NewKeys returns fresh keys that suit the scheme: signing for [NewRequest], and
// verifying for [schemes.Secrets]. They are a private and a public key where the
// scheme has key pairs, and otherwise the same secret twice.
func NewKeys(s schemes.Scheme) (signing, verifying string) {
	switch s.Algorithm() {
	case schemes.Ed25519:
		private, public := newEd25519()
		return hex.EncodeToString(private), hex.EncodeToString(public)
	case schemes.ECDSAP256:
		return pemPair(must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader)))
	case schemes.RSASHA256:
		return pemPair(must(rsa.GenerateKey(rand.Reader, 2048)))
	default:
		// 64 hex digits are valid as text, as hex and as base64.
		random := make([]byte, 32)
		must(rand.Read(random))
		return hex.EncodeToString(random), hex.EncodeToString(random)
	}
}

// NewV1aKeys returns a whsk_ private key and its whpk_ public key, with which
// [schemes.StandardWebhooks] and [schemes.Svix] use Ed25519 and not HMAC.
func NewV1aKeys() (signing, verifying string) {
	private, public := newEd25519()
	return "whsk_" + base64.StdEncoding.EncodeToString(private), "whpk_" + base64.StdEncoding.EncodeToString(public)
}

func newEd25519() (private, public []byte) {
	public, private, err := ed25519.GenerateKey(nil)
	return must(private, err), public
}

func pemPair(key crypto.Signer) (private, public string) {
	encode := func(kind string, der []byte) string {
		return string(pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der}))
	}
	return encode("PRIVATE KEY", must(x509.MarshalPKCS8PrivateKey(key))),
		encode("PUBLIC KEY", must(x509.MarshalPKIXPublicKey(key.Public())))
}
