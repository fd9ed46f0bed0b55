package middleware

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"log/slog"
	"net/http"

	"github.com/sealhook/sealhook/schemes"
)

// Delivery is a verified request: what was proved, and the raw body. Printing,
// logging or encoding it leaves the body out.
type Delivery struct {
	schemes.Result
	// Body is the bytes received. They belong to the handler, which may keep
	// them after it returns. The request's Body reads from the same bytes.
	Body []byte `json:"-"`
}

// FromContext returns the delivery that the middleware verified. It returns
// false for a request that did not come through the middleware.
func FromContext(ctx context.Context) (Delivery, bool) {
	verified, ok := ctx.Value(deliveryKey{}).(*restoredBody)
	if !ok {
		return Delivery{}, false
	}
	return verified.delivery, true
}

// Format prints everything but the body, whatever the verb.
func (d Delivery) Format(f fmt.State, _ rune) {
	_, _ = fmt.Fprintf(f, "Delivery(scheme %s, key %d, id %q, time %v, %d body bytes)", d.Scheme, d.KeyIndex, d.ID, d.Time, len(d.Body))
}

// LogValue logs everything but the body.
func (d Delivery) LogValue() slog.Value {
	attrs := []slog.Attr{slog.String("scheme", d.Scheme), slog.Int("key_index", d.KeyIndex), slog.Int("body_bytes", len(d.Body))}
	if d.ID != "" {
		attrs = append(attrs, slog.String("id", d.ID))
	}
	if !d.Time.IsZero() {
		attrs = append(attrs, slog.Time("time", d.Time))
	}
	return slog.GroupValue(attrs...)
}

type deliveryKey struct{}

// restoredBody holds the delivery and its reader in one allocation.
type restoredBody struct {
	delivery Delivery
	reader   bytes.Reader
}

func (b *restoredBody) reopen() (io.ReadCloser, error) {
	if len(b.delivery.Body) == 0 {
		return http.NoBody, nil
	}
	return io.NopCloser(bytes.NewReader(b.delivery.Body)), nil
}

func (a *attempt) delivery() Delivery { return Delivery{a.identity.Result, a.body} }

// restored returns a copy of the request. The server still needs the original's Body.
func (a *attempt) restored() *http.Request {
	body := &restoredBody{delivery: a.delivery()}
	r := a.r.WithContext(context.WithValue(a.r.Context(), deliveryKey{}, body))
	r.Body, r.GetBody = http.NoBody, body.reopen
	r.ContentLength, r.TransferEncoding = int64(len(a.body)), nil
	if len(a.body) > 0 {
		body.reader.Reset(a.body)
		r.Body = io.NopCloser(&body.reader)
	}
	return r
}
