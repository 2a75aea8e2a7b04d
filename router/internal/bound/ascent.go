package bound

import (
	"context"
	"math"

	"lambdaroute/internal/parallel"
)

const (
	// The ISPD98 circuits gain under a tile a round after some 30 rounds.
	maxRounds = 40
	// The rounds end sooner when so many in a row gain under leastGain.
	patience  = 5
	leastGain = tileCost / 64
	// quickEffort lets a dual ascent and the heuristics finish, which is enough to
	// find trees. The last searches go on from there to mostEffort, by effortFactor.
	quickEffort  = 4
	effortFactor = 4
	mostEffort   = 1 << 12
	// The last searches are left the work of reservedRounds quick rounds.
	reservedRounds = 3
	// batchNets is the number of searches between two looks at the work done.
	batchNets = 256
)

// relaxation is the state of one proof.
type relaxation struct {
	*grid
	nets         []net
	team         *parallel.Team
	searchers    []searcher
	work, budget int64
}

// ascend returns the best bound over a series of prices, the first of which are 0.
func (r *relaxation) ascend(ctx context.Context) (proved int64) {
	if r.price == nil || ctx.Err() != nil {
		for i := range r.nets {
			proved += r.nets[i].floor
		}
		return proved
	}
	r.forgetBounds()
	unpriced := r.refine(ctx, quickEffort)
	for i := range r.nets {
		r.nets[i].floor = r.nets[i].bound
	}
	proved = r.choosePrices(ctx, unpriced)
	r.forgetBounds()
	for effort := int64(quickEffort * effortFactor); effort <= mostEffort && ctx.Err() == nil; effort *= effortFactor {
		proved = max(proved, r.refine(ctx, effort).proved)
	}
	return proved
}

// choosePrices generates columns: it fits prices to the known trees, and looks for
// cheaper trees at those prices, round after round. It sets the most promising
// prices, and returns the most that any round proved.
func (r *relaxation) choosePrices(ctx context.Context, best outcome) (proved int64) {
	m, roundWork := newMaster(r.grid), r.work
	proved = best.proved
	var bestPrices []pricedSlot
	// The first prices overshoot and do worse than none, so gains count from them.
	record, recordRound := int64(math.MinInt64), 0
	for round := 0; round < min(maxRounds, recordRound+1+patience); round++ {
		if r.work+reservedRounds*roundWork >= r.budget || ctx.Err() != nil {
			break
		}
		before := r.work
		r.work += m.fit(ctx, r.nets)
		r.forgetBounds()
		last := r.refine(ctx, quickEffort)
		proved, roundWork = max(proved, last.proved), r.work-before
		if last.hoped > best.hoped {
			best, bestPrices = last, append(bestPrices[:0], r.priced...)
		}
		if last.hoped >= record+leastGain {
			record, recordRound = last.hoped, round
		}
	}
	r.setPrices(bestPrices)
	return proved
}

// outcome is the value of the relaxation at some prices. It lies between what is
// proved and what the cheapest known trees give.
type outcome struct{ proved, hoped int64 }

// forgetBounds must follow every change of prices.
func (r *relaxation) forgetBounds() {
	for i := range r.nets {
		r.nets[i].bound = r.nets[i].floor
	}
}

// refine searches for the nets whose cheapest tree is not proved, as far as the
// work allows. The others keep the bound that they have.
func (r *relaxation) refine(ctx context.Context, effort int64) (o outcome) {
	var open []*net
	for i := range r.nets {
		n := &r.nets[i]
		n.known = r.cheapestKnown(n)
		if n.bound < n.known {
			open = append(open, n)
		}
	}
	for from := 0; from < len(open) && r.work < r.budget && ctx.Err() == nil; from += batchNets {
		batch := open[from:min(from+batchNets, len(open))]
		allowance := (r.budget - r.work) / int64(len(batch))
		// The largest go first, so that no thread is left with one at the end.
		r.team.For(len(batch), func(worker, i int) {
			r.searchers[worker].search(ctx, r.grid, batch[len(batch)-1-i], effort, allowance)
		})
		for i := range r.searchers {
			r.work += r.searchers[i].work
			r.searchers[i].work = 0
		}
	}
	for i := range r.nets {
		o.proved += r.nets[i].bound
		o.hoped += r.nets[i].known
	}
	for _, p := range r.priced {
		all := int64(p.price) * int64(r.tracks(p.slot))
		o.proved, o.hoped = o.proved-all, o.hoped-all
	}
	return o
}
