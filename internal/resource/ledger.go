package resource

import "math/bits"

// Ledger adds up charges by slot. Its zero value is empty.
type Ledger struct {
	// Charges has one entry for each slot, in the order in which they came.
	Charges []Charge
	// table is an open-addressed index of Charges, plus one. Only its first size
	// entries are in use, so that small ledgers stay in the first cache.
	table []int32
	size  int
}

// Reset empties the ledger, and makes room for about so many slots.
func (l *Ledger) Reset(expected int) {
	l.Charges = l.Charges[:0]
	l.resize(2 << bits.Len(uint(expected)))
}

func (l *Ledger) resize(size int) {
	const least = 16
	clear(l.table[:l.size])
	l.size = max(size, least)
	if len(l.table) < l.size {
		l.table = make([]int32, l.size)
	}
	for i, ch := range l.Charges {
		*l.entry(ch.Slot) = int32(i + 1)
	}
}

func (l *Ledger) entry(slot int32) *int32 {
	const goldenRatio = 0x9E3779B97F4A7C15
	for i := int(uint64(slot) * goldenRatio >> 33); ; i++ {
		if e := &l.table[i&(l.size-1)]; *e == 0 || l.Charges[*e-1].Slot == slot {
			return e
		}
	}
}

// Add adds a charge to its slot's entry.
func (l *Ledger) Add(ch Charge) {
	if 2*len(l.Charges) >= l.size {
		l.resize(4 * l.size)
	}
	e := l.entry(ch.Slot)
	if *e == 0 {
		l.Charges = append(l.Charges, ch)
		*e = int32(len(l.Charges))
		return
	}
	l.Charges[*e-1].Amount += ch.Amount
	l.Charges[*e-1].ViaShares += ch.ViaShares
}

// Of returns the sum of a slot's charges.
func (l *Ledger) Of(slot int32) Charge {
	if len(l.Charges) > 0 {
		if e := *l.entry(slot); e != 0 {
			return l.Charges[e-1]
		}
	}
	return Charge{Slot: slot}
}
