package negotiate

import (
	"slices"

	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/tree"
)

// worker reroutes nets on one thread. It changes nothing that another reads.
type worker struct {
	*Session
	gauge   *tree.Gauge
	maze    *maze.Worker
	propose Proposer

	pins tree.Pins
	// own is what the net at hand takes now.
	own, charges       []resource.Charge
	ledger             resource.Ledger
	proposal, improved tree.Tree
	// changes holds those of the batch's candidates.
	changes []resource.Charge
}

// candidate is a new tree for a net, with what it changes in the demand.
type candidate struct {
	tree    tree.Tree
	size    tree.Size
	bounds  tree.Box
	changes []resource.Charge
	// price is the cost of its slots, as the worker saw them when placing it.
	price int64
}

// lookAt sets own to the charges of a net's tree.
func (w *worker) lookAt(net int) {
	w.own = w.gauge.AppendCharges(w.own[:0], w.Trees[net], w.Width(net))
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
	w.lookAt(net)
	marked := w.Costs.AnyMarked(w.own)
	if limits.MarkedOnly && !marked {
		return candidate{}
	}
	w.gauge.RipUp(w.Width(net), w.own)
	var cost int64
	if !limits.MarkedOnly || r.propose {
		cost = n.size.Cost() + w.gauge.Charges(w.own)
	}
	limits.Tidy = limits.Tidy && n.moved
	if !limits.MarkedOnly && !limits.Tidy && cost < n.floor+limits.MinGain {
		return candidate{}
	}

	best, pins, isNew := w.Trees[net], w.movablePins(net), false
	if r.propose {
		w.proposal = w.propose(w.proposal, best, net, pins)
		if !slices.Equal(w.proposal, best) && w.costOf(w.proposal, net) < cost-limits.MinGain {
			best, isNew = w.proposal, true
		}
	}
	if r.search && (limits.MarkedOnly || w.isDue(net, r, marked)) {
		var found bool
		limits.Turn = w.rounds + net
		limits.PricedOnly = !limits.Tidy && n.size.Cost() < n.floor+limits.MinGain
		w.improved, found = w.maze.Improve(w.improved, best, pins, limits)
		if found {
			best, isNew, n.moved, n.failures = w.improved, true, true, 0
		} else if n.failures < r.maxRest {
			n.failures++
		}
		if n.floor == 0 && !limits.MarkedOnly {
			n.floor = n.size.Cost()
		}
	}
	if !isNew {
		return candidate{}
	}
	return w.candidateOf(net, slices.Clone(best))
}

// isDue reports whether to search for a net in this round. One whose searches
// keep failing is searched half as often each time.
func (w *worker) isDue(net int, r *round, marked bool) bool {
	failures := min(w.nets[net].failures, r.maxRest)
	if marked {
		failures = min(failures, r.markedRest)
	}
	return (w.rounds+net)&(1<<failures-1) == 0
}

func (w *worker) costOf(t tree.Tree, net int) int64 {
	w.charges = w.gauge.AppendCharges(w.charges[:0], t, w.Width(net))
	return w.gauge.Size(t).Cost() + w.gauge.Charges(w.charges)
}

// candidateOf describes a tree that is to replace the one whose charges are in own.
func (w *worker) candidateOf(net int, t tree.Tree) candidate {
	w.charges = w.gauge.AppendCharges(w.charges[:0], t, w.Width(net))
	w.ledger.Reset(len(w.charges) + len(w.own))
	for _, ch := range w.charges {
		w.ledger.Add(ch)
	}
	for _, ch := range w.own {
		w.ledger.Add(resource.Charge{Slot: ch.Slot, Amount: -ch.Amount})
	}
	first := len(w.changes)
	for _, ch := range w.ledger.Charges {
		if ch.Amount != 0 {
			w.changes = append(w.changes, ch)
		}
	}
	return candidate{tree: t, size: w.gauge.Size(t), bounds: t.Bounds(), changes: w.changes[first:]}
}
