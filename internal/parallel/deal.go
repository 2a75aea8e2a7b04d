package parallel

import (
	"iter"
	"math/rand/v2"
)

// Deal cuts a list into equal runs of at most so many items, and deals each run
// out over so many batches, as cards are. Neighbours in the list thus come soon
// after one another, yet not in one batch. A batch is valid until the next. With
// random, which may be nil, a run's batches come in a random order.
func Deal(items []int32, run, batches int, random *rand.Rand) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		var batch []int32
		firsts := make([]int, batches)
		for i := range firsts {
			firsts[i] = i
		}
		for runs := (len(items) + run - 1) / run; runs > 0; runs-- {
			cards := items[:len(items)/runs]
			items = items[len(cards):]
			if random != nil {
				random.Shuffle(batches, func(i, j int) { firsts[i], firsts[j] = firsts[j], firsts[i] })
			}
			for _, first := range firsts {
				batch = batch[:0]
				for i := first; i < len(cards); i += batches {
					batch = append(batch, cards[i])
				}
				if len(batch) > 0 && !yield(batch) {
					return
				}
			}
		}
	}
}
