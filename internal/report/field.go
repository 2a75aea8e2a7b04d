package report

import (
	"slices"

	"lambdaroute/circuit"
)

// quantity is what a map holds against capacity.
type quantity uint8

const (
	estimated quantity = iota
	routed
)

// field is the content of one heat map.
type field struct {
	columns, rows int
	// use is by tile: that of the fuller of its east and north sides, with the
	// layers pooled. It is negative where there are neither tracks nor wires.
	use []float64
	// overfull are the sides with overflow on any layer.
	overfull, blocked []circuit.Side
}

func newField(r Run, q quantity) *field {
	m := r.Map
	f := &field{columns: m.Columns, rows: m.Rows, use: slices.Repeat([]float64{-1}, m.Columns*m.Rows)}
	for i := range f.use {
		tile := circuit.Tile{X: i % m.Columns, Y: i / m.Columns}
		for _, facing := range [...]circuit.Facing{circuit.East, circuit.North} {
			side := circuit.Side{Tile: tile, Facing: facing}
			if !r.Circuit.Grid.HasSide(side) {
				continue
			}
			use, isOverfull := r.sideUse(side, q)
			f.use[i] = max(f.use[i], use)
			// The last column and row have no such side of their own.
			if beyond := side.Beyond(); !r.Circuit.Grid.HasSide(circuit.Side{Tile: beyond, Facing: facing}) {
				next := beyond.Y*m.Columns + beyond.X
				f.use[next] = max(f.use[next], use)
			}
			if isOverfull {
				f.overfull = append(f.overfull, side)
			}
			if m.Blocked(m.SideIndex(side)) {
				f.blocked = append(f.blocked, side)
			}
		}
	}
	return f
}

// sideUse pools a side's layers.
func (r Run) sideUse(side circuit.Side, q quantity) (use float64, isOverfull bool) {
	m, demand, capacity := r.Map, 0.0, 0.0
	for i := range m.Layers {
		slot := m.Slot(m.SideIndex(side), i+1)
		if slot < 0 {
			continue
		}
		capacity += m.Tracks(slot)
		demand += r.load(q, side, i+1, slot)
		isOverfull = isOverfull || q == routed && m.Overflow(slot) > 0
	}
	switch {
	case capacity > 0:
		return demand / capacity, isOverfull
	case demand > 0 && (q == routed || !m.Blocked(m.SideIndex(side))):
		return maxShownUse, isOverfull
	}
	return -1, isOverfull
}

// load returns the estimated or routed demand in the slot of a side and layer.
func (r Run) load(q quantity, side circuit.Side, layer, slot int) float64 {
	switch {
	case q == routed:
		return r.Map.Load(slot)
	case r.Estimate == nil:
		return 0
	}
	return r.Estimate.Demand(r.Map, side, layer)
}

// peak returns the highest use among the tiles from (x0, y0) up to (x1, y1),
// or that of the first where that range is empty.
func (f *field) peak(x0, y0, x1, y1 int) float64 {
	peak := -1.0
	for y := y0; y < max(y1, y0+1); y++ {
		peak = max(peak, slices.Max(f.use[y*f.columns+x0:y*f.columns+max(x1, x0+1)]))
	}
	return peak
}
