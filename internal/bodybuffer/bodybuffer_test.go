package bodybuffer

import (
	"bytes"
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEverySizeUnderEveryDeclaredLength(t *testing.T) {
	data := make([]byte, 10*chunkSize)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	sizes := []int64{0, 1, chunkSize - 1, chunkSize, chunkSize + 1, Small, Small + 1, 6 * chunkSize, 9*chunkSize + 7}
	for _, size := range sizes {
		for _, declared := range append(sizes, -1) {
			for _, wrap := range []func(io.Reader) io.Reader{iotest.HalfReader, iotest.DataErrReader} {
				for _, limit := range []int64{size - 1, size, math.MaxInt64} {
					budget := NewBudget(1 << 30)
					if limit < 0 || Admit(declared, limit, budget) != nil {
						continue
					}
					body, err := Read(wrap(bytes.NewReader(data[:size])), declared, limit, budget)
					if size > limit {
						require.ErrorIs(t, err, ErrTooLarge)
					} else {
						require.NoError(t, err)
						require.True(t, bytes.Equal(data[:size], body.Bytes), "size %d, declared %d", size, declared)
					}
					budget.Release(body.Charged)
					require.Zero(t, budget.Held())
				}
			}
		}
	}
}

func TestADeclaredLengthAloneCostsLittle(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := Read(iotest.ErrReader(io.ErrUnexpectedEOF), 5<<20, 5<<20, NewBudget(1))
	runtime.ReadMemStats(&after)
	assert.ErrorIs(t, err, io.ErrUnexpectedEOF)
	assert.LessOrEqual(t, after.TotalAlloc-before.TotalAlloc, uint64(Small))
}

type panickingReader struct{}

func (panickingReader) Read([]byte) (int, error) { panic("broken reader") }

func TestPanicReturnsTheBudget(t *testing.T) {
	budget := NewBudget(1 << 20)
	assert.Panics(t, func() {
		_, _ = Read(io.MultiReader(bytes.NewReader(make([]byte, 2*Small)), panickingReader{}), -1, 1<<20, budget)
	})
	assert.Zero(t, budget.Held())
}
