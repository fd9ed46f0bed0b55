package main

import (
	"context"
	"errors"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sealhook/sealhook/examples/internal/deliver"
	"github.com/sealhook/sealhook/schemes"
)

func TestEachTenantHasItsOwnSecret(t *testing.T) {
	router := newRouter(func(_ context.Context, tenant string) (string, error) {
		if tenant == "unlucky" {
			return "", errors.New("database is down")
		}
		return map[string]string{"acme": "a", "globex": "g"}[tenant], nil
	})
	for tenant, want := range map[string]int{
		"acme": http.StatusOK, "globex": http.StatusUnauthorized, "nobody": http.StatusUnauthorized, "unlucky": http.StatusServiceUnavailable,
	} {
		assert.Equal(t, want, deliver.To(router, "/webhooks/"+tenant, schemes.PayEngine(), "a", "{}").Code, tenant)
	}
}
