package congestion

import (
	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
)

// Charge is the capacity that a wire takes from one slot.
type Charge struct{ Slot, Amount int }

// Meter works out what wires take from a map. It owns scratch space, so each
// goroutine needs its own.
type Meter struct {
	m       *Map
	inner   *resource.Meter
	exact   []resource.Charge
	charges []Charge
}

// NewMeter returns a meter for m.
func NewMeter(m *Map) *Meter { return &Meter{m: m, inner: resource.NewMeter(m.store)} }

// Add adds the exact demand of a route's wires to the map, times times: −1 takes
// it away again.
func (t *Meter) Add(route circuit.Route, netWidth, times int) {
	m := t.m
	m.usages = nil
	for _, w := range route {
		t.measure(w, netWidth)
		for _, c := range t.exact {
			m.adopt(int(c.Slot))
			m.store.Book(resource.Charge{Slot: c.Slot, Amount: int64(times) * c.Amount})
			if m.Demand != nil {
				_, m.Demand[c.Slot] = m.rounded(int(c.Slot))
			}
		}
	}
}

// Charges returns what a wire takes, valid until the next call, and whether
// it may lie on its layer at all: by its orientation, or as a liquid wire.
// Fractions are carried from one slot to the next, so an amount may be 0.
func (t *Meter) Charges(w circuit.Wire, netWidth int) (charges []Charge, legal bool) {
	legal = t.measure(w, netWidth)
	t.charges = t.charges[:0]
	var sum int64
	for _, c := range t.exact {
		t.charges = append(t.charges, Charge{int(c.Slot), nearest(sum+c.Amount) - nearest(sum)})
		sum += c.Amount
	}
	return t.charges, legal
}

func (t *Meter) measure(w circuit.Wire, netWidth int) (legal bool) {
	t.exact, legal = t.inner.AppendAny(t.exact[:0], w, netWidth)
	if last := len(t.exact) - 1; last >= 0 && int(t.exact[last].Slot) >= t.inner.Store.Size() {
		t.exact = t.exact[:last] // A barrier is no slot of the map.
	}
	return legal
}
