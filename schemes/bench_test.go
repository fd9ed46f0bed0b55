package schemes_test

import (
	"crypto/hmac"
	"crypto/sha256"
	"strings"
	"testing"

	"github.com/sealhook/sealhook/schemes"
)

func jsonOfSize(size int) string {
	return `{"text":"` + strings.Repeat("x", size-len(`{"text":""}`)) + `"}`
}

// BenchmarkVerify runs every scheme on 1 KiB, after the least that an HMAC-SHA256 can cost.
func BenchmarkVerify(b *testing.B) {
	body := jsonOfSize(1024)
	b.Run("bare-hmac", func(b *testing.B) {
		b.ReportAllocs()
		mac, data, sum := hmac.New(sha256.New, []byte("key")), []byte(body), make([]byte, 0, sha256.Size)
		for b.Loop() {
			mac.Reset()
			mac.Write(data)
			mac.Sum(sum)
		}
	})
	for _, s := range schemes.All() {
		b.Run(s.Name(), func(b *testing.B) {
			b.ReportAllocs()
			p := newProvider(s)
			v, m := p.verifier(b), p.sign(b, body)
			for b.Loop() {
				if _, err := v.Verify(m); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
