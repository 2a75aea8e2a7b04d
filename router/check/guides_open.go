package check

import (
	"context"
	"fmt"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// guideJoiner finds where guides leave nets open. It keeps its buffers from net
// to net.
type guideJoiner struct {
	circuit *circuit.Circuit
	boxes   []Box
	index   boxIndex
	joined  pieces
}

// gap says why the guide leaves its net open, and is empty if it does not.
func (g *guideJoiner) gap(ctx context.Context, net *circuit.Net, guide Guide, pins []PinMetal) string {
	g.boxes = append(g.boxes[:0], guide...)
	for _, span := range fixedWiring(net) {
		bounds := geometry.Rect{Min: g.circuit.Grid.TileBounds(span.Low).Min, Max: g.circuit.Grid.TileBounds(span.High).Max}
		g.boxes = append(g.boxes, Box{bounds, span.Layer})
	}
	if len(g.boxes) == 0 {
		return "it has no guides"
	}
	g.index.build(g.boxes)
	g.joined.reset()
	for range g.boxes {
		g.joined.add()
	}
	for _, pin := range pins {
		// Fixed wiring may enter a pin at one place and leave it at another.
		if ctx.Err() == nil && !g.covers(pin, len(g.boxes) > len(guide)) {
			return fmt.Sprintf("no guide covers pin %s%s", pin.Name, g.describeFirst(pin.Boxes))
		}
	}
	g.joinBoxes(ctx)
	for i := range g.boxes {
		if g.joined.root(i) != g.joined.root(0) {
			return fmt.Sprintf("its guides form %d pieces, one of them%s", g.joined.count, g.describeFirst(g.boxes[i:]))
		}
	}
	return ""
}

func fixedWiring(net *circuit.Net) []circuit.Span {
	if net.Access == nil {
		return nil
	}
	return net.Access.Fixed
}

// covers reports whether a box overlaps the pin. If the pin conducts, it joins all that do.
func (g *guideJoiner) covers(pin PinMetal, conducts bool) bool {
	first := -1
	for _, metal := range pin.Boxes {
		for cell := range g.index.cellsOf(metal.Rect) {
			for _, i := range g.index.cells[cell] {
				if g.boxes[i].Layer != metal.Layer || !g.boxes[i].overlaps(metal) {
					continue
				}
				if !conducts {
					return true
				}
				if first < 0 {
					first = i
				}
				g.joined.join(i, first)
			}
		}
	}
	return first >= 0
}

func (g *guideJoiner) joinBoxes(ctx context.Context) {
	for _, cell := range g.index.cells {
		for at, i := range cell {
			if g.joined.count == 1 || ctx.Err() != nil {
				return
			}
			for _, j := range cell[at+1:] {
				if g.boxes[i].joins(g.boxes[j], g.circuit.Layers) {
					g.joined.join(j, i)
				}
			}
		}
	}
}

func (g *guideJoiner) describeFirst(boxes []Box) string {
	if len(boxes) == 0 {
		return ""
	}
	b := boxes[0]
	return fmt.Sprintf(" at %.10g %.10g %.10g %.10g on %s", b.Min.X, b.Min.Y, b.Max.X, b.Max.Y, g.circuit.Layers[b.Layer-1].Name)
}

// overlaps reports whether two boxes, seen from above, share an area.
func (b *Box) overlaps(other Box) bool {
	return b.Min.X < other.Max.X && other.Min.X < b.Max.X && b.Min.Y < other.Max.Y && other.Min.Y < b.Max.Y
}

func (b *Box) joins(other Box, layers []circuit.Layer) bool {
	if b.Layer > other.Layer+1 || other.Layer > b.Layer+1 || b.Min.X > other.Max.X || other.Min.X > b.Max.X {
		return false
	}
	width, height := min(b.Max.X, other.Max.X)-max(b.Min.X, other.Min.X), min(b.Max.Y, other.Max.Y)-max(b.Min.Y, other.Min.Y)
	if b.Layer == other.Layer && layers[b.Layer-1].Direction != circuit.Closed {
		return min(width, height) >= 0 && max(width, height) > 0
	}
	return min(width, height) > 0
}
