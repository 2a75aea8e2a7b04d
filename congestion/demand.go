package congestion

import (
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

const (
	// maxLiquidLength, in tiles, admits one diagonal step and no more.
	maxLiquidLength = 1.5
	// cutSlack forgives the sliver of a tile that the nudge puts a wire in.
	cutSlack = 1e-3
)

// Charge is the capacity that a wire takes from one slot.
type Charge struct{ Slot, Amount int }

// Meter works out what wires take from a map. It owns scratch space, so each
// goroutine needs its own.
type Meter struct {
	m       *Map
	slots   []int32
	pieces  []piece
	charges []Charge
}

// NewMeter returns a meter for m.
func NewMeter(m *Map) *Meter { return &Meter{m: m} }

// Add adds a route's demand to the map, times times: −1 takes it away again.
func (t *Meter) Add(route circuit.Route, netWidth, times int) {
	for _, w := range route {
		charges, _ := t.Charges(w, netWidth)
		for _, c := range charges {
			t.m.Demand[c.Slot] += times * c.Amount
		}
	}
}

// Charges returns what a wire takes, valid until the next call, and whether
// it may lie on its layer at all: by its orientation, or as a liquid wire.
func (t *Meter) Charges(w circuit.Wire, netWidth int) (charges []Charge, legal bool) {
	layer := &t.m.Layers[w.Layer-1]
	t.charges = t.charges[:0]
	if !layer.Takes(t.m.Orientation(w.From, w.To)) {
		legal = t.chargeLiquid(w, layer)
		return t.charges, legal
	}
	t.slots = t.m.AppendSlots(t.slots[:0], w)
	use := layer.Use(netWidth)
	for _, slot := range t.slots {
		t.charges = append(t.charges, Charge{int(slot), use})
	}
	return t.charges, true
}

// chargeLiquid charges a wire that lies across its layer's tracks for those
// that it cuts, tile by tile.
func (t *Meter) chargeLiquid(w circuit.Wire, layer *Layer) bool {
	m := t.m
	t.slots = m.AppendSides(t.slots[:0], w.From, w.To)
	length := m.Distance(w.From, w.To)
	if m.Lambda == 2 {
		length = float64(len(t.slots))
	}
	if len(layer.Orientations) != 1 || length > maxLiquidLength ||
		slices.ContainsFunc(t.slots, func(side int32) bool { return m.Blocked(int(side)) }) {
		return false
	}
	u := m.Lambda.Direction(layer.Orientations[0])
	// The tracks are counted at the side that most of them leave a tile by.
	facing, sideBreadth := circuit.East, m.shape.Y*math.Abs(u.X)
	if north := m.shape.X * math.Abs(u.Y); sideBreadth < north-1e-9*m.shape.X {
		facing, sideBreadth = circuit.North, north
	}
	nudge := geometry.Point{X: nudgeX, Y: nudgeY}
	t.pieces = appendPieces(t.pieces[:0], w.From.Add(nudge), w.To.Add(nudge))
	for _, p := range t.pieces {
		side := circuit.Side{Tile: circuit.Tile{X: p.x, Y: p.y}, Facing: facing}
		if beyond := side.Beyond(); !m.hasSide(side) {
			side.Tile = circuit.Tile{X: 2*p.x - beyond.X, Y: 2*p.y - beyond.Y}
		}
		if !m.hasSide(side) {
			return false
		}
		slot := m.Slot(m.SideIndex(side), w.Layer)
		tracks := max(m.Capacity[slot]/layer.Use(0), 1)
		share := math.Abs(m.Stretch(p.to.Sub(p.from)).Cross(u)) / sideBreadth
		if cut := int(math.Ceil(float64(tracks)*share - cutSlack)); cut > 0 {
			t.charges = append(t.charges, Charge{slot, cut * layer.Use(0)})
		}
	}
	return true
}
