package resource

import (
	"math"
	"math/bits"
	"slices"
	"sync/atomic"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

const (
	// MaxLiquidLength is in tiles. It admits one diagonal step and no more.
	MaxLiquidLength = 1.5
	// cutSlack forgives the sliver of a tile that the nudge puts a liquid wire in.
	cutSlack = One / 1000
)

// Charge is the amount that a wire or a via takes of one slot.
type Charge struct {
	Slot int32
	// ViaShares is the part of Amount that is for vias, in the shares of [Store.viaShare].
	ViaShares int32
	Amount    int64
}

// Negated returns the charge that undoes ch.
func (ch Charge) Negated() Charge { return Charge{ch.Slot, -ch.ViaShares, -ch.Amount} }

// Book adds a charge to the demand. Several threads may do so at once.
func (s *Store) Book(ch Charge) {
	s.touch(ch.Slot)
	atomic.AddInt64(&s.Demand[ch.Slot], ch.Amount)
	if s.viaShares != nil && ch.ViaShares != 0 {
		atomic.AddInt32(&s.viaShares[ch.Slot], ch.ViaShares)
	}
}

// ClearDemand empties a block of slots.
func (s *Store) ClearDemand(block int) {
	if first, end := s.slotsOf(block); s.touched[block].Load() {
		clear(s.Demand[first:end])
		if s.viaShares != nil {
			clear(s.viaShares[first:end])
		}
	}
}

// wiresIn returns the part of a slot's demand that is not for vias, where there is a reserve.
func (s *Store) wiresIn(slot int32, k *class) int64 {
	if s.viaShares == nil {
		return s.Demand[slot]
	}
	return s.wiresOf(k, Charge{ViaShares: s.viaShares[slot], Amount: s.Demand[slot]})
}

func (s *Store) wiresOf(k *class, ch Charge) int64 {
	return ch.Amount - int64(ch.ViaShares)*s.viaShare(k.use)
}

// viaShare returns what a via stack takes at each of a tile's two sides, on a
// layer that it passes and whose wires take use.
func (s *Store) viaShare(use int64) int64 {
	if s.ViaRule == circuit.ViasAsISPD2024 {
		return use >> 1
	}
	return use >> 2
}

// LayerSet has bit i for layer i + 1.
type LayerSet uint32

// Only returns the set of one layer.
func Only(layer int) LayerSet { return 1 << ((layer - 1) & 31) }

// Low returns the lowest layer of a set that is not empty.
func (s LayerSet) Low() int { return bits.TrailingZeros32(uint32(s)) + 1 }

// High returns the highest layer of a set that is not empty.
func (s LayerSet) High() int { return bits.Len32(uint32(s)) }

// Vias returns the layer steps of the stack that joins the layers.
func (s LayerSet) Vias() int { return max(s.High()-s.Low(), 0) }

// Cuts returns the layers from which that stack has a via upwards.
func (s LayerSet) Cuts() LayerSet {
	if s == 0 {
		return 0
	}
	return Only(s.High()) - s&-s
}

// Meter works out what wires and vias take of a store. It owns scratch space,
// so each goroutine needs its own.
type Meter struct {
	Store *Store
	// PinTiles are those of the net at hand that have an exact pin and a blocked side.
	PinTiles []circuit.Tile
	// Liquid says that wires may lie against their layers, as [Meter.AppendAny] always allows.
	Liquid bool
	// MetForbidden is set once AppendWire has been given a liquid wire that the model forbids.
	MetForbidden bool

	runs, crossings []Run
	pieces          []Piece
}

// NewMeter returns a meter for s.
func NewMeter(s *Store) *Meter { return &Meter{Store: s} }

// AppendWire appends the charges of a wire, which must lie along its layer unless the meter
// is Liquid.
func (m *Meter) AppendWire(charges []Charge, p, q geometry.Point, layer, netWidth int) []Charge {
	if !m.Liquid {
		return m.appendAlong(charges, p, q, layer, netWidth)
	}
	charges, legal := m.AppendAny(charges, circuit.Wire{From: p, To: q, Layer: layer}, netWidth)
	m.MetForbidden = m.MetForbidden || !legal
	return charges
}

func (m *Meter) appendAlong(charges []Charge, p, q geometry.Point, layer, netWidth int) []Charge {
	l := &m.Store.Layers[layer-1]
	use := l.Use(netWidth)
	if m.Store.OnGrid() {
		row := m.Store.RowOf(p, q, layer)
		for slot := row.First; row.Count > 0; slot, row.Count = slot+row.Stride, row.Count-1 {
			charges = append(charges, Charge{Slot: int32(slot), Amount: use})
		}
		return charges
	}
	m.findRuns(p, q)
	for _, run := range m.runs {
		// Rounding error may tilt a wire across sides that its layer has no slots for.
		if rank := l.Rank[run.Side&1]; rank >= 0 {
			charges = append(charges, Charge{Slot: run.Side*int32(m.Store.Depth) + int32(rank), Amount: use * int64(run.Share) >> shareBits})
		}
	}
	if m.Store.Metal && !m.Store.Scored {
		if crossings := m.BlockedCrossings(p, q); crossings > 0 {
			charges = append(charges, Charge{Slot: int32(m.Store.Size() + sideBarrier), Amount: int64(crossings) * One})
		}
	}
	return charges
}

// BlockedCrossings counts the blocked sides that the wire from p to q crosses.
func (m *Meter) BlockedCrossings(p, q geometry.Point) (crossings int) {
	if m.Store.blocked == nil {
		return 0
	}
	m.runs = m.Store.AppendCrossings(m.runs[:0], p, q)
	for _, run := range m.runs {
		if m.Store.blocked[run.Side] {
			crossings++
		}
	}
	return crossings
}

// ChargesVias reports whether any via takes anything.
func (s *Store) ChargesVias() bool {
	return s.ViaRule != circuit.ViasTakeNothing || s.blockedCuts != nil
}

// HasBlockedCuts reports whether any tile has no room for a via.
func (s *Store) HasBlockedCuts() bool { return s.blockedCuts != nil }

// BlockedCuts returns the layers above which a tile has no room for a via.
func (s *Store) BlockedCuts(t circuit.Tile) LayerSet {
	if s.blockedCuts == nil {
		return 0
	}
	return s.blockedCuts[t.Y*s.Columns+t.X]
}

// Passed returns the layers on which a via stack takes tracks, given those of
// the wires and of the pins that it joins.
func (s *Store) Passed(wires, pins LayerSet) LayerSet {
	all := wires | pins
	switch s.ViaRule {
	case circuit.ViasTakePassedLayers:
		return all.Cuts() &^ wires &^ (all & -all)
	case circuit.ViasAsISPD2024:
		return all.Cuts() &^ wires
	}
	return 0
}

// AppendStack appends the charges of the vias that join wires and pins in a tile.
func (s *Store) AppendStack(charges []Charge, t circuit.Tile, wires, pins LayerSet) []Charge {
	if blocked := s.BlockedCuts(t) & (wires | pins).Cuts(); blocked != 0 {
		charges = append(charges, Charge{Slot: int32(s.Size() + viaBarrier), Amount: int64(bits.OnesCount32(uint32(blocked))) * One})
	}
	for passed := s.Passed(wires, pins); passed != 0; passed &= passed - 1 {
		for _, ch := range s.passage(t, passed.Low()) {
			if ch.ViaShares > 0 {
				charges = append(charges, ch)
			}
		}
	}
	return charges
}

// passage returns what a via stack takes on a layer that it passes: two shares.
// A side that it takes nothing of has an empty charge.
func (s *Store) passage(t circuit.Tile, layer int) (charges [2]Charge) {
	l := &s.Layers[layer-1]
	if len(l.Orientations) == 0 {
		return charges
	}
	facing := l.mainFacing
	at, last, stride := t.X, s.Columns-1, 2*s.Depth
	if facing == circuit.North {
		at, last, stride = t.Y, s.Rows-1, 2*s.Depth*s.Columns
	}
	own := (2*(t.Y*s.Columns+t.X)+int(facing))*s.Depth + l.Rank[facing]
	use, sides := l.Use(0), 0
	for i, exists := range [2]bool{at > 0, at < last} {
		if slot := own - (1-i)*stride; exists && (s.ViaRule == circuit.ViasAsISPD2024 || s.Capacity(slot) >= use) {
			charges[sides] = Charge{int32(slot), 1, s.viaShare(use)}
			sides++
		}
	}
	if sides == 1 {
		charges[0].ViaShares, charges[0].Amount = 2, 2*s.viaShare(use)
	}
	return charges
}

// AppendAny appends the charges of any wire, and reports whether it may lie on
// its layer at all: by its orientation, or as a liquid wire.
func (m *Meter) AppendAny(charges []Charge, w circuit.Wire, netWidth int) (_ []Charge, legal bool) {
	layer := &m.Store.Layers[w.Layer-1]
	// A wire within the tolerance has no orientation to speak of.
	if layer.Takes(m.Store.Orientation(w.From, w.To)) || len(layer.Orientations) > 0 && m.Store.Length(w.From, w.To) <= Tolerance {
		return m.appendAlong(charges, w.From, w.To, w.Layer, netWidth), true
	}
	return m.appendLiquid(charges, w)
}

// mayBeLiquid reports whether the wire from p to q is short enough to lie against a layer.
func (l *Lattice) mayBeLiquid(p, q geometry.Point) bool {
	length := l.Length(p, q)
	if l.OnGrid() {
		length = math.Abs(q.X-p.X) + math.Abs(q.Y-p.Y)
	}
	return length <= MaxLiquidLength+Tolerance
}

// appendLiquid charges a wire that lies across its layer's tracks for those
// that it cuts, tile by tile.
func (m *Meter) appendLiquid(charges []Charge, w circuit.Wire) (_ []Charge, legal bool) {
	layer := &m.Store.Layers[w.Layer-1]
	if len(layer.Orientations) != 1 || !m.Store.mayBeLiquid(w.From, w.To) || m.BlockedCrossings(w.From, w.To) > 0 {
		return charges, false
	}
	u, breadth := m.Store.Lambda.Direction(layer.Orientations[0]), m.Store.sideBreadth(layer.mainFacing, layer.Orientations[0])
	nudge := geometry.Point{X: nudgeX, Y: nudgeY}
	m.pieces = AppendPieces(m.pieces[:0], w.From.Add(nudge), w.To.Add(nudge))
	for _, p := range m.pieces {
		sides := oppositeSides(p.Tile, layer.mainFacing)
		slices.Reverse(sides[:])
		first := slices.IndexFunc(sides[:], m.Store.HasSide)
		if first < 0 {
			return charges, false
		}
		slot := m.Store.Slot(m.Store.SideIndex(sides[first]), w.Layer)
		share := math.Abs(m.Store.Stretch(p.To.Sub(p.From)).Cross(u)) / breadth
		if cut := unitsOver(int64(max(m.Store.Tracks(slot), 1)*share*One), cutSlack); cut > 0 {
			charges = append(charges, Charge{Slot: int32(slot), Amount: cut * layer.Use(0)})
		}
	}
	return charges, true
}
