package schemes_test

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sealhook/sealhook/middleware/webhooktest"
	"github.com/sealhook/sealhook/schemes"
)

func TestSignatureLists(t *testing.T) {
	const ts = "1800000000"
	wrong := strings.Repeat("ab", 32)
	dotted, colon := hex.EncodeToString(hmacSHA256("k", ts+".{}")), hex.EncodeToString(hmacSHA256("k", ts+":{}"))
	for _, c := range []struct {
		scheme schemes.Scheme
		header string
		value  string
		want   error
	}{
		{schemes.PayEngine(), "X-PF-Signature", "s=" + dotted + ", \tx=1,t=" + ts, nil},
		{schemes.PayEngine(), "X-PF-Signature", "s=" + dotted, schemes.ErrMalformedHeader},
		{schemes.PayEngine(), "X-PF-Signature", "t=" + ts + ",t=1800000001,s=" + dotted, schemes.ErrMalformedHeader},
		{schemes.PayEngine(), "X-PF-Signature", "t=,t=" + ts + ",s=" + dotted, schemes.ErrMalformedHeader},
		{schemes.PayEngine(), "X-PF-Signature", "t=" + ts + ",s=" + dotted[:32], schemes.ErrMalformedHeader},
		{schemes.Paddle(), "Paddle-Signature", "h1=" + colon + ";ts=" + ts + ";h1=" + wrong, nil},
		{schemes.Paddle(), "Paddle-Signature", "ts=" + ts + ";h1=" + wrong + ";h1=" + colon + ";h1=" + wrong, nil},
		{schemes.Paddle(), "Paddle-Signature", "ts=" + ts + ";h1=" + wrong + ";h1=" + colon, nil},
		{schemes.Stripe(), "Stripe-Signature", "t=" + ts + ",v1=junk,v1=" + dotted, nil},
		{schemes.Stripe(), "Stripe-Signature", "t=" + ts + ",v1=" + wrong + ",v0=" + dotted, schemes.ErrMismatch},
		{schemes.Stripe(), "Stripe-Signature", "t=" + ts + strings.Repeat(",v1="+wrong, 15) + ",v1=" + dotted, nil},
		{schemes.Stripe(), "Stripe-Signature", "t=" + ts + strings.Repeat(",v1="+wrong, 16) + ",v1=" + dotted, schemes.ErrMalformedHeader},
		{schemes.Stripe(), "Stripe-Signature", "t=" + ts + strings.Repeat(",v1="+dotted, 5000), schemes.ErrMalformedHeader},
		{schemes.Invoro(), "X-Signature-SHA256", hex.EncodeToString(hmacSHA256("k", "{}")), schemes.ErrMalformedHeader},
	} {
		m := withHeader(schemes.Message{Header: http.Header{}, Body: []byte("{}")}, c.header, c.value)
		assert.ErrorIs(t, withSecret(c.scheme, "k").verify(t, m), c.want, "%s %.200s", c.scheme, c.value)
	}
}

func TestSpaceSeparatedListInEveryShape(t *testing.T) {
	p := withSecret(schemes.Plural(), "k")
	m := p.sign(t, testBody)
	right, wrong := m.Header.Get("Webhook-Signature"), "v1,"+base64.StdEncoding.EncodeToString(make([]byte, 32))
	for _, values := range [][]string{
		{wrong + " v2,x " + right}, {wrong, right}, {right, wrong},
		strings.Split(wrong+" "+right, ","), strings.Split(right+" "+wrong, ","),
		append(strings.Split(wrong, ","), strings.Split(right, ",")...),
	} {
		assert.NoError(t, p.verify(t, withHeader(m, "Webhook-Signature", values...)), values)
	}
	assert.ErrorIs(t, p.verify(t, withHeader(m, "Webhook-Signature", "v2"+right[2:])), schemes.ErrMalformedHeader)
}

func TestHeaderUnderTwoSpellings(t *testing.T) {
	p := withSecret(schemes.Plural(), "k")
	m := p.sign(t, testBody)
	m.Header["webhook-id"] = []string{"another"}
	assert.ErrorIs(t, p.verify(t, m), schemes.ErrMalformedHeader)
}

func TestDocusignNumberedHeaders(t *testing.T) {
	p := withSecret(schemes.Docusign(), "k")
	m := p.sign(t, testBody)
	right, wrong := m.Header.Get("X-DocuSign-Signature-1"), base64.StdEncoding.EncodeToString(make([]byte, 32))
	m.Header = http.Header{}
	m.Header.Set("X-DocuSign-Signature-100", right)
	assert.NoError(t, p.verify(t, m), "after a gap")
	for n := 1; n < 100; n++ {
		m.Header.Set(fmt.Sprint("X-DocuSign-Signature-", n), wrong)
	}
	assert.NoError(t, p.verify(t, m), "as the last of 100")
	m.Header.Set("X-DocuSign-Signature-101", wrong)
	assert.ErrorIs(t, p.verify(t, m), schemes.ErrMalformedHeader)
}

func TestV1aBesideV1(t *testing.T) {
	private, public := webhooktest.NewV1aKeys()
	for s, header := range map[schemes.Scheme]string{schemes.StandardWebhooks(): "Webhook-Signature", schemes.Svix(): "Svix-Signature"} {
		pair, shared := provider{s, private, public}, newProvider(s)
		m := pair.sign(t, testBody)
		v1a, v1 := m.Header.Get(header), shared.sign(t, testBody).Header.Get(header)
		assert.True(t, strings.HasPrefix(v1a, "v1a,"))
		assert.NoError(t, pair.verify(t, withHeader(m, header, v1+" "+v1a)))
		assert.NoError(t, shared.verify(t, withHeader(m, header, v1a+" "+v1)))
		assert.ErrorIs(t, shared.verify(t, m), schemes.ErrMismatch)

		// Anyone knows a public key, so it must never serve as an HMAC key.
		forged := withSecret(s, strings.TrimPrefix(public, "whpk_")).sign(t, testBody)
		assert.ErrorIs(t, pair.verify(t, forged), schemes.ErrMismatch)
	}
}

func TestNothingFallsBackToAWeakerCheck(t *testing.T) {
	const secret = "c2VjcmV0"
	for strong, weak := range map[schemes.Scheme]schemes.Scheme{
		schemes.GitHub(): schemes.Intercom(), schemes.GitLab(): schemes.GitLabToken(), schemes.Bitbucket(): schemes.Intercom(),
	} {
		assert.Error(t, withSecret(strong, secret).verify(t, withSecret(weak, secret).sign(t, testBody)))
	}
}

// A signature covers its parts joined, so each case below has a genuine one.
func TestBytesCannotMoveBetweenSignedParts(t *testing.T) {
	discord := newProvider(schemes.Discord())
	m := discord.sign(t, "42")
	assert.ErrorIs(t, discord.verify(t, withBody(withHeader(m, "X-Signature-Timestamp", "180000000"), "042")), schemes.ErrMalformedHeader)
	assert.ErrorIs(t, discord.verify(t, withBody(withHeader(m, "X-Signature-Timestamp", "18000000004"), "2")), schemes.ErrMalformedHeader)

	hubSpot := newProvider(schemes.HubSpot())
	m = withHeader(hubSpot.sign(t, "amount=100"), "X-HubSpot-Request-Timestamp", "01800000000000")
	assert.ErrorIs(t, hubSpot.verify(t, withBody(m, "amount=10")), schemes.ErrMalformedHeader)

	plural := newProvider(schemes.Plural())
	m = withHeader(plural.sign(t, "note.1800000000.forged"), "Webhook-Id", "msg_1.1800000000.note")
	assert.ErrorIs(t, plural.verify(t, withBody(m, "forged")), schemes.ErrMalformedHeader)
	assert.NoError(t, plural.verify(t, plural.sign(t, "{}", schemes.WithSignedID("evt.v2.17"))), "other dots are fine")

	twitch := newProvider(schemes.Twitch())
	const at = "2027-01-15T08:00:00Z"
	m = withHeader(twitch.sign(t, "note"+at+"forged"), "Twitch-Eventsub-Message-Id", "msg_1"+at+"note")
	assert.ErrorIs(t, twitch.verify(t, withBody(m, "forged")), schemes.ErrMalformedHeader)

	scheme, _ := schemes.Custom(acme)
	custom := newProvider(scheme)
	m = withHeader(custom.sign(t, "note:forged"), "Acme-Id", "msg_1:note")
	assert.ErrorIs(t, custom.verify(t, withBody(m, "forged")), schemes.ErrMalformedHeader)

	square := newProvider(schemes.Square())
	m = withBody(square.sign(t, "{}"), testURL+"{}")
	m.URL = ""
	assert.ErrorIs(t, square.verify(t, m), schemes.ErrMismatch)
}
