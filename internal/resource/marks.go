package resource

import "math/bits"

// IsBarrierMarked reports whether a marked slot belongs to no side.
func (c *Costs) IsBarrierMarked() bool {
	return c.Marked(int32(c.Size()+sideBarrier)) || c.Marked(int32(c.Size()+viaBarrier))
}

// Excess returns a slot's overflow as the search counts it.
func (c *Costs) Excess(slot int32) int64 {
	return unitsOver(c.Demand[slot], c.Capacity(int(slot))+roundingSlack)
}

// ExcessAfter returns what that would be once a charge is added.
func (c *Costs) ExcessAfter(ch Charge) int64 {
	return unitsOver(c.Demand[ch.Slot]+ch.Amount, c.Capacity(int(ch.Slot))+roundingSlack)
}

// Marked reports whether a slot is overfull, or under MarkBlocked blocked and in use.
func (c *Costs) Marked(slot int32) bool { return c.marks[slot>>6].Load()>>(slot&63)&1 != 0 }

// AppendMarked appends the marked slots, without the barriers.
func (c *Costs) AppendMarked(slots []int32) []int32 {
	for i := range c.marks {
		for word := c.marks[i].Load(); word != 0; word &= word - 1 {
			if slot := 64*i + bits.TrailingZeros64(word); slot < c.Size() {
				slots = append(slots, int32(slot))
			}
		}
	}
	return slots
}
