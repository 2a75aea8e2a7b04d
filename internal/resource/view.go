package resource

import (
	"math/bits"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// filterWords makes the filter large against a net and small against the first cache.
const filterWords = 512

// View is the costs as one net sees them: for wires of its width, and with its
// own demand ripped up. The store is not touched, so many threads may each look
// through a view of their own at once.
type View struct {
	Store *Store
	Meter *Meter
	// costs is nil in a view of fixed costs.
	costs *Costs
	whole []int32
	// linear says that a share of a wire costs that share of whole.
	linear bool
	width  int
	wide   bool

	// Walked counts the cells of slanted wires that have been priced.
	Walked int64

	// filter has a bit set for each slot whose cost may not be that in whole.
	filter  [filterWords]uint64
	own     Ledger
	charges []Charge
}

// NewView returns a view of costs for an ordinary net that has no route.
func NewView(c *Costs) *View {
	return &View{Store: c.Store, Meter: NewMeter(c.Store), costs: c, whole: c.whole, linear: c.Forecast != nil}
}

// NewFixedView returns a view of a planar layout in which a wire pays for the
// sides that it crosses, at costs that are set by SetFixed.
func NewFixedView(lattice *Lattice) *View {
	layers := make([]Layer, lattice.Lambda)
	for k := range layers {
		layers[k].Orientations = []int{k}
	}
	store := &Store{Layout: newLayout(*lattice, layers, false)}
	return &View{Store: store, Meter: NewMeter(store), linear: true}
}

// SetFixed sets the cost of a whole wire in each slot.
func (v *View) SetFixed(costs []int32) { v.whole = costs }

// RipUp turns the view to a net of the given width that takes these charges.
func (v *View) RipUp(netWidth int, own []Charge) {
	for _, ch := range v.own.Charges {
		v.filter[ch.Slot>>6&(filterWords-1)] = 0
	}
	v.own.Reset(len(own))
	if netWidth != v.width || v.wide {
		v.setWidth(netWidth)
	}
	for _, ch := range own {
		// What is free with the net is free without it.
		if v.whole[ch.Slot] != 0 || v.wide {
			v.own.Add(ch)
			v.filter[ch.Slot>>6&(filterWords-1)] |= 1 << (ch.Slot & 63)
		}
	}
}

func (v *View) setWidth(netWidth int) {
	wasWide := v.wide
	v.width, v.wide = netWidth, v.Store.IsWide(netWidth) && !v.linear
	var word uint64
	if v.wide {
		word = ^word
	}
	for i := 0; i < filterWords && (v.wide || wasWide); i++ {
		v.filter[i] = word
	}
}

// IsWide reports whether a net's wires take more than ordinary ones on any layer.
func (l *Layout) IsWide(netWidth int) bool {
	for i := range l.Layers {
		if layer := &l.Layers[i]; layer.width < netWidth && layer.width+layer.spacing > 0 {
			return true
		}
	}
	return false
}

// IsPlain reports whether Plain has the net's cost of a slot. The two are apart
// so that both are inlined.
func (v *View) IsPlain(slot int32) bool { return v.filter[slot>>6&(filterWords-1)]>>(slot&63)&1 == 0 }

// Plain returns the cost of an ordinary wire of another net.
func (v *View) Plain(slot int32) int64 { return int64(v.whole[slot]) }

// PlainCosts returns Plain for every slot. They are read only.
func (v *View) PlainCosts() []int32 { return v.whole }

// IsForWideNet reports whether no slot is plain.
func (v *View) IsForWideNet() bool { return v.wide }

// Share returns the cost of a share of one of the net's wires.
func (v *View) Share(slot, share int32) int64 {
	if v.IsPlain(slot) && (share == One || v.linear || v.whole[slot] == 0) {
		return v.Plain(slot) * int64(share) >> shareBits
	}
	r := &v.costs.rates[v.Store.classOf[slot]]
	if v.IsPlain(slot) && (!r.standing || v.costs.Demand[slot] <= r.free) {
		// This is what exact comes to here, and is asked for most.
		return v.costs.congestionCost(r, slot, v.costs.Demand[slot], r.use*int64(share)>>shareBits)
	}
	use := r.use
	if v.wide && r.layer > 0 {
		use = v.Store.Layers[r.layer-1].Use(v.width)
	}
	return v.exact(Charge{Slot: slot, Amount: use * int64(share) >> shareBits})
}

func (v *View) exact(ch Charge) int64 {
	if v.IsPlain(ch.Slot) {
		return v.costs.Of(ch, Charge{})
	}
	return v.costs.Of(ch, v.own.Of(ch.Slot))
}

// SparesSlot reports whether a slot is of a blocked side that the net's wires may come near for nothing.
func (v *View) SparesSlot(slot int32) bool {
	return len(v.Meter.PinTiles) > 0 && v.Meter.isBesidePin(int(slot)/v.Store.Depth)
}

// Row returns the cost of a wire at λ = 2, without its length.
func (v *View) Row(row Row) (cost int64) {
	for slot := int32(row.First); row.Count > 0; slot, row.Count = slot+int32(row.Stride), row.Count-1 {
		if v.IsPlain(slot) {
			cost += v.Plain(slot)
		} else {
			cost += v.Share(slot, One)
		}
	}
	return cost
}

// Wire returns the cost of the slots that a wire takes, without its length.
func (v *View) Wire(p, q geometry.Point, layer int) (cost int64) {
	if v.Meter.Liquid {
		// This outweighs any route, and leaves room to add up.
		const forbidden = 1 << 44
		var legal bool
		if v.charges, legal = v.Meter.AppendAny(v.charges[:0], circuit.Wire{From: p, To: q, Layer: layer}, v.width); !legal {
			return forbidden
		}
		return v.Charges(v.charges)
	}
	if v.Store.OnGrid() {
		return v.Row(v.Store.RowOf(p, q, layer))
	}
	if v.Store.Metal && !v.Store.Scored {
		cost = int64(v.Meter.BlockedCrossings(p, q)) * BlockedCost
	}
	v.Meter.findRuns(p, q)
	v.Walked += int64(len(v.Meter.runs))
	ranks := &v.Store.Layers[layer-1].Rank
	for _, run := range v.Meter.runs {
		if rank := ranks[run.Side&1]; rank >= 0 {
			if slot := run.Side*int32(v.Store.Depth) + int32(rank); v.whole[slot] != 0 || v.wide {
				cost += v.Share(slot, run.Share)
			}
		}
	}
	return cost
}

// Passing returns the cost of the tracks that a via stack takes on a layer that it passes.
func (v *View) Passing(t circuit.Tile, layer int) (cost int64) {
	for _, ch := range v.Store.passage(t, layer) {
		switch {
		case ch.ViaShares == 0 || v.whole[ch.Slot] == 0:
		case v.Store.Scored && ch.ViaShares == 1 && v.IsPlain(ch.Slot):
			cost += HalfTrackCost(v.Plain(ch.Slot))
		default:
			cost += v.exact(ch)
		}
	}
	return cost
}

// PassingAlong sets Passing for a run of tiles, from the first onwards across
// sides of one facing. Under a score it leaves the net's own demand in unless a
// slot is steep, which makes little difference and saves most of the time.
func (v *View) PassingAlong(costs []int32, first circuit.Tile, facing circuit.Facing, layer int) {
	l, strides := &v.Store.Layers[layer-1], [...]int{2 * v.Store.Depth, 2 * v.Store.Depth * v.Store.Columns}
	slot, back := v.Store.Slot(v.Store.SideIndex(circuit.Side{Tile: first, Facing: l.mainFacing}), layer), strides[l.mainFacing]
	last := [...]int{v.Store.Columns - 1, v.Store.Rows - 1}[l.mainFacing]
	for i := range costs {
		tile := circuit.Tile{X: first.X + i*int(1-facing), Y: first.Y + i*int(facing)}
		// A side beyond the die has an unused slot, which is free.
		here, before := int32(slot), int32(max(slot-back, 0))
		slot += strides[facing]
		// A tile at the die's border has one side, which takes both halves.
		at, price := [...]int{tile.X, tile.Y}[l.mainFacing], v.Plain(here)+v.Plain(before)
		if price == 0 || v.Store.Scored && 0 < at && at < last && (price <= v.costs.MarkAbove || v.IsPlain(here) && v.IsPlain(before)) {
			costs[i] = int32(HalfTrackCost(price))
			continue
		}
		if passing := v.costs.passing; passing != nil {
			a, b := passing[here], passing[before]
			if a == b && a <= 0 || a|b >= 0 && v.IsPlain(here) && v.IsPlain(before) {
				costs[i] = max(a+b, 0)
				continue
			}
		}
		costs[i] = int32(min(v.Passing(tile, layer), MaxCost))
	}
}

// UsualVia returns about what a via costs with the slots that it takes, where no side is full.
func (v *View) UsualVia(bare int64) int64 {
	if v.Store.Scored {
		return bare + bare/4 // Under a score no slot is ever free.
	}
	return bare
}

// PassingAt is PassingAlong for one tile, on any layer.
func (v *View) PassingAt(t circuit.Tile, layer int) int64 {
	var cost [1]int32
	if v.Store.ViaRule != circuit.ViasTakeNothing && len(v.Store.Layers[layer-1].Orientations) > 0 {
		v.PassingAlong(cost[:], t, circuit.East, layer)
	}
	return int64(cost[0])
}

// Stack returns the cost of the slots that the vias between wires and pins take.
func (v *View) Stack(t circuit.Tile, wires, pins LayerSet) int64 {
	cost := int64(bits.OnesCount32(uint32(v.Store.BlockedCuts(t)&(wires|pins).Cuts()))) * BlockedCost
	for passed := v.Store.Passed(wires, pins); passed != 0; passed &= passed - 1 {
		cost += v.Passing(t, passed.Low())
	}
	return cost
}

// Charges returns the cost of charges, each by itself.
func (v *View) Charges(charges []Charge) (cost int64) {
	for _, ch := range charges {
		if v.whole[ch.Slot] != 0 || v.wide {
			cost += v.exact(ch)
		}
	}
	return cost
}

// AnyMarked is [Costs.AnyMarked].
func (v *View) AnyMarked(charges []Charge) bool { return v.costs.AnyMarked(charges) }

// IsStackMarked reports whether the vias between wires and pins take a marked slot.
func (v *View) IsStackMarked(t circuit.Tile, wires, pins LayerSet) bool {
	v.charges = v.Store.AppendStack(v.charges[:0], t, wires, pins)
	return v.costs.AnyMarked(v.charges)
}

// AnyMarked reports whether any of the charges is on a marked slot.
func (c *Costs) AnyMarked(charges []Charge) bool {
	for _, ch := range charges {
		if c.Marked(ch.Slot) {
			return true
		}
	}
	return false
}
