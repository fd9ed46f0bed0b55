package ratelimit

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestBurstThenRateWithACount(t *testing.T) {
	limiter, start := New(2, time.Second), time.Now()
	var got []string
	for _, milliseconds := range []time.Duration{0, 0, 0, 999, 1000, 1000, 60_000, 60_000, 60_000} {
		got = append(got, fmt.Sprint(limiter.Allow(start.Add(milliseconds*time.Millisecond))))
	}
	assert.Equal(t, []string{"0 true", "0 true", "0 false", "0 false", "2 true", "0 false", "1 true", "0 true", "0 false"}, got)
}
