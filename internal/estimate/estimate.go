// Package estimate adds up the demand to expect from nets that are not routed
// yet. Points are in tile coordinates, and slots those of a planar layout.
package estimate

import (
	"sync/atomic"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

// Unit is 1 in the estimate's fixed point. Whole numbers add up the same in any
// order, so threads agree and a removal undoes an addition exactly.
const Unit = 1 << 32

// MinPatchArea is in tiles, and tells a region from a segment with rounding error.
const MinPatchArea = 1e-7

// Estimate is the expected demand, by orientation.
type Estimate struct {
	*resource.Layout
	// Wires is by slot.
	Wires []int64
	// Lengths is by tile and orientation: the wire inside. It may be nil.
	Lengths []int64
}

// New returns an empty estimate for a planar layout.
func New(planar *resource.Layout) *Estimate {
	return &Estimate{planar, make([]int64, planar.Size()), make([]int64, planar.Columns*planar.Rows*int(planar.Lambda))}
}

// CopyWires returns an independent estimate without Lengths.
func (e *Estimate) CopyWires() *Estimate {
	wires := make([]int64, len(e.Wires))
	for slot, amount := range e.Wires {
		if amount != 0 { // Memory that is never written to takes no room.
			wires[slot] = amount
		}
	}
	return &Estimate{Layout: e.Layout, Wires: wires}
}

// TotalLength returns all the expected wire, in tiles.
func (e *Estimate) TotalLength() (total float64) {
	for _, length := range e.Lengths {
		total += float64(float64(length) / Unit)
	}
	return total
}

// Painter lays wires and patches onto an estimate. It owns scratch space, so
// each goroutine needs its own; several may write to one estimate at once.
type Painter struct {
	estimate *Estimate
	isShared bool
	// Touched, unless it is nil, gathers the slots that change.
	Touched []int32

	runs           []resource.Run
	pieces         []resource.Piece
	polygon, spare geometry.Polygon
}

// NewPainter returns a painter that writes to e. Shared says that others do so at the same time.
func NewPainter(e *Estimate, shared bool) *Painter { return &Painter{estimate: e, isShared: shared} }

func (p *Painter) add(sum *int64, amount int64) {
	if p.isShared {
		atomic.AddInt64(sum, amount)
	} else {
		*sum += amount
	}
}

// AddWire adds a wire that has no freedom, times times.
func (p *Painter) AddWire(from, to geometry.Point, times int64) {
	e := p.estimate
	k := e.Orientation(from, to)
	if e.Holds(from) && e.Holds(to) {
		p.runs = e.AppendRuns(p.runs[:0], from, to)
		for _, run := range p.runs {
			if slot := e.Slot(int(run.Side), k+1); slot >= 0 {
				p.addWires(slot, times*int64(run.Share)*(Unit/resource.One))
			}
		}
	}
	if e.Lengths == nil {
		return
	}
	p.pieces = resource.AppendPieces(p.pieces[:0], from, to)
	for i := range p.pieces {
		// Wire that strays over the die's border is booked to the tile inside.
		piece := &p.pieces[i]
		tile := circuit.Tile{X: min(max(piece.X, 0), e.Columns-1), Y: min(max(piece.Y, 0), e.Rows-1)}
		p.add(&e.Lengths[e.LengthIndex(tile, k)], times*fixed(e.Length(piece.From, piece.To)))
	}
}

func (p *Painter) addWires(slot int, amount int64) {
	p.add(&p.estimate.Wires[slot], amount)
	if p.Touched != nil {
		p.Touched = append(p.Touched, int32(slot))
	}
}

// LengthIndex returns the place of a tile and an orientation in Lengths.
func (e *Estimate) LengthIndex(t circuit.Tile, orientation int) int {
	return (t.Y*e.Columns+t.X)*int(e.Lambda) + orientation
}

func fixed(x float64) int64 { return int64(float64(x*Unit) + 0.5) }
