package gridfile

import (
	"bytes"
	"cmp"
	"io"
	"runtime"
	"sync"
	"sync/atomic"
)

// batchSize is the number of items whose text, some 200 KiB, is worth a write.
const batchSize = 1024

// WriteEach writes count items in order, and stops at the first that fails. The
// text is made on all cores. Each calls start once, for the function that
// writes item i to w.
func WriteEach(out io.Writer, count int, start func(w *Writer) func(i int)) error {
	batches := (count + batchSize - 1) / batchSize
	var (
		workers sync.WaitGroup
		taken   atomic.Int32
		turn    = sync.NewCond(&sync.Mutex{})
		written int // batches; it and err are guarded by turn
		err     error
	)
	// pass waits for a batch's turn, and reports whether all is well so far.
	pass := func(batch int, text *bytes.Buffer, failure error) bool {
		turn.L.Lock()
		defer turn.L.Unlock()
		for written < batch {
			turn.Wait()
		}
		if err = cmp.Or(err, failure); err == nil {
			_, err = text.WriteTo(out)
		}
		written++
		turn.Broadcast()
		return err == nil
	}
	for range min(runtime.GOMAXPROCS(0), batches) {
		workers.Go(func() {
			var text bytes.Buffer
			w := NewWriter(&text)
			write := start(w)
			for batch := int(taken.Add(1)) - 1; batch < batches; batch = int(taken.Add(1)) - 1 {
				for i := batch * batchSize; i < min((batch+1)*batchSize, count); i++ {
					write(i)
				}
				if !pass(batch, &text, w.Flush()) {
					return
				}
			}
		})
	}
	workers.Wait()
	return err
}
