package negotiate

import (
	"lambdaroute/circuit"
	"lambdaroute/router/internal/maze"
)

// worker reroutes nets against its own copy of the costs, in which it can
// discount a net's present wires without disturbing the other workers.
type worker struct {
	*Session
	maze    *maze.Worker
	propose Proposer
	costs   []int32
	// shelf holds the offers of the current batch.
	shelf maze.Shelf
	// synced is how much of the market's log is in costs; −1 when none of it is.
	synced int

	pins              []circuit.Pin
	current, proposal circuit.Route
}

func (w *worker) sync() {
	k := w.market
	if w.synced < 0 {
		copy(w.costs, k.joining)
	} else {
		for _, index := range k.changed[w.synced:] {
			w.costs[index] = k.joining[index]
		}
	}
	w.synced = len(k.changed)
}

// offer is a new tree for a net, with its cost as the worker saw it.
type offer struct {
	tree maze.Tree
	cost int64
}

// reroute returns a cheaper tree for a net, or an empty offer.
func (w *worker) reroute(net int, r *round) (best offer) {
	n := &w.nets[net]
	limits := r.limits
	limits.Turn, limits.PricedOnly = w.rounds, r.scope != everyNet && n.tree.Base() < n.floor+limits.MinGain
	if r.scope == markedNets && !n.tree.Takes(limits.Marked) {
		return offer{} // An earlier batch has made room.
	}
	w.sync()
	u := w.usesOf(net)
	if u != &w.market.ordinary {
		w.widen(n.block, limits.Margin, u)
		defer w.widen(n.block, limits.Margin, &w.market.ordinary)
	}
	w.discount(&n.tree, u)
	defer w.undiscount(&n.tree)

	start := &n.tree
	if r.propose {
		w.current = w.maze.AppendWires(w.current[:0], start)
		if tree := w.proposed(net, w.current); w.costOf(tree) < w.costOf(start)-limits.MinGain {
			start, best.tree = tree, w.shelf.Put(tree)
		}
	}
	if tree := w.maze.Improve(start, limits); tree != nil {
		best.tree = w.shelf.Put(tree)
	}
	if n.floor == 0 && r.scope != markedNets {
		n.floor = n.tree.Base()
	}
	return best
}

// place returns the first tree of a net, made from a route on another map.
func (w *worker) place(net int, route circuit.Route) offer {
	w.sync()
	if u := w.usesOf(net); u != &w.market.ordinary {
		area := blockOfRoute(route)
		w.widen(area, 0, u)
		defer w.widen(area, 0, &w.market.ordinary)
	}
	tree := w.proposed(net, route)
	return offer{w.shelf.Put(tree), w.costOf(tree)}
}

func (w *worker) proposed(net int, current circuit.Route) *maze.Tree {
	w.pins = w.AppendPins(w.pins[:0], net)
	w.proposal = w.propose(w.proposal[:0], net, current, w.pins, w.costs)
	return w.maze.Import(w.proposal, w.pins)
}

func (w *worker) costOf(t *maze.Tree) int64 { return t.Base() + t.Price(w.costs) }

// discount sets the costs of a tree's slots to what they would be without it.
func (w *worker) discount(t *maze.Tree, u *uses) {
	for i := range t.Nodes {
		for _, index := range t.Nodes[i].Slots {
			if index == maze.NoSlot {
				break
			}
			w.costs[index] = w.market.staying[index]
			if u != &w.market.ordinary {
				s := &w.market.slots[index]
				w.costs[index] = w.market.cost(s, s.demand, u[s.layer])
			}
		}
	}
}

func (w *worker) undiscount(t *maze.Tree) {
	for i := range t.Nodes {
		for _, index := range t.Nodes[i].Slots {
			if index != maze.NoSlot {
				w.costs[index] = w.market.joining[index]
			}
		}
	}
}

// widen sets the costs in and around a block for wires of another width.
func (w *worker) widen(b block, margin int, u *uses) {
	m := w.Map
	perTile := len(w.costs) / (m.Columns * m.Rows)
	left, right := max(int(b.left)-margin, 0), min(int(b.right)+margin+1, m.Columns)
	for y := max(int(b.bottom)-margin, 0); y < min(int(b.top)+margin+1, m.Rows); y++ {
		for index := (y*m.Columns + left) * perTile; index < (y*m.Columns+right)*perTile; index++ {
			s := &w.market.slots[index]
			w.costs[index] = w.market.cost(s, s.demand+u[s.layer], u[s.layer])
		}
	}
}
