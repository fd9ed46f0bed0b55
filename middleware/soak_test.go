package middleware_test

import (
	"bufio"
	"context"
	"fmt"
	"net"
	"net/http"
	"os"
	"runtime"
	"runtime/metrics"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sealhook/sealhook/middleware"
)

const (
	stallers     = 2000
	streamers    = 200
	hostileBytes = 5 << 20
	// maxRounds bounds each sender's requests, as the run's length bounds its time.
	maxRounds = 5000
)

var (
	forgedSignature = "X-Signature-SHA256: sha256=" + strings.Repeat("0", 64)
	forgedHead      = fmt.Sprintf("%s\r\nContent-Length: %d", forgedSignature, hostileBytes)
)

// TestSoak keeps senders and server in one process, so the heap that it measures is theirs together.
func TestSoak(t *testing.T) {
	length, opts := 35*time.Second, []middleware.Option{} // long enough for the default read timeout
	switch os.Getenv("SEALHOOK_SOAK") {
	case "":
		t.Skip("make soak runs this")
	case "short":
		length, opts = 6*time.Second, append(opts, middleware.WithReadTimeout(5*time.Second))
	}
	var mu sync.Mutex
	outcomes := map[middleware.Outcome]int{}
	s := startServer(t, guarded(t, accept, append(opts, middleware.WithObserver(func(_ *http.Request, o middleware.Observation) {
		mu.Lock()
		defer mu.Unlock()
		outcomes[o.Outcome]++
	}))...), false)
	goroutines := runtime.NumGoroutine()

	stalled := make([]rawConn, stallers)
	for i := range stalled {
		stalled[i] = s.dial(t, forgedHead)
		// Half of them first send a little.
		stalled[i].send(t, strings.Repeat("x", i%2*(64<<10)))
	}
	ctx, cancel := context.WithTimeout(t.Context(), length)
	defer cancel()
	var senders sync.WaitGroup
	repeat := func(pause time.Duration, send func()) {
		senders.Add(1)
		go func() {
			defer senders.Done()
			for round := 0; round < maxRounds && ctx.Err() == nil; round++ {
				send()
				time.Sleep(pause)
			}
		}()
	}
	junk := make([]byte, hostileBytes)
	for i := range streamers {
		repeat(100*time.Millisecond, func() { streamForgery(s.Listener.Addr(), junk, i%2 == 0) })
	}
	var genuine atomic.Int64
	for _, frame := range framings {
		for _, size := range []int{1 << 10, 64 << 10} {
			repeat(10*time.Millisecond, func() {
				got, err := s.try(frame(signed(strings.Repeat("x", size))))
				assert.NoError(t, err)
				assert.Equal(t, http.StatusNoContent, got.status)
				genuine.Add(1)
			})
		}
	}
	peakHeap, peakHeld := watchMemory(ctx)
	senders.Wait()

	for _, conn := range stalled {
		require.NoError(t, conn.SetDeadline(time.Now().Add(30*time.Second)))
		require.Contains(t, []int{http.StatusRequestTimeout, http.StatusServiceUnavailable}, conn.reply(t).status)
	}
	s.Client().CloseIdleConnections()
	for start := time.Now(); runtime.NumGoroutine() > goroutines && time.Since(start) < 30*time.Second; {
		time.Sleep(50 * time.Millisecond)
	}
	mu.Lock()
	defer mu.Unlock()
	t.Logf("peak heap %d MiB, peak budget %d MiB, %d genuine deliveries, outcomes %v", peakHeap>>20, peakHeld>>20, genuine.Load(), outcomes)
	assert.Less(t, peakHeap, uint64(1<<30))
	assert.LessOrEqual(t, peakHeld, int64(256<<20))
	assert.Positive(t, outcomes[middleware.OutcomeBudgetSpent], "the load reached the budget")
	assert.Positive(t, genuine.Load())
	assert.LessOrEqual(t, runtime.NumGoroutine(), goroutines)
	assert.Zero(t, middleware.ProcessBudgetHeld())
}

// streamForgery dawdles before the last byte, to hold memory. Being cut off is expected.
func streamForgery(addr net.Addr, body []byte, inChunks bool) {
	conn, err := net.DialTimeout("tcp", addr.String(), 10*time.Second)
	if err != nil {
		return
	}
	defer conn.Close()
	_ = conn.SetDeadline(time.Now().Add(20 * time.Second))
	head, tail := forgedHead+"\r\n", "x"
	if inChunks {
		head, tail = fmt.Sprintf("%s\r\nTransfer-Encoding: chunked\r\n\r\n%x", forgedSignature, len(body)), "x\r\n0\r\n\r\n"
	}
	_, _ = fmt.Fprintf(conn, "POST / HTTP/1.1\r\nHost: example.com\r\n%s\r\n", head)
	if _, err := conn.Write(body[1:]); err == nil {
		time.Sleep(300 * time.Millisecond)
		_, _ = conn.Write([]byte(tail))
		_, _ = bufio.NewReader(conn).ReadString('\n')
	}
}

// watchMemory counts garbage that is not yet collected as heap.
func watchMemory(ctx context.Context) (peakHeap uint64, peakHeld int64) {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	for ; ctx.Err() == nil; time.Sleep(5 * time.Millisecond) {
		metrics.Read(sample)
		peakHeap, peakHeld = max(peakHeap, sample[0].Value.Uint64()), max(peakHeld, middleware.ProcessBudgetHeld())
	}
	return peakHeap, peakHeld
}
