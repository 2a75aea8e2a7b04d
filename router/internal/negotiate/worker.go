package negotiate

import (
	"math"
	"slices"

	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// worker reroutes nets on one thread. In a batch, it changes nothing that another reads.
type worker struct {
	*Session
	gauge   *tree.Gauge
	maze    *maze.Worker
	propose Proposer
	// fence is the region that it owns, or nil in a batch.
	fence   *tree.Box
	account account

	pins tree.Pins
	// own is what the net at hand takes now, and proposed what its proposal would.
	own, proposed                         tree.Bill
	charges                               []resource.Charge
	ledger                                resource.Ledger
	current, proposal, improved, cheapest tree.Tree
	// changes holds those of the batch's candidates.
	changes []resource.Charge
	pile    resource.Pile
	packer  tree.Packer
	// fetched keeps the compiler from dropping the reads of fetch.
	fetched int
}

// candidate is a new tree for a net, with what it changes in the demand.
type candidate struct {
	tree    tree.Packed
	size    tree.Size
	bounds  tree.Box
	changes []resource.Charge
	// overflows says that it lay on an overfull slot once its batch was placed.
	overflows bool
}

// fetch reads from several nets in one go, so that their waits for memory overlap.
func (w *worker) fetch(nets []int32) {
	sum := 0
	for _, net := range nets {
		t := w.Trees[net]
		sum += int(t[0]+t[len(t)-1]) + int(w.nets[net].failures) + w.Width(int(net))
	}
	w.fetched = sum
}

// lookAt sets own to the bill of a net's tree.
func (w *worker) lookAt(net int) {
	w.turnTo(net)
	w.gauge.Itemize(&w.own, w.unpack(net), w.Width(net))
}

// unpack returns a net's tree, which holds until the next call.
func (w *worker) unpack(net int) tree.Tree {
	w.current = w.Trees[net].Unpack(w.current)
	return w.current
}

// turnTo has the meter charge wires as a net's.
func (w *worker) turnTo(net int) {
	if w.PinTiles != nil {
		w.gauge.Meter.PinTiles = w.PinTiles(net)
	}
}

// movablePins returns a net's pins if any has several places, else nil.
func (w *worker) movablePins(net int) *tree.Pins {
	if w.MovablePins(&w.pins, net) {
		return &w.pins
	}
	return nil
}

// reroute returns a cheaper tree for a net, or a candidate without one.
func (w *worker) reroute(net int, r *round) candidate {
	n, limits := &w.nets[net], r.limits
	if limits.Junctions && !limits.MarkedOnly && !n.isLeast && !n.hasHadJunctions && len(w.Trees[net]) > 2 && w.Costs.OnGrid() {
		n.floor, n.failures, n.hasHadJunctions = 0, 0, true // That floor was one of paths alone.
	}
	if !r.propose && !r.exact && !w.isDue(net, r, true) {
		return candidate{}
	}
	limits.Fence = w.fence
	w.lookAt(net)
	marked := w.Costs.AnyMarked(w.own.Charges())
	if limits.MarkedOnly && !marked {
		return candidate{}
	}
	w.gauge.View.RipUp(w.Width(net), w.own.Charges())
	var cost int64
	if !limits.MarkedOnly || r.propose {
		cost = n.size.Cost() + w.own.SlotCost()
	}
	limits.Tidy = limits.Tidy && n.moved
	// Only the exact search can get below the floor of the local moves.
	isAtFloor := !limits.MarkedOnly && !limits.Tidy && !limits.Liquid && cost < n.floor+limits.MinGain
	if isAtFloor && (!r.exact || n.isLeast) {
		return candidate{}
	}

	start, pins, isNew := &w.own, w.movablePins(net), false
	if r.propose && !isAtFloor && w.proposesBelow(cost-limits.MinGain, net, pins) {
		start, isNew = &w.proposed, true
	}
	best := start.Tree
	if r.search && !isAtFloor && w.isDue(net, r, marked) && w.search(net, start, pins, limits) {
		best, isNew = w.improved, true
	}
	if r.exact && pins == nil {
		limits.PricedOnly, limits.Draw = n.isLeast && n.size.Cost() < n.floor+limits.MinGain, drawFor(net, w.rounds, w.Seed)
		var found bool
		w.cheapest, found = w.maze.Cheapest(w.ctx, w.cheapest, best, w.Width(net), limits)
		if found && w.costOf(w.cheapest, net) < w.costOf(best, net)-limits.MinGain {
			best, isNew = w.cheapest, true
		} else if isAtFloor && len(best) <= tuning.MostExactPins {
			n.isLeast = true
		}
	}
	if !isNew {
		return candidate{}
	}
	return w.candidateOf(net, best, w.packer.Alone(best))
}

// proposesBelow reports whether the proposer has a tree that costs less than a bound. Its bill is then in proposed.
func (w *worker) proposesBelow(bound int64, net int, pins *tree.Pins) bool {
	w.proposal = w.propose(w.proposal, w.own.Tree, net, pins)
	if slices.Equal(w.proposal, w.own.Tree) {
		return false
	}
	w.gauge.Itemize(&w.proposed, w.proposal, w.Width(net))
	return w.gauge.Size(w.proposal).Cost()+w.proposed.SlotCost() < bound
}

// search leaves a tree that is cheaper than start in improved, if local moves find one.
func (w *worker) search(net int, start *tree.Bill, pins *tree.Pins, limits maze.Limits) (found bool) {
	n := &w.nets[net]
	limits.PricedOnly = !limits.Tidy && !limits.Liquid && n.size.Cost() < n.floor+limits.MinGain
	limits.Draw = drawFor(net, w.rounds, w.Seed)
	w.improved, found = w.maze.Improve(w.improved, start, pins, limits)
	n.failures = min(n.failures+1, math.MaxInt8)
	if found {
		n.moved, n.failures = true, 0
	}
	if n.floor == 0 && !limits.MarkedOnly {
		n.floor = n.size.Cost()
	}
	return found
}

// drawFor returns bits that look random, and differ from net to net and from round to round.
func drawFor(net, round int, seed uint64) uint32 {
	const goldenRatio = 0x9E3779B97F4A7C15
	mixed := (uint64(net)<<32 + uint64(round) + seed*goldenRatio) * goldenRatio
	return uint32((mixed ^ mixed>>32) * goldenRatio >> 32)
}

// isDue reports whether to search for a net in this round. One whose searches
// keep failing is searched half as often each time, but on an overfull slot at
// least every other round.
func (w *worker) isDue(net int, r *round, marked bool) bool {
	rest := min(w.nets[net].failures, r.rest)
	if marked {
		rest = min(rest, 1)
	}
	return (w.rounds+net)&(1<<rest-1) == 0
}

func (w *worker) costOf(t tree.Tree, net int) int64 { return w.gauge.Cost(t, w.Width(net)) }

// candidateOfPacked is candidateOf for a tree that the net has had.
func (w *worker) candidateOfPacked(net int, packed tree.Packed) candidate {
	w.proposal = packed.Unpack(w.proposal)
	return w.candidateOf(net, w.proposal, packed)
}

// candidateOf describes a tree that is to replace the one whose charges are in own.
func (w *worker) candidateOf(net int, t tree.Tree, packed tree.Packed) candidate {
	w.gauge.Meter.MetForbidden = false
	w.charges = w.gauge.AppendCharges(w.charges[:0], t, w.Width(net))
	if w.gauge.Meter.MetForbidden {
		return candidate{} // Two liquid wires have joined into one that is too long.
	}
	w.ledger.Reset(len(w.charges) + len(w.own.Charges()))
	for _, ch := range w.charges {
		w.ledger.Add(ch)
	}
	for _, ch := range w.own.Charges() {
		w.ledger.Add(ch.Negated())
	}
	first := len(w.changes)
	for _, ch := range w.ledger.Charges {
		if ch.Amount != 0 || ch.ViaShares != 0 {
			w.changes = append(w.changes, ch)
		}
	}
	return candidate{tree: packed, size: w.gauge.Size(t), bounds: t.Bounds(), changes: w.changes[first:]}
}
