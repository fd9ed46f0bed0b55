package middleware

import (
	"cmp"
	"log/slog"
	"time"

	"github.com/sealhook/sealhook/internal/ratelimit"
)

func newLogLimiter() *ratelimit.Limiter { return ratelimit.New(10, time.Second) }

// logger limits each kind of line apart, so that a flood of forgeries cannot hide a failing store.
type logger struct {
	to       *slog.Logger // nil means slog.Default at the time of writing
	refusals map[Outcome]*ratelimit.Limiter
	settling *ratelimit.Limiter
}

func newLogger() logger {
	l := logger{refusals: map[Outcome]*ratelimit.Limiter{}, settling: newLogLimiter()}
	for outcome := range refusalStatus {
		l.refusals[outcome] = newLogLimiter()
	}
	return l
}

func (l logger) limited(limiter *ratelimit.Limiter, a *attempt, message string, err error, attrs []slog.Attr) {
	suppressed, ok := limiter.Allow(time.Now())
	if !ok {
		return
	}
	if suppressed > 0 {
		attrs = append(attrs, slog.Int("suppressed", suppressed))
	}
	l.write(a, message, err, attrs)
}

// write names the route and not the path, since people put credentials in webhook URLs.
func (l logger) write(a *attempt, message string, err error, attrs []slog.Attr) {
	common := []slog.Attr{
		slog.String("scheme", a.verifier.Scheme().Name()),
		slog.String("error", err.Error()),
		slog.String("route", a.r.Pattern),
		slog.String("remote", a.r.RemoteAddr),
	}
	cmp.Or(l.to, slog.Default()).LogAttrs(a.r.Context(), slog.LevelWarn, message, append(common, attrs...)...)
}
