// Package bodybuffer reads a stranger's body into one buffer of its exact
// size, taking memory only as the bytes arrive.
package bodybuffer

import (
	"errors"
	"io"
	"sync"
)

const (
	// Small is the size up to which a body is allocated on the sender's word
	// and is not charged to the budget.
	Small = 64 << 10

	chunkSize = 16 << 10
	// trustFactor is the share of a declared length (one part in this many)
	// that must arrive before the whole is allocated.
	trustFactor = 3
)

// The reasons for which Read gives up by itself.
var (
	ErrTooLarge = errors.New("the body is over the limit")
	ErrBudget   = errors.New("the buffer budget is spent")
)

type chunk [chunkSize]byte

// Chunks stage a body until its size is known or believed. The handler never sees one.
var chunks = sync.Pool{New: func() any { return new(chunk) }}

// Body is the result of Read.
type Body struct {
	Bytes []byte
	// Received counts the bytes read, also when reading failed.
	Received int64
	// Charged is what the caller must release to the budget.
	Charged int64
}

// Admit refuses a declared length that Read could not finish.
func Admit(declared, limit int64, budget *Budget) error {
	switch {
	case declared > limit:
		return ErrTooLarge
	case declared > Small && !budget.fits(declared):
		return ErrBudget
	}
	return nil
}

// Read reads src to its end. The declared length, which Admit has accepted,
// is only a hint: it is zero or negative if unknown, and may be wrong.
func Read(src io.Reader, declared, limit int64, budget *Budget) (Body, error) {
	r := reader{src: src, declared: declared, limit: limit, budget: budget}
	var body Body
	// Deferred, so that a reader that panics does not leak the budget.
	defer func() {
		r.dropStaged()
		budget.Release(r.charged - body.Charged)
	}()
	if err := r.readAll(); err != nil {
		return Body{Received: r.received}, err
	}
	body = Body{Bytes: r.head, Received: r.received, Charged: r.charged}
	return body, nil
}

// reader holds the bytes so far: head, and then the staged chunks.
type reader struct {
	src      io.Reader
	declared int64
	limit    int64
	budget   *Budget
	head     []byte
	staged   []*chunk
	received int64
	charged  int64
	ended    bool
}

func (r *reader) readAll() error {
	declared := r.declared
	if declared > Small {
		if err := r.stage(declared / trustFactor); err != nil {
			return err
		}
	}
	if declared > r.received && !r.ended {
		if err := r.charge(declared); err != nil {
			return err
		}
		r.gather(declared)
		n, err := r.fill(r.head[len(r.head):declared])
		if r.head = r.head[:len(r.head)+n]; err != nil {
			return err
		}
	}
	if err := r.stage(r.limit); err != nil {
		return err
	}
	if r.received > int64(len(r.head)) {
		r.gather(r.received)
	}
	return nil
}

// stage reads chunks until more than enough bytes have arrived or the body ends.
func (r *reader) stage(enough int64) error {
	for !r.ended && r.received <= enough {
		next := chunks.Get().(*chunk)
		room := min(chunkSize-1, r.limit-r.received) + 1
		n, err := r.fill(next[:room])
		if n == 0 {
			chunks.Put(next)
			return err
		}
		r.staged = append(r.staged, next)
		if err != nil {
			return err
		}
		if r.received > r.limit {
			return ErrTooLarge
		}
		if err := r.charge(r.received); err != nil {
			return err
		}
	}
	return nil
}

// fill is io.ReadFull, except that it keeps a clean end apart from a body cut short.
func (r *reader) fill(buffer []byte) (int, error) {
	filled := 0
	for filled < len(buffer) && !r.ended {
		n, err := r.src.Read(buffer[filled:])
		filled += n
		r.received += int64(n)
		if r.ended = err == io.EOF; err != nil && !r.ended {
			return filled, err
		}
	}
	return filled, nil
}

// gather moves everything received into a new head of the given capacity.
func (r *reader) gather(capacity int64) {
	head := append(make([]byte, 0, capacity), r.head...)
	for _, staged := range r.staged {
		head = append(head, staged[:min(chunkSize, r.received-int64(len(head)))]...)
	}
	r.head = head
	r.dropStaged()
}

func (r *reader) dropStaged() {
	// Idle chunks are memory that no budget counts, so under a flood they go to the collector.
	if r.charged == 0 || r.budget.Held()-r.charged < r.budget.limit/2 {
		for _, staged := range r.staged {
			chunks.Put(staged)
		}
	}
	r.staged = nil
}

// charge counts a body that is known to be large from its first bytes.
func (r *reader) charge(size int64) error {
	if max(size, r.declared) <= Small || size <= r.charged {
		return nil
	}
	if !r.budget.take(size - r.charged) {
		return ErrBudget
	}
	r.charged = size
	return nil
}
