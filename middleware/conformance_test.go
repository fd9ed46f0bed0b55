package middleware_test

import (
	"bytes"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sealhook/sealhook/middleware"
	"github.com/sealhook/sealhook/schemes"
)

type vector struct {
	Scheme, Name, Method, URL string
	Secrets                   []string
	Now                       int64
	Headers                   [][2]string
	Body                      []byte `json:"body_base64"`
	Valid                     bool
	// Error is the text of the expected failure, where the file gives one.
	Error string
}

func TestOwnVectors(t *testing.T) {
	proved := map[string]bool{}
	for _, v := range runVectors(t, "testdata/vectors.json") {
		proved[v.Scheme] = proved[v.Scheme] || v.Valid
	}
	for _, s := range schemes.All() {
		assert.True(t, proved[s.Name()], "%s needs a case in testdata/make-vectors.sh", s)
	}
}

func TestOutsideVectors(t *testing.T) {
	folder := os.Getenv("SEALHOOK_VECTORS")
	if folder == "" {
		t.Skip("SEALHOOK_VECTORS does not name a folder of vector files")
	}
	files, err := filepath.Glob(filepath.Join(folder, "*.json"))
	require.NoError(t, err)
	require.NotEmpty(t, files, "no vector files in %s", folder)
	for _, file := range files {
		t.Logf("%s: %d cases", filepath.Base(file), len(runVectors(t, file)))
	}
}

func runVectors(t *testing.T, file string) []vector {
	content, err := os.ReadFile(file)
	require.NoError(t, err)
	var vectors []vector
	require.NoError(t, json.Unmarshal(content, &vectors))
	require.NotEmpty(t, vectors)
	for _, v := range vectors {
		t.Run(v.Scheme+"/"+v.Name, v.run)
	}
	return vectors
}

func (v vector) run(t *testing.T) {
	scheme, ok := schemes.Lookup(v.Scheme)
	require.True(t, ok)
	verifier, err := schemes.NewVerifier(scheme, schemes.Secrets(v.Secrets...),
		schemes.WithClock(func() time.Time { return time.Unix(v.Now, 0) }))
	require.NoError(t, err)
	var logs logBuffer
	h := middleware.Verify(verifier, logs.option())(http.HandlerFunc(echo))

	for _, r := range []*http.Request{v.request(), chunked(v.request())} {
		got := serve(h, r)
		if v.Valid {
			require.Equal(t, http.StatusOK, got.Code, logs.String())
			assert.Equal(t, string(v.Body), got.Body.String())
		} else {
			assert.Equal(t, http.StatusUnauthorized, got.Code)
			assert.Empty(t, got.Body.String())
			assert.Contains(t, logs.String(), v.Error)
		}
	}
}

func (v vector) request() *http.Request {
	r := httptest.NewRequest(v.Method, v.URL, bytes.NewReader(v.Body))
	for _, pair := range v.Headers {
		r.Header.Add(pair[0], pair[1])
	}
	return r
}
