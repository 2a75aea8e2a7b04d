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

// chunk is the items that inChunks takes together.
const chunk = 1024

// inChunks cuts the numbers below n into runs, and returns in order what do makes
// of each. The runs do not depend on the threads, so neither do sums over them.
func inChunks[T any](r *run, n int, do func(worker, first, end int) T) []T {
	results := make([]T, (n+chunk-1)/chunk)
	r.team.For(len(results), func(worker, i int) { results[i] = do(worker, i*chunk, min((i+1)*chunk, n)) })
	return results
}

// fetchTogether is the nets whose waits for memory can overlap.
const fetchTogether = 16

// fetch reads from the records of several nets and their shapes in one go, so that their waits
// for memory overlap.
//
//go:noinline
func (r *run) fetch(nets []int32, read func(*net) int) (sum int) { //nolint:unparam // The result keeps the reads.
	for _, i := range nets {
		sum += read(&r.nets[i])
	}
	return sum
}

// inGroups calls do on all threads, for groups of nets that are worth fetching together.
func (r *run) inGroups(nets []int32, do func(worker int, group []int32)) {
	const groupsPerWorker = 8 // Fewer would keep threads waiting at the end.
	size := min(len(nets)/(groupsPerWorker*r.team.Size())+1, fetchTogether)
	r.team.For((len(nets)+size-1)/size, func(worker, i int) { do(worker, nets[i*size:min((i+1)*size, len(nets))]) })
}
