package middleware

import (
	"log/slog"
	"math"
	"net/http"
	"time"

	"github.com/sealhook/sealhook/internal/bodybuffer"
	"github.com/sealhook/sealhook/internal/ratelimit"
)

const (
	defaultReadTimeout = 30 * time.Second
	defaultBudgetBytes = 256 << 20
)

// processBudget is shared, so that adding routes does not multiply the memory at risk.
var processBudget = bodybuffer.NewBudget(defaultBudgetBytes)

// guard is the configuration of one call to Verify or Select.
type guard struct {
	choose       Selector
	maxBodyBytes int64 // zero means the scheme's
	readTimeout  time.Duration
	budget       *bodybuffer.Budget

	publicBase     string
	trustForwarded bool

	log          logger
	errorHandler func(http.ResponseWriter, *http.Request, *Refusal)
	observer     func(*http.Request, Observation)
	explainer    *ratelimit.Limiter
	replay       *replayGuard
}

func newGuard(choose Selector, opts []Option) *guard {
	g := &guard{choose: choose, readTimeout: defaultReadTimeout, budget: processBudget, log: newLogger()}
	for _, opt := range opts {
		if opt.apply != nil {
			opt.apply(g)
		}
	}
	if g.budget == processBudget && g.maxBodyBytes > defaultBudgetBytes {
		// Otherwise a body that the limit allows could never get through.
		g.budget = bodybuffer.NewBudget(g.maxBodyBytes)
	}
	return g
}

// Option changes how [Verify] or [Select] treats requests.
type Option struct{ apply func(*guard) }

// WithMaxBodyBytes sets the size above which a body gets 413. The default is
// the scheme's: 5 MiB, or more where the provider documents more.
func WithMaxBodyBytes(n int64) Option {
	mustHold(n > 0, "WithMaxBodyBytes needs a positive limit")
	return Option{func(g *guard) { g.maxBodyBytes = min(n, math.MaxInt) }}
}

// WithReadTimeout sets how long a sender may take over the body before it gets
// 408. The default is 30 seconds. A server's own ReadTimeout takes its place.
func WithReadTimeout(d time.Duration) Option {
	mustHold(d > 0, "WithReadTimeout needs a positive duration")
	return Option{func(g *guard) { g.readTimeout = d }}
}

// WithBufferBudget bounds the bytes that are buffered and not yet verified.
// Past it a large body gets 503, while bodies up to 64 KiB are still served.
// Keep it above the body limit.
//
// By default the whole process shares 256 MiB. Middleware that is given the same
// Option value shares one budget of n bytes instead.
func WithBufferBudget(n int64) Option {
	mustHold(n > 0, "WithBufferBudget needs a positive number of bytes")
	budget := bodybuffer.NewBudget(n)
	return Option{func(g *guard) { g.budget = budget }}
}

// WithLogger sets where refusals are logged, in place of [slog.Default]. For
// silence, pass a logger with [slog.DiscardHandler].
func WithLogger(l *slog.Logger) Option {
	mustHold(l != nil, "WithLogger needs a logger")
	return Option{func(g *guard) { g.log.to = l }}
}

// WithErrorHandler replaces the reply to a refused request. The refusal is
// still logged, and the default headers are already set. If the handler writes
// nothing, the refusal's own status is sent.
//
// Do not send the refusal's error or explanation: they are for the operator.
func WithErrorHandler(handle func(http.ResponseWriter, *http.Request, *Refusal)) Option {
	mustHold(handle != nil, "WithErrorHandler needs a function")
	return Option{func(g *guard) { g.errorHandler = handle }}
}

// WithObserver sets a function that is called once for each request, for
// metrics, just before the handler runs or the refusal is sent.
func WithObserver(observe func(*http.Request, Observation)) Option {
	mustHold(observe != nil, "WithObserver needs a function")
	return Option{func(g *guard) { g.observer = observe }}
}

// WithExplain runs [schemes.Verifier.Explain] on requests that fail, and gives
// the findings to the log and the error handler, never to the sender. Strangers
// can trigger that work, so after the first 5 it runs once in 10 seconds.
func WithExplain() Option {
	return Option{func(g *guard) { g.explainer = ratelimit.New(5, 10*time.Second) }}
}
