package maze

import (
	"context"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// pieces cuts a tree into parts with few enough ends for the exact search. A piece is named by its top node.
type pieces struct {
	// nodes is by node of the tree.
	nodes []pieceNode
	// route gathers the wires of the new tree.
	route         circuit.Route
	piece, better tree.Tree
}

type pieceNode struct {
	// ends counts the pins and cuts from here down, within its piece.
	ends  int
	isTop bool
	// top names the piece of the wire into it. Next is that piece's next wire, and first the
	// first wire of the piece that it is the top of. For both, 0 is none.
	top, next, first int32
	// below has the levels of the wires to its children.
	below resource.LayerSet
}

// Cheapest gives each piece of t the cheapest of all trees near it. It writes the result into the
// memory of into, and reports whether any piece has changed. A small net is a single piece. The gauge
// must have the net ripped up, and the caller must price the result. It finds nothing off the grid.
func (w *Worker) Cheapest(ctx context.Context, into, t tree.Tree, netWidth int, limits Limits) (_ tree.Tree, found bool) {
	if w.grid == nil || len(t) < tuning.LeastExactPins {
		return into, false
	}
	p := &w.pieces
	w.limits, p.route = limits, p.route[:0]
	w.cutIntoPieces(t)
	for top := range t {
		if !p.nodes[top].isTop {
			continue
		}
		w.loadPiece(t, int32(top))
		best, cost := p.piece, w.gauge.Cost(p.piece, netWidth)
		if bound := cost - limits.MinGain; !limits.PricedOnly || bound >= w.gauge.Size(p.piece).Cost() {
			var isFound bool
			p.better, isFound = w.grid.Cheapest(ctx, p.better, p.piece, bound, w.windowRound(p.piece.Bounds(), tuning.ExactMargin, limits.Fence))
			if isFound && w.gauge.Cost(p.better, netWidth) < bound {
				best, found = p.better, true
			}
		}
		p.route = best.AppendWires(p.route)
	}
	if !found {
		return into, false
	}
	return w.builder.Rewired(into, t, p.route), true
}

// cutIntoPieces goes up from the leaves, and cuts wherever enough ends have come together.
func (w *Worker) cutIntoPieces(t tree.Tree) {
	nodes, pins := slices.Grow(w.pieces.nodes[:0], len(t))[:len(t)], 0
	for i := range t {
		nodes[i] = pieceNode{ends: min(int(t[i].Pins()), 1)}
		pins += nodes[i].ends
	}
	nodes[0].isTop = true
	for i := len(t) - 1; i > 0; i-- {
		n, parent := &nodes[i], &nodes[t[i].Parent]
		// Another round cuts elsewhere.
		if pins > tuning.MostExactPins && n.ends >= tuning.LeastPieceEnds+int(w.chance()*tuning.PieceSpread) {
			n.isTop, n.ends = true, 1
		}
		parent.ends, parent.below = parent.ends+n.ends, parent.below|w.gauge.Vias.At(int(t[i].Layer))
	}
	for i := int32(1); int(i) < len(t); i++ {
		n := &nodes[i]
		if n.top = t[i].Parent; !nodes[n.top].isTop {
			n.top = nodes[n.top].top
		}
		n.next, nodes[n.top].first = nodes[n.top].first, i
	}
	w.pieces.nodes = nodes
}

// loadPiece makes a tree of a piece. Where other pieces meet it, their wires stand in it as pins.
func (w *Worker) loadPiece(t tree.Tree, top int32) {
	b, nodes := &w.builder, w.pieces.nodes
	b.Reset(tuning.MostExactPins)
	b.Pin(b.NodeAt(t[top].At), t[top].Pins())
	if top > 0 {
		b.Pin(b.NodeAt(t[top].At), w.gauge.Vias.At(int(t[top].Layer)))
	}
	for i := nodes[top].first; i != 0; i = nodes[i].next {
		end := b.NodeAt(t[i].At)
		b.Join(b.NodeAt(t[t[i].Parent].At), end, t[i].Layer)
		if b.Pin(end, t[i].Pins()); nodes[i].isTop {
			b.Pin(end, nodes[i].below)
		}
	}
	w.pieces.piece = b.Build(w.pieces.piece)
}
