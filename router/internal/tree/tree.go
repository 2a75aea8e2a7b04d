// Package tree holds a net's route while it is being worked on, and says what it
// takes and costs. Points are in tile coordinates.
package tree

import (
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

// Tree is a route. Each node comes after its parent, no two lie at one point,
// and every leaf has a pin. Vias are implied, as in a [circuit.Route].
type Tree []Node

// Node is an end of a wire. All but the first have a wire from their parent.
type Node struct {
	At     geometry.Point
	Parent int32
	Layer  uint8
	// lowPin and highPin are the outermost layers of the pins here, or 0.
	lowPin, highPin uint8
}

// Pins returns the outermost layers of the pins at n, on the final stack.
func (n *Node) Pins() resource.LayerSet {
	if n.lowPin == 0 {
		return 0
	}
	return resource.Only(int(n.lowPin)) | resource.Only(int(n.highPin))
}

// AppendWires appends the tree's wires, each after the one that it starts from.
func (t Tree) AppendWires(route circuit.Route) circuit.Route {
	for i := 1; i < len(t); i++ {
		route = append(route, circuit.Wire{From: t[t[i].Parent].At, To: t[i].At, Layer: int(t[i].Layer)})
	}
	return route
}

// Box is a block of tiles, with all four limits included.
type Box struct{ Left, Bottom, Right, Top int16 }

// BoxAt returns the box of the one tile that holds p.
func BoxAt(p geometry.Point) Box { return Box{int16(p.X), int16(p.Y), int16(p.X), int16(p.Y)} }

// With returns the least box that holds b and the tile of p.
func (b Box) With(p geometry.Point) Box {
	x, y := int16(p.X), int16(p.Y)
	return Box{min(b.Left, x), min(b.Bottom, y), max(b.Right, x), max(b.Top, y)}
}

// Joined returns the least box that holds both.
func (b Box) Joined(other Box) Box {
	return Box{min(b.Left, other.Left), min(b.Bottom, other.Bottom), max(b.Right, other.Right), max(b.Top, other.Top)}
}

// Within returns the part of b that lies in another box, which it must overlap.
func (b Box) Within(other Box) Box {
	return Box{max(b.Left, other.Left), max(b.Bottom, other.Bottom), min(b.Right, other.Right), min(b.Top, other.Top)}
}

// Holds reports whether p lies in one of b's tiles.
func (b Box) Holds(p geometry.Point) bool {
	x, y := int16(p.X), int16(p.Y)
	return x >= b.Left && x <= b.Right && y >= b.Bottom && y <= b.Top
}

// Widened returns b with a margin of tiles on every side, as far as the die has them.
func (b Box) Widened(margin int, die *resource.Lattice) Box {
	return Box{
		Left: int16(max(int(b.Left)-margin, 0)), Right: int16(min(int(b.Right)+margin, die.Columns-1)),
		Bottom: int16(max(int(b.Bottom)-margin, 0)), Top: int16(min(int(b.Top)+margin, die.Rows-1)),
	}
}

// Bounds returns the tiles that hold the tree's nodes.
func (t Tree) Bounds() Box {
	b := BoxAt(t[0].At)
	for i := range t {
		b = b.With(t[i].At)
	}
	return b
}

// Pins are those of one net, at tile centres and on the final stack.
type Pins struct {
	Places []circuit.Pin
	// Ends is empty where every place is a pin. Otherwise pin i may be reached at
	// any of Places[Ends[i-1]:Ends[i]], and the first that a wire ends at counts.
	Ends []int32
}

// Count returns the number of pins.
func (p *Pins) Count() int {
	if len(p.Ends) == 0 {
		return len(p.Places)
	}
	return len(p.Ends)
}

// Of returns the places of pin i.
func (p *Pins) Of(i int) []circuit.Pin {
	switch {
	case len(p.Ends) == 0:
		return p.Places[i : i+1]
	case i == 0:
		return p.Places[:p.Ends[0]]
	}
	return p.Places[p.Ends[i-1]:p.Ends[i]]
}
