package graph

import (
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
)

// DearestStep caps the cost of a step's slots, so that it fits 32 bits.
const DearestStep = resource.BlockedCost

// Lane is a line on one of its family's layers.
type Lane struct {
	Family *Family
	Offset float64
	Layer  int
}

// placeBits is the precision, below one tile, at which a lane is followed.
const placeBits = 32

// place returns where a step starts across, from the die's border and in fixed
// point, and how much further across the next one does.
func (l *Lane) place(step int) (place, next int64) {
	const tile = 1 << placeBits
	across := l.Offset + 0.5 + float64(l.Family.Slope*float64(step))
	return int64(across * tile), int64(l.Family.Slope * tile)
}

// nearest rounds a place to one of 2^bits in each tile.
func nearest(place int64, bits int) int {
	return int((place + 1<<(placeBits-bits-1)) >> (placeBits - bits))
}

// Stretch is a wire, as the lanes beside it see it.
type Stretch struct {
	Lane
	// First and End bound the steps of any lane that may share a slot with it.
	First, End int
}

// StretchOf returns the stretch of a wire, if that is of the family.
func (f *Family) StretchOf(w *circuit.Wire) (_ Stretch, ok bool) {
	const rounding = 1e-6
	if !slices.Contains(f.Layers, w.Layer) {
		return Stretch{}, false
	}
	offset, from := f.Locate(w.From)
	other, to := f.Locate(w.To)
	if from > to {
		from, to = to, from
	}
	// A side's cell is a tile long, and a step may be less.
	beyond := f.StepsPerTile - 1
	first, end := int(from-beyond+rounding), int(math.Ceil(to+beyond-rounding))
	// On a layer with tracks both ways, the wire may be of the other family.
	return Stretch{Lane{f, offset, w.Layer}, first, end}, math.Abs(other-offset) < rounding
}

// IsBeside reports whether a lane of the same family may share much of a slot with s.
func (s *Stretch) IsBeside(l *Lane) bool {
	// Slanted lines that are more than a tile apart share at most the corners of a cell.
	const rounding, corners = 1e-6, 0.25
	reach := 1 + float64(math.Abs(l.Family.Slope)*SlantedSteps*corners) - rounding
	return l.Layer == s.Layer && math.Abs(l.Offset-s.Offset) < reach
}

// Stores reports whether Steps can be asked for the costs of so many of a family's steps.
func (g *Graph) Stores(f *Family, first, count int) bool {
	return (g.table.isValid || !f.IsSlanted()) && first >= 0 && float64(first+count) <= f.StepsPerTile*float64(f.tilesAlong-1)
}

// Steps sets the stored costs of the slots of a run of steps, from the first
// onwards.
func (g *Graph) Steps(costs []int32, l *Lane, first int) {
	if l.Family.IsSlanted() {
		g.table.read(costs, l, first)
		return
	}
	slot, stored := g.axisSlot(l, first), g.costs.Whole()
	for i := range costs {
		costs[i] = min(stored[slot], DearestStep)
		slot += l.Family.strideAlong
	}
}

// Price is Steps as one net sees them, worked out from the slots. It also serves a step beyond
// the outermost centres, where a side that is missing has an unused slot, or none.
func (g *Graph) Price(costs []int32, l *Lane, first int, view *resource.View) {
	if !l.Family.IsSlanted() {
		slot := g.axisSlot(l, first)
		for i := range costs {
			costs[i] = 0
			if slot >= 0 && !view.SparesSlot(int32(slot)) {
				costs[i] = int32(min(view.Share(int32(slot), resource.One), DearestStep))
			}
			slot += l.Family.strideAlong
		}
		return
	}
	place, next := l.place(first)
	for i := range costs {
		costs[i] = g.priceStep(l.Family, l.Layer, first+i, nearest(place, phaseBits), view)
		place += next
	}
}

// axisSlot returns the slot of a step that is not slanted.
func (g *Graph) axisSlot(l *Lane, step int) int {
	const nudge = 1e-6 // A line along a border counts in the upper row or right column.
	f := l.Family
	return step*f.strideAlong + int(math.Floor(l.Offset+0.5+nudge))*f.strideAcross + g.Store.Slot(int(f.Facing), l.Layer)
}

// priceStep returns the cost of a slanted step that starts so many phases across the die.
func (g *Graph) priceStep(f *Family, layer, step, start int, view *resource.View) int32 {
	tile, rank := start>>phaseBits, &g.Store.Layers[layer-1].Rank
	along := step >> 1 // This divides by SlantedSteps, and rounds the step before the first centre down.
	first, wide := along*f.strideAlong+tile*f.strideAcross, view.IsForWideNet()
	plain, cost := view.PlainCosts(), int64(0)
	shares := f.shares[uint(step)%SlantedSteps][start&(phases-1)]
	for i := range shares {
		s := &shares[i]
		if uint(tile+int(s.across)) >= uint(s.limit) {
			continue
		}
		slot := int32(first+rank[s.facing&1]) + s.offset
		if uint(slot) < uint(len(plain)) && (plain[slot] != 0 || wide) && !view.SparesSlot(slot) {
			cost += view.Share(slot, s.amount) * int64(s.part) / resource.One
		}
	}
	return int32(min(cost, DearestStep))
}
