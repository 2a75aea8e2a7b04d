package graph

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/internal/parallel"
	"lambdaroute/internal/resource"
)

// At λ = 4 on square tiles, the lines through tile centres and tile corners make a
// regular grid. Every step from one of those points to the next takes half a track of
// two slots, so the costs of the slots' halves are all that a search of it needs.
const (
	// HalfUnit is the unit of those costs: 1/256 tile, so that they fit 16 bits.
	HalfUnit = resource.Unit / 256
	// Wall is the cost of a half that is too dear, or is not on the die.
	Wall = math.MaxInt16
	// Block is the rows that a search works on at once.
	Block = 8
	// HalvesBytesPerTile is what the halves take, in both frames.
	HalvesBytesPerTile = 2 * 2 * Kinds
)

// Kind tells a tile's slots apart, within a frame. A frame has the die as it is, or
// mirrored about its diagonal, so that any path can be searched from left to right.
type Kind int

// The kinds: the orientation of the wire, and the side that it takes.
const (
	LevelEast Kind = iota
	UprightNorth
	RisingEast
	RisingNorth
	FallingEast
	FallingNorth
	// Kinds is their number.
	Kinds = 6
)

// Halves has the cost of half a wire in each slot, with its length, in one frame.
type Halves struct {
	// Costs is by column, kind and row.
	Costs []uint16
	// Height is the die's rows, and walls above them for a search's last block.
	Height int
}

// halves has both frames, by the facing of the die's sides that face east in each.
type halves struct {
	frames [2]Halves
	// kinds is by frame, and by the place of a slot among those of its tile.
	kinds   [2][Kinds]Kind
	isValid bool
}

// HasHalves reports whether [Graph.StoreHalves] serves a graph: it has the regular
// grid, with one layer for each orientation, and its vias cost nothing.
func (g *Graph) HasHalves() bool {
	s := g.Store
	return s.Lambda == 4 && g.JoinsCentres() && s.Metal && !s.Exact && s.IsPlanar() && !s.Scored && !s.ChargesVias() && g.Vias.Cost == 0
}

// Halves returns those of a frame, or nil if they are not stored.
func (g *Graph) Halves(frame circuit.Facing) *Halves {
	if !g.halves.isValid {
		return nil
	}
	return &g.halves.frames[frame]
}

// StoreHalves takes the place of [Graph.Refresh] in a graph that has halves.
func (g *Graph) StoreHalves(team *parallel.Team) {
	if g.halves.frames[0].Costs == nil {
		g.halves = newHalves(g.Store.Layout)
	}
	team.For(g.Store.Rows, func(_, y int) {
		for x := range g.Store.Columns {
			for place := range Kinds {
				side := circuit.Side{Tile: circuit.Tile{X: x, Y: y}, Facing: circuit.Facing(place / (Kinds / 2))}
				if g.Store.HasSide(side) {
					g.storeHalf(x, y, place)
				}
			}
		}
	})
	g.halves.isValid = true
}

func newHalves(l *resource.Layout) (h halves) {
	for frame, size := range [...]circuit.Tile{{X: l.Columns, Y: l.Rows}, {X: l.Rows, Y: l.Columns}} {
		f := &h.frames[frame]
		f.Height = size.Y + Block
		f.Costs = make([]uint16, size.X*Kinds*f.Height)
		for i := range f.Costs {
			f.Costs[i] = Wall
		}
	}
	const level, rising, upright, falling = 1, 2, 3, 4 // the layers
	east, north := int(circuit.East), int(circuit.North)
	for kind, place := range [Kinds]int{
		LevelEast: l.Slot(east, level), UprightNorth: l.Slot(north, upright),
		RisingEast: l.Slot(east, rising), RisingNorth: l.Slot(north, rising),
		FallingEast: l.Slot(east, falling), FallingNorth: l.Slot(north, falling),
	} {
		h.kinds[east][place], h.kinds[north][place] = Kind(kind), Kind(kind^1)
	}
	return h
}

// LocateHalf returns where a slot's half is in a frame.
func (g *Graph) LocateHalf(slot int32, frame circuit.Facing) (column int, kind Kind, row int) {
	tile, columns := uint32(slot)/Kinds, uint32(g.Store.Columns)
	column, row = int(tile%columns), int(tile/columns)
	if frame == circuit.North {
		column, row = row, column
	}
	return column, g.halves.kinds[frame][uint32(slot)%Kinds], row
}

func (g *Graph) storeHalf(x, y, place int) {
	h := &g.halves
	plain, mirrored, kind := &h.frames[circuit.East], &h.frames[circuit.North], h.kinds[circuit.East][place]
	cost := PriceHalf(int32((y*g.Store.Columns+x)*Kinds+place), kind, g.plain)
	plain.Costs[(x*Kinds+int(kind))*plain.Height+y] = cost
	mirrored.Costs[(y*Kinds+int(kind^1))*mirrored.Height+x] = cost
}

// PriceHalf returns the cost of a slot's half as one net sees it. A wire along an axis
// nearly always takes both halves, so those are priced as a whole.
func PriceHalf(slot int32, kind Kind, view *resource.View) uint16 {
	// A diagonal step is √½ tile, or 181 units, which its east and north halves share.
	const halfTile, diagonal = 128, 181
	length, share, parts := int64(halfTile), int32(resource.One), int64(2)
	if kind > UprightNorth {
		length, share, parts = (diagonal+int64(kind&1))/2, resource.One/2, 1
	}
	if view.Plain(slot) == 0 {
		return uint16(length)
	}
	return uint16(min(length+(view.Share(slot, share)>>(parts-1)+HalfUnit/2)/HalfUnit, Wall))
}
