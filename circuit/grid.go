package circuit

import (
	"fmt"
	"math"

	"lambdaroute/geometry"
)

// Grid is a lattice of equal tiles. Wires stay inside it.
type Grid struct {
	Columns, Rows int
	// Origin is the lower left corner of tile (0, 0).
	Origin                geometry.Point
	TileWidth, TileHeight float64
	// Die is set where the chip reaches beyond the lattice: the outer tiles
	// take up the remainder. It bears on [Grid.TileBounds] alone.
	Die geometry.Rect
}

// Tile names a tile by its column and row.
type Tile struct{ X, Y int }

// Side is the border between a tile and its neighbour to the east or north.
type Side struct {
	Tile
	Facing Facing
}

// Facing tells a tile's two sides apart.
type Facing uint8

// Horizontal wires cross East sides, and vertical wires North sides.
const (
	East Facing = iota
	North
)

func (f Facing) String() string {
	if f == East {
		return "east"
	}
	return "north"
}

// Beyond returns the tile on the other side of s.
func (s Side) Beyond() Tile {
	if s.Facing == East {
		return Tile{s.X + 1, s.Y}
	}
	return Tile{s.X, s.Y + 1}
}

func (s Side) String() string {
	b := s.Beyond()
	return fmt.Sprintf("(%d,%d)-(%d,%d)", s.X, s.Y, b.X, b.Y)
}

// HasTile reports whether t is on the grid.
func (g *Grid) HasTile(t Tile) bool {
	return t.X >= 0 && t.X < g.Columns && t.Y >= 0 && t.Y < g.Rows
}

// HasSide reports whether s lies between two tiles of the grid.
func (g *Grid) HasSide(s Side) bool { return g.HasTile(s.Tile) && g.HasTile(s.Beyond()) }

// TileAt returns the tile that holds p, or the nearest when p is outside.
func (g *Grid) TileAt(p geometry.Point) Tile {
	index := func(offset, size float64, count int) int {
		return max(min(int(math.Floor(offset/size)), count-1), 0)
	}
	return Tile{index(p.X-g.Origin.X, g.TileWidth, g.Columns), index(p.Y-g.Origin.Y, g.TileHeight, g.Rows)}
}

// Centre returns the point at which the pins of t are routed.
func (g *Grid) Centre(t Tile) geometry.Point { return g.at(float64(t.X)+0.5, float64(t.Y)+0.5) }

// Bounds returns the rectangle that the lattice covers.
func (g *Grid) Bounds() geometry.Rect {
	return geometry.Rect{Min: g.Origin, Max: g.at(float64(g.Columns), float64(g.Rows))}
}

// TileBounds returns the part of the chip that belongs to t.
func (g *Grid) TileBounds(t Tile) geometry.Rect {
	r := geometry.Rect{Min: g.at(float64(t.X), float64(t.Y)), Max: g.at(float64(t.X+1), float64(t.Y+1))}
	if g.Die == (geometry.Rect{}) {
		return r
	}
	if t.X == 0 {
		r.Min.X = g.Die.Min.X
	}
	if t.Y == 0 {
		r.Min.Y = g.Die.Min.Y
	}
	if t.X == g.Columns-1 {
		r.Max.X = g.Die.Max.X
	}
	if t.Y == g.Rows-1 {
		r.Max.Y = g.Die.Max.Y
	}
	return r
}

func (g *Grid) at(x, y float64) geometry.Point {
	return geometry.Point{X: g.Origin.X + float64(x*g.TileWidth), Y: g.Origin.Y + float64(y*g.TileHeight)}
}
