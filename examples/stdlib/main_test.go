package main

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sealhook/sealhook/examples/internal/deliver"
	"github.com/sealhook/sealhook/schemes"
)

func TestOnlyBluvoGetsIn(t *testing.T) {
	mux, err := newMux("secret")
	require.NoError(t, err)
	assert.Equal(t, http.StatusNoContent, deliver.To(mux, "/webhooks/bluvo", schemes.Bluvo(), "secret", "{}").Code)
	assert.Equal(t, http.StatusUnauthorized, deliver.To(mux, "/webhooks/bluvo", schemes.Bluvo(), "wrong", "{}").Code)

	_, err = newMux("")
	assert.ErrorIs(t, err, schemes.ErrNoKey)
}
