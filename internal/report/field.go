package report

import (
	"slices"

	"lambdaroute/circuit"
)

// maxMapCells bounds the cells times the layers of the maps of all runs. It
// leaves about a cell for each pixel of a picture.
const maxMapCells = 3_000_000

// mark is a set of things to draw on a cell; page/data.js has the same bits.
type mark uint8

// The first two are shifted left by a side's facing.
const (
	overfullMark mark = 1 << 0
	blockedMark  mark = 1 << 2
	// closedMark is set where the input closes a side on some layer.
	closedMark mark = 1 << 4

	anyOverfull = overfullMark | overfullMark<<circuit.North
)

// field is the content of one run's heat maps. A cell has the highest level
// among the east and north sides of its tiles.
type field struct {
	cells
	run      Run
	quantity quantity

	// fullest is that of the fullest orientation, whose layers count together.
	fullest, pooled []level
	layers          [][]level
	marks           []mark
	// overflow and price are sums over a cell's sides.
	overflow, price []float32
	// meanTracks is by facing and orientation, over the sides that have any.
	meanTracks [2][]float64
}

func newField(r Run, q quantity, c cells) *field {
	n, grid := c.count(), &r.Circuit.Grid
	f := &field{
		cells: c, run: r, quantity: q, fullest: make([]level, n), pooled: make([]level, n), marks: make([]mark, n),
		overflow: make([]float32, n), price: make([]float32, n),
	}
	for range r.Map.Layers {
		f.layers = append(f.layers, make([]level, n))
	}
	var openSides [2][]int
	for facing := range openSides {
		openSides[facing], f.meanTracks[facing] = make([]int, r.Map.Lambda), make([]float64, r.Map.Lambda)
	}
	reader := newSideReader(r, q)
	for cell := range n {
		for side := range c.sides(grid, cell) {
			reader.read(side)
			f.raise(cell, side.Facing, reader)
			// The last column and row have no such side of their own.
			if beyond := side.Beyond(); !grid.HasSide(circuit.Side{Tile: beyond, Facing: side.Facing}) {
				f.raise(c.of(beyond), side.Facing, reader)
			}
			f.note(cell, side.Facing, reader)
			for k, g := range reader.orientations {
				if g.tracks > 0 {
					openSides[side.Facing][k]++
					f.meanTracks[side.Facing][k] += g.tracks
				}
			}
		}
	}
	for facing, counts := range openSides {
		for k, count := range counts {
			f.meanTracks[facing][k] /= float64(max(count, 1))
		}
	}
	f.markClosedSides()
	return f
}

func (f *field) raise(cell int, facing circuit.Facing, side *sideReader) {
	_, fullest := side.fullest()
	f.fullest[cell], f.pooled[cell] = max(f.fullest[cell], fullest), max(f.pooled[cell], side.pooled.level())
	for i, c := range side.crossings[facing] {
		f.layers[c.layer-1][cell] = max(f.layers[c.layer-1][cell], side.layers[i].level())
	}
}

func (f *field) note(cell int, facing circuit.Facing, side *sideReader) {
	f.overflow[cell] += float32(side.overflow)
	f.price[cell] += float32(side.price)
	if side.overflow > 0 && f.quantity == routed {
		f.marks[cell] |= overfullMark << facing
	}
	if side.isBlocked {
		f.marks[cell] |= blockedMark << facing
	}
}

// markClosedSides shows where the macros are in a format that has none.
func (f *field) markClosedSides() {
	c, m := f.run.Circuit, f.run.Map
	if len(c.Obstacles) > 0 {
		return
	}
	mark := func(side circuit.Side) {
		if c.Grid.HasSide(side) && !m.Blocked(m.SideIndex(side)) {
			f.marks[f.of(side.Tile)] |= closedMark
		}
	}
	for _, a := range c.Adjustments {
		layer := &c.Layers[a.Layer-1]
		usual := [...]int{layer.Horizontal, layer.Vertical}[a.Side.Facing]
		if a.Capacity == 0 && usual > 0 && layer.Direction != circuit.Closed {
			mark(a.Side)
		}
	}
	for i, layer := range c.Layers {
		if c.Scoring == nil || layer.Direction == circuit.Closed || layer.Horizontal+layer.Vertical == 0 {
			continue
		}
		facing, beside, all := circuit.East, c.Grid.Columns, c.Scoring.Layers[i].Tracks
		if layer.Direction == circuit.Vertical {
			facing, beside = circuit.North, 1
		}
		for tile, tracks := range all {
			// A layer of coarse pitch misses single rows or columns, where nothing is closed.
			if tracks == 0 && (tile >= beside && all[tile-beside] == 0 || tile+beside < len(all) && all[tile+beside] == 0) {
				mark(circuit.Side{Tile: circuit.Tile{X: tile % c.Grid.Columns, Y: tile / c.Grid.Columns}, Facing: facing})
			}
		}
	}
}

// peak returns the highest level among the cells from (x0, y0) up to (x1, y1).
func (f *field) peak(levels []level, x0, y0, x1, y1 int) (peak level) {
	for y := y0; y < y1; y++ {
		peak = max(peak, slices.Max(levels[y*f.Across+x0:y*f.Across+x1]))
	}
	return peak
}
