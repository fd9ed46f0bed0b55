package schemes_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"log/slog"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sealhook/sealhook/middleware/webhooktest"
	"github.com/sealhook/sealhook/schemes"
)

func TestBlankKeysAreRefusedEverywhere(t *testing.T) {
	eachProvider(t, func(t *testing.T, p provider) {
		for i, keys := range []schemes.Keys{
			nil, schemes.Secrets(), schemes.Secrets(""), schemes.Secrets(" \r\n"), schemes.Secrets("\uFEFF"), schemes.Secrets("\x00\x00"),
			schemes.Secrets(`""`), schemes.Secrets("' '"), schemes.RawKeys(nil), schemes.RawKeys(make([]byte, 32)), (*schemes.Keyring)(nil), &schemes.Keyring{},
			(*schemes.SecretsFile)(nil), &schemes.SecretsFile{},
		} {
			_, err := schemes.NewVerifier(p.scheme, keys)
			assert.ErrorIs(t, err, schemes.ErrNoKey, i)
			_, err = schemes.Sign(p.scheme, keys, schemes.Message{URL: testURL, Body: []byte(testBody)})
			assert.ErrorIs(t, err, schemes.ErrNoKey, i)
		}
		_, err := schemes.NewVerifier(p.scheme, schemes.Secrets(p.verifying, ""))
		assert.ErrorContains(t, err, "index 1 is empty")
	})
}

func TestUnusableSecretsSayWhatIsExpected(t *testing.T) {
	private, _ := webhooktest.NewV1aKeys()
	p384, err := ecdsa.GenerateKey(elliptic.P384(), rand.Reader)
	require.NoError(t, err)
	p384DER, _ := x509.MarshalPKIXPublicKey(&p384.PublicKey)
	weak, err := rsa.GenerateKey(rand.Reader, 1024)
	require.NoError(t, err)
	wise := newProvider(schemes.Wise())
	for _, c := range []struct {
		scheme       schemes.Scheme
		secret, want string
	}{
		{schemes.Svix(), "whsec_not base64!", "whsec_ followed by base64"},
		{schemes.Svix(), `"whsec_c2VjcmV0"`, "has quotes"},
		{schemes.Svix(), "whsec_AAAAAAAA", "all zeros"},
		{schemes.Svix(), private, "whpk_"},
		{schemes.Svix(), "whpk_c2VjcmV0", "not an Ed25519 public key"},
		{schemes.Stripe(), "whsec_\n", "empty"},
		{schemes.Adyen(), "not-hex", "expected hex"},
		{schemes.Adyen(), "00000000", "all zeros"},
		{schemes.Discord(), "abcdef", "not an Ed25519 public key"},
		{schemes.Discord(), strings.Repeat("0", 64), "all zeros"},
		{schemes.SendGrid(), wise.verifying, "P-256"},
		{schemes.SendGrid(), base64.StdEncoding.EncodeToString(p384DER), "P-256"},
		{schemes.Wise(), wise.signing, "public key"},
		{schemes.Wise(), wise.verifying + wise.verifying, "one PEM block"},
		{schemes.Wise(), base64.StdEncoding.EncodeToString(x509.MarshalPKCS1PublicKey(&weak.PublicKey)), "2048 bits"},
	} {
		_, err := schemes.NewVerifier(c.scheme, schemes.Secrets(c.secret))
		require.ErrorIs(t, err, schemes.ErrNoKey, c.want)
		assert.ErrorContains(t, err, c.want)
		assert.NotContains(t, err.Error(), c.secret)
	}
}

func TestSecretsAsPeoplePasteThem(t *testing.T) {
	eachProvider(t, func(t *testing.T, p provider) {
		m := p.sign(t, testBody)
		for _, pasted := range []string{
			p.verifying + "\n", "\uFEFF " + p.verifying + "\r\n",
			strings.ReplaceAll(p.verifying, "\n", `\n`), strings.ReplaceAll(p.verifying, "\n", " "), strings.ReplaceAll(p.verifying, "\n", "\r\n"),
		} {
			assert.NoError(t, withSecret(p.scheme, pasted).verify(t, m))
		}
	})
}

func TestRawKeysAreExactAndCopied(t *testing.T) {
	key := []byte(" k\n")
	v := verifierFor(t, schemes.Svix(), schemes.RawKeys(key))
	clear(key)
	assert.NoError(t, errorOf(v.Verify(withSecret(schemes.Svix(), "whsec_IGsK").sign(t, testBody))))
	assert.Error(t, errorOf(v.Verify(withSecret(schemes.Svix(), "whsec_aw==").sign(t, testBody))))
}

func TestZeroValuesFailWithoutPanic(t *testing.T) {
	_, err := schemes.NewVerifier(schemes.Scheme{}, schemes.Secrets("k"))
	assert.ErrorContains(t, err, "zero value")
	for _, v := range []*schemes.Verifier{nil, {}} {
		assert.ErrorIs(t, errorOf(v.Verify(schemes.Message{})), schemes.ErrNoKey)
		assert.ErrorIs(t, v.CheckHeaders(nil), schemes.ErrNoKey)
		assert.ErrorIs(t, v.Explain(schemes.Message{}).Err, schemes.ErrNoKey)
	}
	eachProvider(t, func(t *testing.T, p provider) { assert.Error(t, p.verify(t, schemes.Message{})) })
}

func TestSecretsCannotBePrinted(t *testing.T) {
	const secret = "private-secret"
	ring, err := schemes.NewKeyring(secret)
	require.NoError(t, err)
	file, _ := openFile(t, secret)
	v, m := verifierFor(t, schemes.Telegram(), ring), withSecret(schemes.Telegram(), secret).sign(t, "private-body")
	identity, err := v.Identify(m)
	require.NoError(t, err)

	var out strings.Builder
	for _, value := range []any{schemes.Secrets(secret), schemes.RawKeys([]byte(secret)), ring, file, v, *v, identity, m, &m} {
		hidden := struct{ unexported any }{value}
		if _, isMessage := value.(schemes.Message); !isMessage && value != any(&m) {
			fmt.Fprintf(&out, "%v %+v %#v %s", hidden, hidden, hidden, hidden)
		}
		fmt.Fprintf(&out, "%v %+v %#v %s %d", value, value, value, value, value)
		_ = json.NewEncoder(&out).Encode(value)
		slog.New(slog.NewTextHandler(&out, nil)).Info("", "value", value)
		slog.New(slog.NewJSONHandler(&out, nil)).Info("", "value", value)
	}
	require.Contains(t, out.String(), "Message(2 headers, 12 body bytes)")
	for _, spelling := range []string{"private", "112 114 105", "0x70, 0x72", "cHJpdmF0"} {
		assert.NotContains(t, out.String(), spelling)
	}
}
