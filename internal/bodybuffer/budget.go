package bodybuffer

import "sync/atomic"

// Budget bounds the bytes that large bodies hold between them.
type Budget struct {
	limit int64
	held  atomic.Int64
}

// NewBudget returns a budget of limit bytes.
func NewBudget(limit int64) *Budget { return &Budget{limit: limit} }

// Held is the number of bytes now charged.
func (b *Budget) Held() int64 { return b.held.Load() }

// Release gives back what a successful Read charged.
func (b *Budget) Release(charged int64) {
	if charged > 0 {
		b.held.Add(-charged)
	}
}

func (b *Budget) fits(n int64) bool { return n <= b.limit-b.held.Load() }

func (b *Budget) take(n int64) bool {
	for {
		held := b.held.Load()
		if n > b.limit-held {
			return false
		}
		if b.held.CompareAndSwap(held, held+n) {
			return true
		}
	}
}
