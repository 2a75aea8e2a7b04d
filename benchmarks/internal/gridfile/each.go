package gridfile

import (
	"bytes"
	"cmp"
	"io"
	"runtime"
	"sync"
	"sync/atomic"

	"lambdaroute/internal/bug"
	"lambdaroute/internal/parallel"
)

// batchSize is the number of items whose text, some 200 KiB, is worth a write.
const batchSize = 1024

// WriteEach writes count items in order, and stops at the first that fails. The
// text is made on all cores. Each calls start once, for the function that
// writes item i to w.
func WriteEach(out io.Writer, count int, start func(w *Writer) func(i int)) error {
	batches := (count + batchSize - 1) / batchSize
	var (
		taken   atomic.Int32
		turn    = sync.NewCond(&sync.Mutex{})
		written int // batches; it and err are guarded by turn
		err     error
	)
	// pass waits for a batch's turn, and reports whether all is well so far. Every
	// batch must pass, even after a panic, or the later ones would wait for ever.
	pass := func(batch int, text *bytes.Buffer, failure error) bool {
		turn.L.Lock()
		defer turn.L.Unlock()
		for written < batch {
			turn.Wait()
		}
		if err = cmp.Or(err, failure); err == nil {
			err = catching(func() error {
				_, err := text.WriteTo(out)
				return err
			})
		}
		written++
		turn.Broadcast()
		return err == nil
	}
	workers := min(runtime.GOMAXPROCS(0), batches)
	parallel.For(max(workers, 1), workers, func(_, _ int) {
		var text bytes.Buffer
		w := NewWriter(&text)
		write := start(w)
		for batch := int(taken.Add(1)) - 1; batch < batches; batch = int(taken.Add(1)) - 1 {
			failure := catching(func() error {
				for i := batch * batchSize; i < min((batch+1)*batchSize, count); i++ {
					write(i)
				}
				return w.Flush()
			})
			if !pass(batch, &text, failure) {
				return
			}
		}
	})
	return err
}

// catching returns the error of do, or its panic.
func catching(do func() error) (err error) {
	if caught := bug.Catch(func() { err = do() }); caught != nil {
		return caught
	}
	return err
}
