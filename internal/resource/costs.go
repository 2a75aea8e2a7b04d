package resource

import (
	"math"
	"slices"
	"sync/atomic"

	"lambdaroute/circuit"
)

// Unit is the cost of one tile of wire. Whole-number costs add up exactly.
const Unit = 1 << 12

// CostOf returns the cost of so many tiles.
func CostOf(tiles float64) int64 { return int64(float64(tiles*Unit) + 0.5) }

const (
	// BlockedCost outweighs any detour on any die, and 16 of the dearest slots.
	BlockedCost = 1 << 30
	// MaxCost outweighs a stack of the dearest vias, up and down again.
	MaxCost = 1 << 26
	// roundingSlack is the excess that the search takes for rounding error. It
	// is far below what the model forgives, which is no capacity to plan with.
	roundingSlack = One >> 10
	// A weight is paid by unitShare for each whole unit of overflow. The rest is paid by the
	// amount, so that it pays to make an excess smaller.
	unitShare = 0.3
	// Metal in a blocked side's cell is only overflow, so it counts for an eighth of a crossing.
	metalFaultBits = 3
	// noTrack marks a side that a via takes nothing of.
	noTrack = -1
)

// Penalty is the present-congestion part of a slot's cost, in tiles. With the
// history cost as a Lagrange multiplier, the slopes make an augmented Lagrangian.
type Penalty struct {
	// Step is added for each unit of overflow.
	Step float32
	// Rise is added per wire of overflow, and Relief taken off per free track.
	Rise, Relief float32
	// Ceiling bounds a wire's cost, and the history cost. Where overflow cannot
	// be avoided, a flat cost leads to the least of it rather than the most even.
	Ceiling   float32
	Levelling Levelling
}

// Forbidding makes overflow dearer than any detour.
func Forbidding() Penalty { return Penalty{Step: MaxCost / Unit, Ceiling: MaxCost / Unit} }

// Totals are the running sums of the demand that was added through [Costs.Add].
type Totals struct {
	// Blocked is the wires on blocked sides, in fixed point, and BlockedOverflow
	// the overflow there. Overflow is that of the other sides.
	Blocked, BlockedOverflow, Overflow int64
	// Standing is the part of the slots' costs that belongs to the objective.
	Standing int64
}

// Costs turns the load of each slot into a cost. That has a standing part, which
// is in the objective: reserved tracks, or the congestion score. The rest only
// steers the search away from overflow: a history cost and a penalty, as in
// PathFinder (McMurchie and Ebeling), or a forecast.
type Costs struct {
	*Store
	Totals   Totals
	Forecast *Forecast
	// MarkBlocked has the blocked slots marked in place of the overfull ones.
	MarkBlocked bool
	// MarkAbove is, under a score, the cost above which an overfull slot is marked.
	MarkAbove int64

	penalty Penalty
	// samePenalty says that the last SetPenalty changed no cost.
	samePenalty bool
	// woken says that every cost is out of date, and isRemarked that marks may be too.
	woken, isRemarked bool
	// historyShare multiplies every history cost.
	historyShare float32
	rates        []rate // by class
	// whole is, by slot, the cost of one more ordinary wire.
	whole []int32
	// passing is that of a via's share, or noTrack. It is kept only under ViasTakePassedLayers.
	passing []int32
	// weights is, by slot, the price of overflow itself, or nil. Unlike a history cost it
	// spares a wire that fits, as in the breakout method (Morris).
	weights []float32
	// marks has a bit for each slot.
	marks []atomic.Uint64
	// active is false for a block of slots that are all free.
	active []atomic.Bool
	// reserveCost is that of a reserved track.
	reserveCost float64
	tabs        []Tab
}

// rate is a class, with what its costs need worked out.
type rate struct {
	class
	// free is the most demand at which one more wire costs nothing of itself.
	free    int64
	perWire float32
	// standing says that the class has a standing cost at some load.
	standing bool
	// lesserFault is the power of 2 by which a blocked slot counts less than a crossing.
	lesserFault uint8
	score       exponential
}

// MakeRoomForCosts allocates what [NewCosts] will need. Early in a run that is
// fresh memory, of which only the pages that wires reach take room.
func (s *Store) MakeRoomForCosts() {
	if s.History == nil {
		s.History = make([]float32, len(s.Demand))
	}
	if s.roomForCosts == nil {
		s.roomForCosts = make([]int32, len(s.Demand))
	}
}

// NewCosts returns the costs of a store that has no demand yet, with the cost of
// a reserved track in tiles. They are not valid until [Costs.Update] has run.
func NewCosts(s *Store, reserveCost float64) *Costs {
	s.MakeRoomForCosts()
	c := &Costs{
		Store: s, historyShare: 1, rates: make([]rate, len(s.classes)), whole: s.roomForCosts, reserveCost: reserveCost * Unit,
		marks: make([]atomic.Uint64, len(s.Demand)/64+1), active: make([]atomic.Bool, s.Blocks()),
	}
	s.roomForCosts = nil
	// Overflow pays for the reserve on every layer, or it would flee to a layer that has none.
	hasReserve := slices.ContainsFunc(s.classes, func(k class) bool { return k.unreserved < k.capacity })
	for i, k := range s.classes {
		r := rate{class: k, free: k.unreserved - k.use, perWire: 1 / float32(k.use), standing: hasReserve && k.layer > 0 && !k.blocked}
		if s.Scored && k.layer > 0 {
			r.free, r.standing, r.score = math.MinInt64, true, exponentialOf(&k)
		}
		if s.Metal && k.layer > 0 {
			r.lesserFault = metalFaultBits
		}
		c.rates[i] = r
	}
	if s.ViaRule == circuit.ViasTakePassedLayers {
		c.passing = make([]int32, len(s.Demand))
	}
	c.Wake()
	return c
}

// Faults returns the blocked crossings and the overflow that rank before any cost.
// A score has none, since it puts a price on both.
func (c *Costs) Faults() (blocked, overflow int64) {
	if c.Scored {
		return 0, 0
	}
	return c.Totals.Blocked, c.Totals.Overflow
}

// SetPenalty sets the penalty. Every block must then be updated.
func (c *Costs) SetPenalty(p Penalty) {
	c.isRemarked = c.woken || p.Levelling.Above != c.penalty.Levelling.Above
	c.samePenalty, c.penalty = (p == c.penalty || c.Scored) && !c.woken, p
	c.woken = false
}

// SetHistoryShare has every history cost count by this factor, from the next update on.
func (c *Costs) SetHistoryShare(share float32) {
	c.woken, c.historyShare = c.woken || share != c.historyShare && !c.Scored, share
}

// SetReserveCost sets the cost of a reserved track in tiles, from the next update on.
func (c *Costs) SetReserveCost(tiles float64) {
	c.reserveCost, c.Totals.Standing = tiles*Unit, 0
	for slot, demand := range c.Demand {
		if r := &c.rates[c.classOf[slot]]; demand != 0 && r.standing {
			c.Totals.Standing += c.standingCost(r, c.wiresIn(int32(slot), &r.class))
		}
	}
	c.Wake()
}

// standingCost returns what a load adds to the objective. Against the reserve,
// only the load of wires counts.
func (c *Costs) standingCost(r *rate, load int64) int64 {
	if !c.Scored {
		return int64(c.reserveCost * float64(max(load-r.unreserved, 0)) * float64(r.perWire))
	}
	if load <= 0 && r.pooled == 0 {
		return 0
	}
	return r.score.at(load) + int64(float64(r.stretch)*Unit*float64(load)/One)
}

// standingChange returns what a charge adds to the objective, once another has been ripped up.
func (c *Costs) standingChange(r *rate, ch, ripped Charge) int64 {
	load, amount := c.Demand[ch.Slot]-ripped.Amount, ch.Amount
	if c.viaShares != nil {
		load, amount = c.wiresIn(ch.Slot, &r.class)-c.wiresOf(&r.class, ripped), c.wiresOf(&r.class, ch)
	}
	return c.standingCost(r, load+amount) - c.standingCost(r, load)
}

// Of returns the cost of a charge, once another has been ripped up from its slot.
func (c *Costs) Of(ch, ripped Charge) int64 {
	r, load := &c.rates[c.classOf[ch.Slot]], c.Demand[ch.Slot]-ripped.Amount
	switch {
	case c.Forecast != nil && !r.blocked:
		return c.forecastCost(r, ch.Slot, load, ch.Amount)
	case c.Scored && r.standing:
		return min(max(c.standingChange(r, ch, ripped), 0), MaxCost)
	case r.standing && !r.blocked:
		return c.standingChange(r, ch, ripped) + c.congestionCost(r, ch.Slot, load, ch.Amount)
	}
	return c.congestionCost(r, ch.Slot, load, ch.Amount)
}

// congestionCost returns the history cost and the penalty of adding an amount to a load.
func (c *Costs) congestionCost(r *rate, slot int32, load, amount int64) int64 {
	wires := float32(float32(amount) * r.perWire)
	if r.blocked {
		return int64(float32(wires*BlockedCost)) >> r.lesserFault
	}
	p, excess := &c.penalty, float32(float32(load+amount-r.capacity)*r.perWire)
	if p.Levelling.PerUnit > 0 {
		return p.Levelling.costOf(r, load, amount)
	}
	history := float32(c.historyShare * c.History[slot])
	cost := wires * (history + float32(p.Relief*excess))
	if limit := r.capacity + roundingSlack; load+amount > limit {
		added := float32(float32(unitsOver(load+amount, limit)-unitsOver(load, limit)) * One * r.perWire)
		cost = float32(wires*(history+float32(p.Rise*excess))) + float32(p.Step*added)
		if c.weights != nil {
			cost += float32(c.weights[slot] * (float32((1-unitShare)*min(wires, excess)) + float32(unitShare*added)))
		}
		wires = max(wires, added)
		// No negotiation makes room for a wire that the empty slot cannot hold. A sliver
		// of one is a whole unit of overflow.
		if c.Metal && amount > limit {
			wires = max(wires, 1)
			cost = wires * p.Ceiling
		}
	}
	if cost <= 0 {
		return 0
	}
	if ceiling := wires * p.Ceiling; cost > ceiling {
		cost = ceiling
	}
	return min(int64(cost*Unit), MaxCost)
}

// Change returns by how much the cost of a slot's demand grows when an amount,
// which may be negative, is added to it.
func (c *Costs) Change(ch Charge) int64 {
	r, load := &c.rates[c.classOf[ch.Slot]], c.Demand[ch.Slot]
	change := c.StandingChange(ch)
	switch {
	case c.Scored && !r.blocked:
		return change
	case ch.Amount < 0:
		return change - c.congestionCost(r, ch.Slot, load+ch.Amount, -ch.Amount)
	}
	return change + c.congestionCost(r, ch.Slot, load, ch.Amount)
}

// StandingChange returns the part of Change that belongs to the objective.
func (c *Costs) StandingChange(ch Charge) int64 {
	if r := &c.rates[c.classOf[ch.Slot]]; r.standing {
		return c.standingChange(r, ch, Charge{})
	}
	return 0
}

// Add adds a charge to the demand, and keeps the totals and the slot's cost up to date.
func (c *Costs) Add(ch Charge) { c.add(ch, &c.Totals) }

func (c *Costs) add(ch Charge, totals *Totals) {
	r, before := &c.rates[c.classOf[ch.Slot]], c.Demand[ch.Slot]
	after := before + ch.Amount
	if r.standing {
		totals.Standing += c.standingChange(r, ch, Charge{})
	}
	c.Demand[ch.Slot] = after
	c.touch(ch.Slot)
	if c.viaShares != nil {
		c.viaShares[ch.Slot] += ch.ViaShares
	}
	if max(before, after) <= r.free && c.History[ch.Slot] == 0 && c.Forecast == nil {
		return
	}
	overflow := unitsOver(after, r.capacity+roundingSlack) - unitsOver(before, r.capacity+roundingSlack)
	if r.blocked {
		totals.Blocked += r.blockedWires(after) - r.blockedWires(before)
		totals.BlockedOverflow += overflow
	} else {
		totals.Overflow += overflow
	}
	c.refresh(ch.Slot, r)
	if active := &c.active[ch.Slot>>blockBits]; !active.Load() {
		active.Store(true) // Writing only what changes keeps threads out of each other's cache lines.
	}
}

func (c *Costs) refresh(slot int32, r *rate) {
	c.whole[slot] = int32(c.Of(Charge{Slot: slot, Amount: r.use}, Charge{}))
	if c.passing != nil {
		c.passing[slot] = noTrack
		if r.capacity >= r.use {
			c.passing[slot] = int32(c.congestionCost(r, slot, c.Demand[slot], c.viaShare(r.use)))
		}
	}
	word, bit := &c.marks[slot>>6], uint64(1)<<(slot&63)
	isMarked := r.blocked == c.MarkBlocked && c.Demand[slot] > r.capacity+roundingSlack+c.penalty.Levelling.Above*One &&
		(!c.Scored || int64(c.whole[slot]) > c.MarkAbove)
	switch {
	case isMarked == (word.Load()&bit != 0):
	case isMarked:
		word.Or(bit)
	default:
		word.And(^bit)
	}
}

// BlockedChange returns by how much charges would raise Totals.Blocked.
func (c *Costs) BlockedChange(charges []Charge) (change int64) {
	if c.Totals.Blocked == 0 {
		return 0 // The cost of the first blocked side is enough to keep nets off.
	}
	for _, ch := range charges {
		if r := &c.rates[c.classOf[ch.Slot]]; r.blocked {
			change += r.blockedWires(c.Demand[ch.Slot]+ch.Amount) - r.blockedWires(c.Demand[ch.Slot])
		}
	}
	return change
}

// blockedWires returns a load in wires, finely enough to notice a corner.
func (r *rate) blockedWires(load int64) int64 { return load / (r.use >> 10) >> r.lesserFault }

// IsBlocked reports whether a slot is of a blocked side, or is a barrier.
func (c *Costs) IsBlocked(slot int32) bool { return c.rates[c.classOf[slot]].blocked }

// WireAmount returns what an ordinary wire takes of a slot.
func (c *Costs) WireAmount(slot int32) int64 { return c.rates[c.classOf[slot]].use }

// InWires converts units of a slot's capacity to ordinary wires.
func (c *Costs) InWires(slot int32, units int64) float64 {
	return float64(units) * One / float64(c.class(int(slot)).use)
}

// Whole returns the costs, by slot, of one more ordinary wire. They are read only.
func (c *Costs) Whole() []int32 { return c.whole }
