package schemes_test

import (
	"encoding/base64"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sealhook/sealhook/schemes"
)

func TestCustomSchemeAgainstAMACMadeByHand(t *testing.T) {
	s, err := schemes.Custom(schemes.Declaration{
		Name: "house", Algorithm: schemes.HMACSHA256, Signed: "{body}|{time}",
		SignatureHeader: "House-Mac", SignaturePrefix: "v2,", Encoding: schemes.Base64URLPadded,
		TimeHeader: "House-Time", TimeFormat: schemes.RFC3339, Tolerance: time.Hour,
		SecretEncoding: schemes.Hex, SecretPrefix: "hk_", MaxBodyBytes: 99,
	})
	require.NoError(t, err)
	assert.Equal(t, schemes.Coverage{Body: true, Time: true}, s.Coverage())
	assert.EqualValues(t, 99, s.MaxBodyBytes())

	const at = "2027-01-15T09:30:00+01:00"
	mac := base64.URLEncoding.EncodeToString(hmacSHA256("key", "hello|"+at))
	for _, signature := range [][]string{{"v2," + mac}, {"v2", mac}} {
		m := schemes.Message{Header: http.Header{"House-Time": {at}, "House-Mac": signature}, Body: []byte("hello")}
		assert.NoError(t, withSecret(s, "hk_6b6579").verify(t, m))
	}
}

func TestUnsafeOrIncompleteDeclarations(t *testing.T) {
	type declaration = schemes.Declaration
	for rule, change := range map[string]func(*declaration){
		"must hold {body}":          func(d *declaration) { d.Signed = "{time}:{id}" },
		"lacks {time}":              func(d *declaration) { d.Signed = "{id}:{body}" },
		"lacks {id}":                func(d *declaration) { d.Signed = "{time}:{body}" },
		"separator between":         func(d *declaration) { d.Signed = "{time}:{id}{body}" },
		"{id} and the next part":    func(d *declaration) { d.Signed = "{id}{time}{body}" },
		"towards {body}":            func(d *declaration) { d.Signed, d.TimeFormat = "{body}{time}{id}", schemes.RFC3339 },
		"has {payload}":             func(d *declaration) { d.Signed = "{payload}" },
		"each once":                 func(d *declaration) { d.Signed += "{body}" },
		"unmatched brace":           func(d *declaration) { d.Signed += "{" },
		"TimePrefix is required":    func(d *declaration) { d.TimePrefix = "" },
		"IDHeader is required":      func(d *declaration) { d.IDHeader = "" },
		"not both":                  func(d *declaration) { d.TimeHeader = "Acme-Time" },
		"TimeFormat must":           func(d *declaration) { d.TimeFormat = "" },
		"need a signed {time}":      func(d *declaration) { d.Signed, d.TimePrefix = "{id}:{body}", "" },
		"negative":                  func(d *declaration) { d.Tolerance = -1 },
		"Name must":                 func(d *declaration) { d.Name = "Acme\nCorp" },
		"is unknown":                func(d *declaration) { d.Algorithm = "MD5" },
		"Algorithm must":            func(d *declaration) { d.Algorithm = schemes.Token },
		`Encoding must be "hex"`:    func(d *declaration) { d.Encoding = "" },
		"SecretEncoding must":       func(d *declaration) { d.SecretEncoding = "rot13" },
		"SignatureHeader is":        func(d *declaration) { d.SignatureHeader = "" },
		"valid header names":        func(d *declaration) { d.IDHeader = "Acme Id" },
		"and differ":                func(d *declaration) { d.IDHeader = "acme-signature" },
		"ListSeparator must":        func(d *declaration) { d.ListSeparator = "=" },
		"needs a ListSeparator":     func(d *declaration) { d.ListSeparator = "" },
		"hold the ListSeparator":    func(d *declaration) { d.SignaturePrefix = "s;" },
		"not start with TimePrefix": func(d *declaration) { d.SignaturePrefix = "at=s" },
		"control characters":        func(d *declaration) { d.SignaturePrefix = "s\n" },
	} {
		d := acme
		change(&d)
		_, err := schemes.Custom(d)
		assert.ErrorContains(t, err, rule)
	}
}

func TestSignRefusesWhatCouldNotVerify(t *testing.T) {
	body := schemes.Message{Body: []byte("not JSON")}
	for _, c := range []struct {
		scheme  schemes.Scheme
		message schemes.Message
		option  schemes.SignOption
		want    string
	}{
		{schemes.Pluvo(), schemes.Message{}, schemes.SignOption{}, "empty"},
		{schemes.Square(), body, schemes.SignOption{}, "URL"},
		{schemes.Linear(), body, schemes.SignOption{}, "JSON object"},
		{schemes.Plural(), body, schemes.WithSignedID("a\r\nb"), "the id"},
		{schemes.Plural(), body, schemes.WithSignedTime(time.Time{}), "so far from the present"},
		{schemes.Wise(), body, schemes.SignOption{}, "private key"},
	} {
		_, err := schemes.Sign(c.scheme, schemes.Secrets(newProvider(c.scheme).verifying), c.message, c.option)
		assert.ErrorContains(t, err, c.want)
	}
}
