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

func TestEachEventIsHandledOnce(t *testing.T) {
	mux, err := newMux("secret")
	require.NoError(t, err)
	send := func(body string, age time.Duration) string {
		reply := deliver.To(mux, "/webhooks/payengine", schemes.PayEngine(), "secret", body, webhooktest.WithTime(time.Now().Add(-age)))
		assert.Equal(t, http.StatusOK, reply.Code)
		return reply.Body.String()
	}
	assert.Equal(t, "handled\n", send(`{"id":"1"}`, time.Minute))
	assert.Empty(t, send(`{"id":"1"}`, 0))
	assert.Equal(t, "handled\n", send(`{"id":"2"}`, 0))
}
