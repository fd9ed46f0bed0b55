package main

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sealhook/sealhook/examples/internal/deliver"
	"github.com/sealhook/sealhook/schemes"
)

func replyTo(h http.Handler, secret string) string {
	return deliver.To(h, "/webhooks/bluvo", schemes.Bluvo(), secret, "{}").Body.String()
}

func TestKeyring(t *testing.T) {
	h, err := fromKeyring("old", strings.NewReader("new\n"))
	require.NoError(t, err)
	assert.Eventually(t, func() bool { return replyTo(h, "new") == "verified with key 1\n" }, 10*time.Second, 10*time.Millisecond)
	assert.Equal(t, "verified with key 0\n", replyTo(h, "old"))
}

func TestFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "secrets")
	require.NoError(t, os.WriteFile(path, []byte("old\n"), 0o600))
	h, err := fromFile(path)
	require.NoError(t, err)
	assert.Empty(t, replyTo(h, "new"))
	require.NoError(t, os.WriteFile(path, []byte("old\nnew\n"), 0o600))
	assert.Equal(t, "verified with key 1\n", replyTo(h, "new"))
}
