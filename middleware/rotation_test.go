package middleware_test

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sealhook/sealhook/middleware"
	"github.com/sealhook/sealhook/middleware/webhooktest"
	"github.com/sealhook/sealhook/schemes"
)

func nthSecret(n int64) string { return fmt.Sprintf("secret-%03d", n) }

func TestKeyringRotationUnderTraffic(t *testing.T) {
	ring, err := schemes.NewKeyring(nthSecret(0))
	require.NoError(t, err)
	rotateUnderTraffic(t, ring, func(next int64) {
		_, err := ring.AddPending(nthSecret(next))
		assert.NoError(t, err)
	})
}

func TestFileRotationUnderTraffic(t *testing.T) {
	path := filepath.Join(t.TempDir(), "secrets")
	replace := func(content string) {
		assert.NoError(t, os.WriteFile(path+".new", []byte(content), 0o600))
		assert.NoError(t, os.Rename(path+".new", path))
	}
	replace(nthSecret(0))
	file, err := schemes.OpenSecretsFile(path)
	require.NoError(t, err)
	rotateUnderTraffic(t, file, func(next int64) { replace(nthSecret(next-1) + "\n" + nthSecret(next)) })
}

// rotateUnderTraffic plays the provider: it switches secret in the middle of a
// burst, without telling the receiver, as soon as the receiver has been given the next one.
func rotateUnderTraffic(t *testing.T, keys schemes.Keys, install func(next int64)) {
	v, err := schemes.NewVerifier(schemes.Bluvo(), keys)
	require.NoError(t, err)
	s := startServer(t, middleware.Verify(v)(http.HandlerFunc(accept)), true)
	var current atomic.Int64
	deliver := func() {
		got, err := s.try(webhooktest.NewRequest(schemes.Bluvo(), nthSecret(current.Load()), []byte(event)))
		assert.NoError(t, err)
		assert.Equal(t, http.StatusNoContent, got.status)
	}
	for next := int64(1); next <= 40; next++ {
		var burst sync.WaitGroup
		for sender := range 8 {
			burst.Add(1)
			go func() {
				defer burst.Done()
				for round := range 5 {
					if sender == 0 && round == 2 {
						install(next)
						current.Store(next)
					}
					deliver()
				}
			}()
		}
		burst.Wait()
	}
}
