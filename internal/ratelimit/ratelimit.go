// Package ratelimit bounds how often a stranger can make the server log or work.
package ratelimit

import (
	"sync"
	"time"
)

// Limiter allows a burst of events, and then one for each interval.
type Limiter struct {
	burst    int
	interval time.Duration

	mu sync.Mutex
	// paidUntil is when the events allowed so far will have been earned.
	paidUntil time.Time
	refused   int
}

// New returns a limiter whose whole burst is available.
func New(burst int, interval time.Duration) *Limiter {
	return &Limiter{burst: burst, interval: interval}
}

// Allow reports whether an event may happen now and, if so, how many were
// refused since the last one that was allowed.
func (l *Limiter) Allow(now time.Time) (refused int, ok bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.paidUntil.Before(now) {
		l.paidUntil = now
	}
	if l.paidUntil.Sub(now) > time.Duration(l.burst-1)*l.interval {
		l.refused++
		return 0, false
	}
	l.paidUntil = l.paidUntil.Add(l.interval)
	refused, l.refused = l.refused, 0
	return refused, true
}
