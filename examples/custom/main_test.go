package main

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sealhook/sealhook/examples/internal/deliver"
	"github.com/sealhook/sealhook/middleware/webhooktest"
	"github.com/sealhook/sealhook/schemes"
)

func TestAcme(t *testing.T) {
	mux, err := newMux("secret")
	require.NoError(t, err)
	scheme, err := schemes.Custom(acme)
	require.NoError(t, err)
	stale := webhooktest.WithTime(time.Now().Add(-time.Hour))
	assert.Equal(t, http.StatusNoContent, deliver.To(mux, "/webhooks/acme", scheme, "secret", "{}").Code)
	assert.Equal(t, http.StatusUnauthorized, deliver.To(mux, "/webhooks/acme", scheme, "secret", "{}", stale).Code)
}
