package gridfile

import (
	"io"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
)

type panickingWriter struct{}

func (panickingWriter) Write([]byte) (int, error) { panic("in the output") }

func TestAPanicWhileWritingIsAnErrorAndHoldsNoBatchUp(t *testing.T) {
	const batches = 8
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	write := func(out io.Writer, faultyItem int) error {
		return WriteEach(out, batches*batchSize, func(w *Writer) func(int) {
			return func(i int) {
				if i == faultyItem {
					panic("in an item")
				}
				w.Line("item", i)
			}
		})
	}
	assert.ErrorContains(t, write(io.Discard, batchSize), "internal error: in an item")
	assert.ErrorContains(t, write(panickingWriter{}, -1), "internal error: in the output")
}
