package router

// perWorker returns one piece of scratch space for each worker.
func perWorker[T any](r *run, create func() T) []T {
	scratch := make([]T, r.team.Size())
	for i := range scratch {
		scratch[i] = create()
	}
	return scratch
}

// each calls do(worker, i) for every i below n on all threads, and reports progress.
func (r *run) each(n int, do func(worker, i int)) {
	const reportEvery = 1024
	calls := 0
	r.team.For(n, func(worker, i int) {
		do(worker, i)
		if worker == 0 {
			calls++
			if calls%reportEvery == 0 {
				r.progress(i, n)
			}
		}
	})
}

// inChunks cuts the numbers below n into runs, and returns in order what do makes
// of each. The runs do not depend on the threads, so neither do sums over them.
func inChunks[T any](r *run, n int, do func(worker, first, end int) T) []T {
	const chunk = 1024
	results := make([]T, (n+chunk-1)/chunk)
	r.team.For(len(results), func(worker, i int) { results[i] = do(worker, i*chunk, min((i+1)*chunk, n)) })
	return results
}
