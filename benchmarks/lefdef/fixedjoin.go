package lefdef

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router/check"
)

// maxTaps bounds the places on one piece of fixed wiring, summed over its pins.
const maxTaps = 16_384

// joinFixedWiring lets the pins that fixed wiring joins be reached anywhere along
// it. It reports whether the wiring joins them all, so that no route is needed.
func (b *builder) joinFixedWiring(ctx context.Context, finder *placeFinder, n *net, routed *circuit.Net) (complete bool) {
	for _, piece := range b.fixedPieces(ctx, n) {
		if routed.Access == nil {
			routed.Access = &circuit.Access{}
		}
		for _, box := range piece.metal {
			span := circuit.Span{Low: finder.grid.TileAt(box.Min), High: finder.grid.TileAt(box.Max), Layer: box.Layer}
			routed.Access.Fixed = append(routed.Access.Fixed, span)
		}
		complete = len(piece.pins) == len(routed.Pins)
		taps := []place{{Pin: routed.Pins[0]}}
		if !complete {
			taps = finder.places(piece.metal)
		}
		stride := 1 + len(taps)*len(piece.pins)/maxTaps
		for _, pin := range piece.pins {
			for i := 0; i < len(taps); i += stride {
				routed.Alternatives = append(routed.Alternatives, circuit.Alternative{Of: pin, Place: taps[i].Pin})
			}
		}
	}
	if routed.Access != nil {
		slices.SortFunc(routed.Access.Fixed, func(a, b circuit.Span) int {
			return cmp.Or(a.Layer-b.Layer, a.Low.Y-b.Low.Y, a.Low.X-b.Low.X, a.High.Y-b.High.Y, a.High.X-b.High.X)
		})
		routed.Access.Fixed = slices.Compact(routed.Access.Fixed)
	}
	slices.SortStableFunc(routed.Alternatives, func(a, b circuit.Alternative) int { return a.Of - b.Of })
	return complete
}

// fixedPiece is fixed wiring that hangs together, with the pins that it touches.
type fixedPiece struct {
	pins  []int
	metal []check.Box
	wired bool
}

func (d *Design) fixedPieces(ctx context.Context, n *net) []*fixedPiece {
	// The items are the pins, and then the shapes of the wiring.
	var boxes []check.Box
	var items []int
	pins := len(n.terminals)
	joined := newForest(pins + len(n.fixed.shapes))
	for item := range joined {
		if item < pins {
			boxes = d.appendMetal(boxes, n.terminals[item])
		} else {
			boxes = d.appendBoxes(boxes, n.fixed.shapes[item-pins:][:1], transform{})
		}
		for len(items) < len(boxes) {
			items = append(items, item)
		}
	}
	for _, pads := range n.fixed.vias {
		joined.join(pins+pads[0], pins+pads[1])
	}
	for i, j := range touching(ctx, boxes) {
		joined.join(items[i], items[j])
	}
	var pieces []*fixedPiece
	byRoot := map[int]*fixedPiece{}
	for pin := range pins {
		root := joined.root(pin)
		if byRoot[root] == nil {
			byRoot[root] = &fixedPiece{}
			pieces = append(pieces, byRoot[root])
		}
		byRoot[root].pins = append(byRoot[root].pins, pin)
	}
	for i, item := range items {
		if piece := byRoot[joined.root(item)]; piece != nil {
			piece.metal, piece.wired = append(piece.metal, boxes[i]), piece.wired || item >= pins
		}
	}
	return slices.DeleteFunc(pieces, func(p *fixedPiece) bool { return !p.wired })
}

// touching yields the pairs of boxes on one layer that have a point in common. It
// sweeps diagonally, since wires and pins line up along the axes.
func touching(ctx context.Context, boxes []check.Box) iter.Seq2[int, int] {
	depth := func(p geometry.Point) float64 { return p.X + p.Y }
	order := make([]int, len(boxes))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(boxes[i].Layer-boxes[j].Layer, cmp.Compare(depth(boxes[i].Min), depth(boxes[j].Min)), i-j)
	})
	return func(yield func(i, j int) bool) {
		for at := 0; at < len(order) && ctx.Err() == nil; at++ {
			i := order[at]
			for _, j := range order[at+1:] {
				if boxes[j].Layer != boxes[i].Layer || depth(boxes[j].Min) > depth(boxes[i].Max) {
					break
				}
				if touch(boxes[i].Rect, boxes[j].Rect) && !yield(i, j) {
					return
				}
			}
		}
	}
}

// forest is a union-find structure: the parent of each item.
type forest []int

func newForest(items int) forest {
	f := make(forest, items)
	for i := range f {
		f[i] = i
	}
	return f
}

func (f forest) root(item int) int {
	for f[item] != item {
		f[item] = f[f[item]]
		item = f[item]
	}
	return item
}

func (f forest) join(a, b int) { f[f.root(a)] = f.root(b) }
