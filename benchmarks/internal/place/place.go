// Package place gives positions to the cells of a netlist, so that it can be
// routed. It follows SimPL (Kim, Lee and Markov, 2010): quadratic wirelength
// draws the cells together, spreading pushes them apart, and springs between
// the two placements stiffen until they agree. Blocks are then packed, and
// standard cells put into rows. The same netlist gives the same placement.
package place

import (
	"cmp"
	"context"
	"slices"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/geometry"
)

// placer is the state of one call of Place.
type placer struct {
	*netlist.Design
	// core is the room for movable cells.
	core geometry.Rect
	// tallestRow is 0 in a circuit of blocks.
	tallestRow float64
	// standard and blocks are the movable cells that do and do not fit a row.
	standard, blocks []int
	// pads has the fixed cells to put along each side of the core.
	pads [4][]int
}

// Place gives a position to every cell of d that has none, and adds rows if d
// needs them. It calls note with anything that the user should know.
func Place(ctx context.Context, d *netlist.Design, note func(string)) error {
	p := newPlacer(d)
	p.chooseCore(note)
	p.scatter()
	p.arrangePads()
	if len(p.blocks) > 0 {
		if err := p.placeBlocks(ctx, note); err != nil {
			return err
		}
	}
	if len(p.standard) > 0 {
		if err := p.placeStandardCells(ctx); err != nil {
			return err
		}
	}
	p.drawPadsToNeighbours()
	for i := range d.Cells {
		d.Cells[i].Placed = true
	}
	return nil
}

func newPlacer(d *netlist.Design) *placer {
	p := &placer{Design: d}
	if len(d.Rows) == 0 {
		p.sizeTheSizeless()
	}
	p.tallestRow = d.RowHeight
	for _, row := range d.Rows {
		p.tallestRow = max(p.tallestRow, row.Height)
	}
	for i := range d.Cells {
		switch c := &d.Cells[i]; {
		case c.Placed:
		case c.Role != netlist.Movable:
			p.pads[c.Side] = append(p.pads[c.Side], i)
		case c.Size.Y <= p.tallestRow:
			p.standard = append(p.standard, i)
		default:
			p.blocks = append(p.blocks, i)
		}
	}
	return p
}

// sizeTheSizeless makes square standard cells of movable cells with no area, as
// a bare netlist has them, so that there is something to spread.
func (p *placer) sizeTheSizeless() {
	for i := range p.Cells {
		if c := &p.Cells[i]; !c.Placed && c.Role == netlist.Movable && c.Size.X*c.Size.Y == 0 {
			p.RowHeight = cmp.Or(p.RowHeight, 1)
			c.Size = geometry.Point{X: cmp.Or(c.Size.X, p.RowHeight), Y: cmp.Or(c.Size.Y, p.RowHeight)}
		}
	}
}

// placeBlocks places all movable cells roughly, and then fixes the blocks.
func (p *placer) placeBlocks(ctx context.Context, note func(string)) error {
	cells := slices.Concat(p.blocks, p.standard)
	if err := p.placeRoughly(ctx, cells, cutRows(stripes(p.core), p.obstacles()), blockDensity); err != nil {
		return err
	}
	return p.packBlocks(ctx, note)
}

func (p *placer) placeStandardCells(ctx context.Context) error {
	if len(p.Rows) == 0 {
		p.layRows()
	}
	free := cutRows(p.Rows, p.obstacles())
	if len(free) == 0 {
		return p.noRoom(p.standard[0])
	}
	if err := p.placeRoughly(ctx, p.standard, free, rowDensity); err != nil {
		return err
	}
	return p.legalize(ctx, free)
}

// obstacles returns the rectangles that movable cells must keep out of.
func (p *placer) obstacles() []geometry.Rect {
	var taken []geometry.Rect
	for i := range p.Cells {
		if c := &p.Cells[i]; c.Placed && c.Role != netlist.Overlay && c.Size.X > 0 && c.Size.Y > 0 {
			taken = append(taken, c.Bounds())
		}
	}
	return taken
}

// axis is 0 for x and 1 for y.
type axis int

const (
	xAxis axis = iota
	yAxis
)

func (a axis) of(p geometry.Point) float64 {
	if a == xAxis {
		return p.X
	}
	return p.Y
}

func (a axis) set(p *geometry.Point, value float64) {
	if a == xAxis {
		p.X = value
	} else {
		p.Y = value
	}
}

func clamp(value, low, high float64) float64 { return max(low, min(value, high)) }
