package netlist

import "lambdaroute/geometry"

// Orientation is one of the eight ways to lay a cell down. The zero value
// leaves it as it was drawn.
type Orientation struct {
	// Quarters counts anticlockwise quarter turns, from 0 to 3.
	Quarters int
	// Flipped mirrors the cell left to right, after the turn.
	Flipped bool
}

// Turn returns where the vector p points once its cell is laid down.
func (o Orientation) Turn(p geometry.Point) geometry.Point {
	for range o.Quarters {
		p = geometry.Point{X: -p.Y, Y: p.X}
	}
	if o.Flipped {
		p.X = -p.X
	}
	return p
}

// Size returns the width and height of a cell once it is laid down.
func (o Orientation) Size(drawn geometry.Point) geometry.Point {
	if o.Quarters%2 == 1 {
		return geometry.Point{X: drawn.Y, Y: drawn.X}
	}
	return drawn
}
