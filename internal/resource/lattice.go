// Package resource is the router's one account of routing resources. A [Store]
// has the capacity and demand of every slot: a tile side on a layer. Wires and
// vias take weighted amounts of slots, called charges, and [Costs] is the one
// place where a slot's load becomes a cost. docs/model.md states the rules.
//
// Points are in tile coordinates: tile (i, j) is the unit square with its centre
// at (i + 0.5, j + 0.5), whatever its physical shape.
package resource

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// The model moves a wire by this much before finding its sides, so that one
// along a border or through a corner lies on a definite side of it.
const nudgeX, nudgeY = 1e-6, 2.3e-6

// Tolerance is how far, in tiles, the model lets a wire's end lie from where it should.
const Tolerance = 1e-6

// Lattice is a grid of tiles under a λ metric. It numbers the sides: those of
// tile t = y·Columns + x are 2t to the east and 2t + 1 to the north.
type Lattice struct {
	Lambda        geometry.Lambda
	Columns, Rows int
	// Shape is the width and height of a tile over their mean.
	Shape geometry.Point
	// Exact says that pins stand at their true positions.
	Exact bool
}

// OnGrid reports whether all wires run along the axes from tile centre to tile centre,
// which has quicker ways of doing nearly everything.
func (l *Lattice) OnGrid() bool { return l.Lambda == 2 && !l.Exact }

// NewLattice returns the lattice of a circuit's grid.
func NewLattice(c *circuit.Circuit, a circuit.Architecture) Lattice {
	g := &c.Grid
	mean := (g.TileWidth + g.TileHeight) / 2
	l := Lattice{Lambda: a.Lambda, Columns: g.Columns, Rows: g.Rows, Exact: a.Pins == circuit.Exact}
	l.Shape = geometry.Point{X: g.TileWidth / mean, Y: g.TileHeight / mean}
	if l.OnGrid() && c.LengthUnit() == circuit.Tiles {
		l.Shape = geometry.Point{X: 1, Y: 1} // The contests count sides crossed.
	}
	return l
}

// Centre returns the centre of a tile.
func Centre(x, y int) geometry.Point { return geometry.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5} }

// TileAt returns the tile that holds p once it is nudged.
func TileAt(p geometry.Point) circuit.Tile {
	return circuit.Tile{X: int(p.X + nudgeX), Y: int(p.Y + nudgeY)}
}

// Stretch takes a point or vector from tile coordinates to the plane in which
// angles are true and the unit of length is one tile.
func (l *Lattice) Stretch(p geometry.Point) geometry.Point {
	return geometry.Point{X: float64(p.X * l.Shape.X), Y: float64(p.Y * l.Shape.Y)}
}

// Unstretch is the inverse of Stretch.
func (l *Lattice) Unstretch(p geometry.Point) geometry.Point {
	return geometry.Point{X: p.X / l.Shape.X, Y: p.Y / l.Shape.Y}
}

// Distance returns the length in tiles of a shortest legal path from p to q.
func (l *Lattice) Distance(p, q geometry.Point) float64 {
	return l.Lambda.Distance(geometry.Point{}, l.Stretch(q.Sub(p)))
}

// Length returns the length in tiles of the straight wire from p to q.
func (l *Lattice) Length(p, q geometry.Point) float64 { return l.Stretch(q.Sub(p)).Norm() }

// LengthCost returns the cost of that length.
func (l *Lattice) LengthCost(p, q geometry.Point) int64 {
	if l.OnGrid() {
		// Whole steps, so that cutting a wire in two changes nothing.
		return int64(math.Abs(q.X-p.X))*CostOf(l.Shape.X) + int64(math.Abs(q.Y-p.Y))*CostOf(l.Shape.Y)
	}
	return CostOf(l.Length(p, q))
}

// Orientation returns the orientation of the wire from p to q.
func (l *Lattice) Orientation(p, q geometry.Point) int {
	if l.Lambda > 2 {
		return l.Lambda.Orientation(l.Stretch(q.Sub(p)))
	}
	if math.Abs(q.Y-p.Y) > math.Abs(q.X-p.X) {
		return 1
	}
	return 0
}

// Holds reports whether a wire may end at p: it is inside the die, and still
// is after the nudge.
func (l *Lattice) Holds(p geometry.Point) bool {
	const margin = 1e-5
	return p.X >= margin && p.Y >= margin && p.X <= float64(l.Columns)-margin && p.Y <= float64(l.Rows)-margin
}

// Contains reports whether the model lets another router end a wire at p.
func (l *Lattice) Contains(p geometry.Point) bool {
	const tolerance = 1e-7
	return p.X >= -tolerance && p.Y >= -tolerance && p.X+nudgeX < float64(l.Columns) && p.Y+nudgeY < float64(l.Rows)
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

// HasSide reports whether s lies between two tiles.
func (l *Lattice) HasSide(s circuit.Side) bool {
	beyond := s.Beyond()
	return s.X >= 0 && s.Y >= 0 && beyond.X < l.Columns && beyond.Y < l.Rows
}

// oppositeSides returns a tile's two sides of one facing, which need not be on the lattice.
func oppositeSides(t circuit.Tile, facing circuit.Facing) [2]circuit.Side {
	before := circuit.Tile{X: t.X - 1 + int(facing), Y: t.Y - int(facing)}
	return [2]circuit.Side{{Tile: before, Facing: facing}, {Tile: t, Facing: facing}}
}

// Advance returns how far v advances across sides of the facing.
func Advance(v geometry.Point, facing circuit.Facing) float64 {
	if facing == circuit.East {
		return math.Abs(v.X)
	}
	return math.Abs(v.Y)
}

// sideBreadth returns the extent of a side across the tracks of an orientation.
func (l *Lattice) sideBreadth(facing circuit.Facing, orientation int) float64 {
	return float64(Advance(l.Shape, 1-facing) * Advance(l.Lambda.Direction(orientation), facing))
}

// mainFacing returns that of the sides by which most tracks of an orientation leave a tile.
func (l *Lattice) mainFacing(orientation int) circuit.Facing {
	const eastPreference = 1e-9 // settles the tie at 45° on square tiles
	if l.sideBreadth(circuit.East, orientation) < l.sideBreadth(circuit.North, orientation)-float64(eastPreference*l.Shape.X) {
		return circuit.North
	}
	return circuit.East
}
