package resource

import (
	"cmp"
	"slices"
)

// Levelling prices overflow as the objective ranks it: by the units of capacity, and then by
// how high it piles up. It takes the place of history costs and of the rest of a [Penalty].
// Prices are in tiles.
type Levelling struct {
	// PerUnit is the price of any unit of overflow. Where it is 0, there is no levelling.
	PerUnit float32
	// Only a slot with an overflow above Above is marked. Each of its units costs Steepness
	// more for every unit by which that is so.
	Above     int64
	Steepness float32
	// A unit that fills a slot beyond MostUse times its capacity costs half as much again.
	// That keeps overflow off the layers which are least able to hold it.
	MostUse float32
}

func (l *Levelling) costOf(r *rate, load, amount int64) int64 {
	before, after := unitsOver(load, r.capacity+roundingSlack), unitsOver(load+amount, r.capacity+roundingSlack)
	if after == before {
		return 0
	}
	perUnit := l.PerUnit + float32(l.Steepness*float32(max(after-l.Above, 0)))
	if float32(load+amount) > l.MostUse*float32(r.capacity) {
		perUnit += float32(l.PerUnit / 2)
	}
	return min(int64(perUnit*float32(after-before)*Unit), MaxCost)
}

// Peak is how high overflow piles up on the sides that are not blocked.
type Peak struct {
	// Slots have the highest Overflow.
	Overflow, Slots int64
	// Use is the highest demand over capacity among those, and Fullest among all that have any capacity.
	Use, Fullest float32
}

// Peak returns that of the demand as it stands.
func (c *Costs) Peak() (p Peak) {
	for block := range c.Blocks() {
		if !c.active[block].Load() {
			continue
		}
		first, end := c.slotsOf(block)
		for slot := first; slot < end; slot++ {
			if r := &c.rates[c.classOf[slot]]; c.Demand[slot] > r.capacity+roundingSlack && !r.blocked {
				p.include(c.Excess(slot), c.Demand[slot], r.capacity)
			}
		}
	}
	return p
}

func (p *Peak) include(overflow, demand, capacity int64) {
	// This is well above the rounding of the ratio, and below any real difference.
	const leeway = 1.0001
	if overflow > p.Overflow {
		p.Overflow, p.Slots, p.Use = overflow, 0, 0
	}
	use := leeway * float32(demand) / float32(max(capacity, 1))
	if overflow == p.Overflow {
		p.Slots, p.Use = p.Slots+1, max(p.Use, use)
	}
	if capacity > 0 {
		p.Fullest = max(p.Fullest, use)
	}
}

// Respects reports whether charges lower the blocked crossings or the total overflow, or else
// keep both and take no slot beyond a peak.
func (c *Costs) Respects(peak *Peak, charges []Charge) bool {
	blocked, total, isBelow := int64(0), int64(0), true
	for _, ch := range charges {
		r, load := &c.rates[c.classOf[ch.Slot]], c.Demand[ch.Slot]+ch.Amount
		if r.blocked {
			blocked += r.blockedWires(load) - r.blockedWires(c.Demand[ch.Slot])
			continue
		}
		after := c.ExcessAfter(ch)
		added := after - c.Excess(ch.Slot)
		total += added
		isBelow = isBelow && (added <= 0 || after <= peak.Overflow && float32(load) <= peak.Use*float32(r.capacity))
	}
	order := cmp.Or(blocked, total)
	return order < 0 || order == 0 && isBelow
}

// NarrowestWire returns the fewest units of capacity that an ordinary wire takes on any open layer.
func (l *Layout) NarrowestWire() int64 {
	narrowest := int64(maxTotalWidth)
	for i := range l.Layers {
		if len(l.Layers[i].Orientations) > 0 {
			narrowest = min(narrowest, l.Layers[i].Use(0)/One)
		}
	}
	return narrowest
}

// HasUnequalWires reports whether an ordinary wire takes more units on some open layers than on others.
func (l *Layout) HasUnequalWires() bool {
	narrowest := l.NarrowestWire() * One
	return slices.ContainsFunc(l.Layers, func(layer Layer) bool { return len(layer.Orientations) > 0 && layer.Use(0) > narrowest })
}
