// Package congestion shows the account of routing resources: the capacity of
// every tile side on every layer, the demand that wires put on it, and the
// demand to expect from nets that are not routed yet. docs/model.md states the
// rules, and has a glossary.
//
// Points in this package are in tile coordinates: tile (i, j) is the unit
// square with its centre at (i + 0.5, j + 0.5), whatever its physical shape.
package congestion

import (
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

// Lattice is a grid of tiles under a λ metric. It numbers the sides: those of
// tile t = y·Columns + x are 2t to the east and 2t + 1 to the north.
type Lattice struct {
	Lambda        geometry.Lambda
	Columns, Rows int
	// shape is the width and height of a tile over their mean.
	shape geometry.Point
}

func (l *Lattice) inner() *resource.Lattice {
	return &resource.Lattice{Lambda: l.Lambda, Columns: l.Columns, Rows: l.Rows, Shape: l.shape}
}

// Stretch takes a point or vector from tile coordinates to the plane in which
// angles are true and the unit of length is one tile.
func (l *Lattice) Stretch(p geometry.Point) geometry.Point { return l.inner().Stretch(p) }

// Unstretch is the inverse of Stretch.
func (l *Lattice) Unstretch(p geometry.Point) geometry.Point { return l.inner().Unstretch(p) }

// Distance returns the length in tiles of a shortest legal path from p to q.
func (l *Lattice) Distance(p, q geometry.Point) float64 { return l.inner().Distance(p, q) }

// Orientation returns the orientation of the wire from p to q.
func (l *Lattice) Orientation(p, q geometry.Point) int { return l.inner().Orientation(p, q) }

// Holds reports whether a wire may end at p: it is inside the die, and not on its border.
func (l *Lattice) Holds(p geometry.Point) bool { return l.inner().Holds(p) }

// Sides returns the number of side indices. It includes the unused ones along
// the die's east and north border.
func (l *Lattice) Sides() int { return l.inner().Sides() }

// SideIndex returns the number of s.
func (l *Lattice) SideIndex(s circuit.Side) int { return l.inner().SideIndex(s) }

// Side is the inverse of SideIndex.
func (l *Lattice) Side(index int) circuit.Side { return l.inner().Side(index) }

// AppendSides appends the sides that the wire from p to q crosses. The
// lattice must hold both points.
func (l *Lattice) AppendSides(sides []int32, p, q geometry.Point) []int32 {
	var buffer [32]resource.Run
	for _, run := range l.inner().AppendCrossings(buffer[:0], p, q) {
		sides = append(sides, run.Side)
	}
	return sides
}
