package congestion

import (
	"iter"
	"slices"
	"sync"

	"lambdaroute/circuit"
	"lambdaroute/internal/estimate"
	"lambdaroute/internal/resource"
)

// Map holds capacity and demand in slots: one for each side and each layer
// whose wires can cross it. Both are in the input's capacity units on its own
// stack, and in wires on any other.
type Map struct {
	Lattice
	// Layers[0] is layer 1.
	Layers []Layer
	// Capacity and Demand are by slot. Fractions are rounded so that Demand
	// exceeds Capacity by exactly the overflow; [Map.Tracks] and [Map.Load] have
	// them unrounded. A figure that a program writes here takes the exact one's
	// place. Both are nil in a compact map.
	Capacity, Demand []int

	store *resource.Store
	// usages remembers the sums of a compact map, which cannot be written to.
	usages func() []resource.Usage
}

// Layer is one layer of the stack that is routed on.
type Layer struct {
	Name string
	// Orientations are those that the layer takes: one as a rule, none when it
	// is closed, two when it has capacity both ways.
	Orientations []int

	inner resource.Layer
}

// Takes reports whether wires of the orientation belong on l.
func (l *Layer) Takes(orientation int) bool { return slices.Contains(l.Orientations, orientation) }

// Use returns the capacity that a wire of the given net width takes on l,
// rounded up. Use(0) is that of an ordinary wire.
func (l *Layer) Use(netWidth int) int {
	return int((l.inner.Use(netWidth) + resource.One - 1) / resource.One)
}

// New returns the capacities of a circuit under an architecture, with no demand.
func New(c *circuit.Circuit, a circuit.Architecture) (*Map, error) {
	store, err := resource.New(c, a)
	if err != nil {
		return nil, err
	}
	m, _ := Show(store, nil, false)
	return m, nil
}

// Show is how the router hands out its own account, with or without an
// estimate. Other programs use [New].
func Show(store *resource.Store, expected *estimate.Estimate, compact bool) (m *Map, e *Estimate) {
	m = &Map{Lattice: Lattice{store.Lambda, store.Columns, store.Rows, store.Shape}, store: store}
	for _, l := range store.Layers {
		m.Layers = append(m.Layers, Layer{l.Name, l.Orientations, l})
	}
	if compact {
		m.usages = sync.OnceValue(store.LayerUsages)
	} else {
		m.Capacity, m.Demand = make([]int, store.Size()), make([]int, store.Size())
		for slot := range m.Capacity {
			m.Capacity[slot], m.Demand[slot] = m.rounded(slot)
		}
	}
	if expected != nil {
		e = &Estimate{expected}
	}
	return m, e
}

func nearest(amount int64) int { return int((amount + resource.One/2) / resource.One) }

// rounded returns a slot's exact figures in whole numbers.
func (m *Map) rounded(slot int) (capacity, demand int) {
	capacity, exact := nearest(m.store.Capacity(slot)), m.store.Demand[slot]
	if exact <= 0 {
		return capacity, -nearest(-exact)
	}
	if overflow := m.store.Overflow(slot); overflow > 0 {
		return capacity, capacity + int(overflow)
	}
	return capacity, min(max(nearest(exact), 1), capacity)
}

// Whole returns a slot's Capacity and Demand, also in a compact map.
func (m *Map) Whole(slot int) (capacity, demand int) {
	if m.Demand == nil {
		return m.rounded(slot)
	}
	return m.Capacity[slot], m.Demand[slot]
}

// adopt takes over what a program has written to a slot.
func (m *Map) adopt(slot int) {
	if m.Demand == nil {
		return
	}
	capacity, demand := m.rounded(slot)
	if capacity == m.Capacity[slot] && demand == m.Demand[slot] {
		return
	}
	if capacity != m.Capacity[slot] {
		m.store.SetCapacity(slot, int64(m.Capacity[slot])*resource.One)
	}
	if demand != m.Demand[slot] {
		m.store.Book(resource.Charge{Slot: int32(slot), Amount: int64(m.Demand[slot])*resource.One - m.store.Demand[slot]})
	}
	_, m.Demand[slot] = m.rounded(slot)
}

func (m *Map) adoptAll() {
	for slot := range m.Demand {
		m.adopt(slot)
	}
}

// Tracks returns a slot's exact capacity, in the map's unit.
func (m *Map) Tracks(slot int) float64 {
	m.adopt(slot)
	return float64(float64(m.store.Capacity(slot)) / resource.One)
}

// Load returns a slot's exact demand, in the map's unit.
func (m *Map) Load(slot int) float64 {
	m.adopt(slot)
	return float64(float64(m.store.Demand[slot]) / resource.One)
}

// Price returns a slot's history cost when negotiation last had to raise any:
// about the tiles of detour that one more track there would save. It is 0 where
// there was no negotiation.
func (m *Map) Price(slot int) float64 {
	if m.store.History == nil {
		return 0
	}
	return float64(m.store.History[slot])
}

// Slot returns the slot of a side, given by index, on a layer. It is −1 when
// the layer's wires cannot cross that side.
func (m *Map) Slot(side, layer int) int { return m.store.Slot(side, layer) }

// SideOf returns the index of the side to which a slot belongs.
func (m *Map) SideOf(slot int) int { return slot / m.store.Depth }

// Slots yields every side of a layer that has a slot, with that slot.
func (m *Map) Slots(layer int) iter.Seq2[circuit.Side, int] { return m.store.Slots(layer) }

// AppendSlots appends the slots whose sides a wire on its own orientation's layer crosses.
func (m *Map) AppendSlots(slots []int32, w circuit.Wire) []int32 {
	start := len(slots)
	slots = m.AppendSides(slots, w.From, w.To)
	for i, side := range slots[start:] {
		slots[start+i] = int32(m.Slot(int(side), w.Layer))
	}
	return slots
}

// Blocked reports whether the input takes all tracks of a side away.
func (m *Map) Blocked(side int) bool { return m.store.Blocked(side) }

// Overflow returns by how much a slot's demand exceeds its capacity, rounded up.
func (m *Map) Overflow(slot int) int {
	capacity, demand := m.Whole(slot)
	return max(0, demand-capacity)
}

// Planar returns a map without demand in which layer k + 1 pools the tracks of
// all of m's layers of orientation k.
func (m *Map) Planar() *Map {
	m.adoptAll()
	planar, _ := Show(m.store.Planar(), nil, false)
	return planar
}
