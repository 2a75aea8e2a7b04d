// Package congestion keeps the account of routing resources: the capacity of
// every tile side on every layer, the demand that wires put on it, and the
// demand to expect from nets that are not routed yet. docs/model.md states the
// rules.
//
// Points in this package are in tile coordinates: tile (i, j) is the unit
// square with its centre at (i + 0.5, j + 0.5), whatever its physical shape.
package congestion

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// The model moves a wire by this much before finding its crossings, so that
// one through a tile's corner passes on a definite side of it.
const nudgeX, nudgeY = 1e-6, 2.3e-6

// Lattice is a grid of tiles under a λ metric. It numbers the sides: those of
// tile t = y·Columns + x are 2t to the east and 2t + 1 to the north.
type Lattice struct {
	Lambda        geometry.Lambda
	Columns, Rows int
	// shape is the width and height of a tile over their mean.
	shape geometry.Point
}

func newLattice(c *circuit.Circuit, lambda geometry.Lambda) Lattice {
	g := &c.Grid
	mean := (g.TileWidth + g.TileHeight) / 2
	shape := geometry.Point{X: g.TileWidth / mean, Y: g.TileHeight / mean}
	if lambda == 2 && c.LengthUnit() == circuit.Tiles {
		shape = geometry.Point{X: 1, Y: 1} // The contests count sides crossed.
	}
	return Lattice{Lambda: lambda, Columns: g.Columns, Rows: g.Rows, shape: shape}
}

// Stretch takes a point or vector from tile coordinates to the plane in which
// angles are true and the unit of length is one tile.
func (l *Lattice) Stretch(p geometry.Point) geometry.Point {
	return geometry.Point{X: p.X * l.shape.X, Y: p.Y * l.shape.Y}
}

// Unstretch is the inverse of Stretch.
func (l *Lattice) Unstretch(p geometry.Point) geometry.Point {
	return geometry.Point{X: p.X / l.shape.X, Y: p.Y / l.shape.Y}
}

// Distance returns the length in tiles of a shortest legal path from p to q.
func (l *Lattice) Distance(p, q geometry.Point) float64 {
	return l.Lambda.Distance(geometry.Point{}, l.Stretch(q.Sub(p)))
}

// Orientation returns the orientation of the wire from p to q.
func (l *Lattice) Orientation(p, q geometry.Point) int {
	return l.Lambda.Orientation(l.Stretch(q.Sub(p)))
}

// Holds reports whether a wire may end at p: it is inside the die, and still
// is after the nudge.
func (l *Lattice) Holds(p geometry.Point) bool {
	const margin = 1e-5
	return p.X >= margin && p.Y >= margin && p.X <= float64(l.Columns)-margin && p.Y <= float64(l.Rows)-margin
}

// Sides returns the number of side indices. It includes the unused ones along
// the die's east and north border.
func (l *Lattice) Sides() int { return 2 * l.Columns * l.Rows }

// SideIndex returns the number of s.
func (l *Lattice) SideIndex(s circuit.Side) int { return 2*(s.Y*l.Columns+s.X) + int(s.Facing) }

// Side is the inverse of SideIndex.
func (l *Lattice) Side(index int) circuit.Side {
	tile := index / 2
	return circuit.Side{Tile: circuit.Tile{X: tile % l.Columns, Y: tile / l.Columns}, Facing: circuit.Facing(index % 2)}
}

func (l *Lattice) hasSide(s circuit.Side) bool {
	beyond := s.Beyond()
	return s.X >= 0 && s.Y >= 0 && beyond.X < l.Columns && beyond.Y < l.Rows
}

// AppendSides appends the sides that the wire from p to q crosses. The
// lattice must hold both points.
func (l *Lattice) AppendSides(sides []int32, p, q geometry.Point) []int32 {
	x1, y1, x2, y2 := p.X+nudgeX, p.Y+nudgeY, q.X+nudgeX, q.Y+nudgeY
	if first, last := ordered(int(x1), int(x2)); first < last {
		slope := (y2 - y1) / (x2 - x1)
		for i := first; i < last; i++ {
			j := int(y1 + slope*(float64(i+1)-x1))
			sides = append(sides, int32(2*(j*l.Columns+i)))
		}
	}
	if first, last := ordered(int(y1), int(y2)); first < last {
		slope := (x2 - x1) / (y2 - y1)
		for j := first; j < last; j++ {
			i := int(x1 + slope*(float64(j+1)-y1))
			sides = append(sides, int32(2*(j*l.Columns+i)+1))
		}
	}
	return sides
}

func ordered(a, b int) (low, high int) { return min(a, b), max(a, b) }

// piece is the part of a segment that lies in one unit cell.
type piece struct {
	x, y     int
	from, to geometry.Point
}

// appendPieces cuts the segment from p to q at every whole coordinate.
func appendPieces(pieces []piece, p, q geometry.Point) []piece {
	v := q.Sub(p)
	nextX, stepX := firstCut(p.X, v.X)
	nextY, stepY := firstCut(p.Y, v.Y)
	for from, done := p, 0.0; done < 1; {
		done = min(nextX, nextY, 1)
		to := p.Add(v.Scale(done))
		middle := from.Add(to).Scale(0.5)
		pieces = append(pieces, piece{int(math.Floor(middle.X)), int(math.Floor(middle.Y)), from, to})
		if nextX <= done {
			nextX += stepX
		}
		if nextY <= done {
			nextY += stepY
		}
		from = to
	}
	return pieces
}

// firstCut returns the share of a move at which it first meets a whole
// number, and the share between one whole number and the next.
func firstCut(start, move float64) (first, step float64) {
	switch {
	case move > 0:
		return (math.Floor(start) + 1 - start) / move, 1 / move
	case move < 0:
		return (math.Ceil(start) - 1 - start) / move, -1 / move
	}
	return math.Inf(1), 0
}
