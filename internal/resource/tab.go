package resource

import (
	"math/bits"
	"slices"

	"lambdaroute/internal/parallel"
)

// Tab holds what one thread's charges add to the sums that all threads share. With a
// tab each, threads may add to different slots at once.
type Tab struct {
	totals   Totals
	barriers [Barriers]int64
}

// AddOn is [Costs.Add], but for the totals and the barriers, which wait for [Costs.Settle].
func (c *Costs) AddOn(t *Tab, ch Charge) {
	if barrier := int(ch.Slot) - (len(c.Demand) - Barriers); barrier >= 0 {
		t.barriers[barrier] += ch.Amount
		return
	}
	c.add(ch, &t.totals)
}

// Settle adds what is on a tab, and empties it.
func (c *Costs) Settle(t *Tab) {
	sum, part := &c.Totals, &t.totals
	*sum = Totals{sum.Blocked + part.Blocked, sum.BlockedOverflow + part.BlockedOverflow, sum.Overflow + part.Overflow, sum.Standing + part.Standing}
	for barrier, amount := range t.barriers {
		if amount != 0 {
			c.Add(Charge{Slot: int32(c.Size() + barrier), Amount: amount})
		}
	}
	*t = Tab{}
}

// Pile is the charges that one thread has gathered for [Costs.AddAll], sorted by who is to add them.
type Pile struct{ parts [][]Charge }

// NewPile returns an empty pile for a team.
func NewPile(team *parallel.Team) Pile {
	return Pile{make([][]Charge, 1<<bits.Len(uint(team.Size()-1)))}
}

// Put adds charges to the pile.
func (p *Pile) Put(charges []Charge) {
	if len(p.parts) == 1 {
		p.parts[0] = append(p.parts[0], charges...)
		return
	}
	for _, ch := range charges {
		part := &p.parts[int(ch.Slot>>blockBits)&(len(p.parts)-1)]
		*part = append(*part, ch)
	}
}

// AddAll empties piles into the demand on all threads, of which each takes its own blocks.
func (c *Costs) AddAll(team *parallel.Team, piles []*Pile) {
	parts := len(piles[0].parts)
	c.tabs = slices.Grow(c.tabs[:0], parts)[:parts]
	team.For(parts, func(_, part int) {
		var tab Tab
		for _, pile := range piles {
			for _, ch := range pile.parts[part] {
				c.AddOn(&tab, ch)
			}
			pile.parts[part] = pile.parts[part][:0]
		}
		c.tabs[part] = tab
	})
	for part := range c.tabs {
		c.Settle(&c.tabs[part])
	}
}
