package congestion

import (
	"iter"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// Map holds capacity and demand in slots: one for each side and each layer
// whose wires can cross it. Both are in the input's capacity units on its own
// stack, and in wires on a derived one.
type Map struct {
	Lattice
	// Layers[0] is layer 1.
	Layers           []Layer
	Capacity, Demand []int

	depth   int    // slots per side
	blocked []bool // by side; nil when no side is
}

// Layer is one layer of the stack that is routed on.
type Layer struct {
	Name string
	// Orientations are those that the layer takes: one as a rule, none when it
	// is closed, two when it has capacity both ways.
	Orientations []int

	width, spacing int
	takesNetWidth  bool
	// rank is the layer's place among a side's slots, by facing; −1 for none.
	rank [2]int
}

// Takes reports whether wires of the orientation belong on l.
func (l *Layer) Takes(orientation int) bool { return slices.Contains(l.Orientations, orientation) }

// Use returns the capacity that a wire of the given net width takes on l.
// Use(0) is that of an ordinary wire.
func (l *Layer) Use(netWidth int) int {
	if l.takesNetWidth {
		return max(l.width, netWidth) + l.spacing
	}
	return l.width + l.spacing
}

// newMap lays out the slots for the layers, with no capacity yet.
func newMap(lattice Lattice, layers []Layer) *Map {
	m := &Map{Lattice: lattice, Layers: layers}
	var count [2]int
	for i := range layers {
		layers[i].rank = [2]int{-1, -1}
		for facing := range count {
			crosses := func(k int) bool { return crossingRate(lattice.Lambda.Direction(k), circuit.Facing(facing)) > 0 }
			if slices.ContainsFunc(layers[i].Orientations, crosses) {
				layers[i].rank[facing] = count[facing]
				count[facing]++
			}
		}
	}
	m.depth = max(count[0], count[1])
	m.Capacity = make([]int, m.Sides()*m.depth)
	m.Demand = make([]int, len(m.Capacity))
	return m
}

// crossingRate returns how far v advances across sides of the facing.
func crossingRate(v geometry.Point, facing circuit.Facing) float64 {
	if facing == circuit.East {
		return max(v.X, -v.X)
	}
	return max(v.Y, -v.Y)
}

// Slot returns the slot of a side, given by index, on a layer. It is −1 when
// the layer's wires cannot cross that side.
func (m *Map) Slot(side, layer int) int {
	rank := m.Layers[layer-1].rank[side&1]
	if rank < 0 {
		return -1
	}
	return side*m.depth + rank
}

// SideOf returns the index of the side to which a slot belongs.
func (m *Map) SideOf(slot int) int { return slot / m.depth }

// Slots yields every side of a layer that has a slot, with that slot.
func (m *Map) Slots(layer int) iter.Seq2[circuit.Side, int] {
	return func(yield func(circuit.Side, int) bool) {
		for y := range m.Rows {
			for x := range m.Columns {
				for facing := circuit.East; facing <= circuit.North; facing++ {
					side := circuit.Side{Tile: circuit.Tile{X: x, Y: y}, Facing: facing}
					if slot := m.Slot(m.SideIndex(side), layer); slot >= 0 && m.hasSide(side) && !yield(side, slot) {
						return
					}
				}
			}
		}
	}
}

// AppendSlots appends the slots that a wire on its own orientation's layer takes.
func (m *Map) AppendSlots(slots []int32, w circuit.Wire) []int32 {
	start := len(slots)
	slots = m.AppendSides(slots, w.From, w.To)
	depth, rank := int32(m.depth), &m.Layers[w.Layer-1].rank
	for i, side := range slots[start:] {
		slots[start+i] = side*depth + int32(rank[side&1])
	}
	return slots
}

// Blocked reports whether the input takes all tracks of a side away.
func (m *Map) Blocked(side int) bool { return m.blocked != nil && m.blocked[side] }

// Overflow returns by how much a slot's demand exceeds its capacity.
func (m *Map) Overflow(slot int) int { return max(0, m.Demand[slot]-m.Capacity[slot]) }

// Usage sums up the slots of one layer or of all.
type Usage struct {
	Capacity, Demand           int
	TotalOverflow, MaxOverflow int
	// PeakUse is the highest demand over capacity, among slots that have any.
	PeakUse float64
}

// LayerUsage sums up one layer.
func (m *Map) LayerUsage(layer int) Usage {
	var u Usage
	for _, slot := range m.Slots(layer) {
		u.include(m, slot)
	}
	return u
}

// Usage sums up all layers.
func (m *Map) Usage() Usage {
	var u Usage
	for slot := range m.Capacity {
		u.include(m, slot)
	}
	return u
}

func (u *Usage) include(m *Map, slot int) {
	u.Capacity += m.Capacity[slot]
	u.Demand += m.Demand[slot]
	u.TotalOverflow += m.Overflow(slot)
	u.MaxOverflow = max(u.MaxOverflow, m.Overflow(slot))
	if m.Capacity[slot] > 0 {
		u.PeakUse = max(u.PeakUse, float64(m.Demand[slot])/float64(m.Capacity[slot]))
	}
}

// Planar returns a map without demand in which layer k + 1 pools the tracks of
// all of m's layers of orientation k.
func (m *Map) Planar() *Map {
	layers := make([]Layer, m.Lambda)
	for k := range layers {
		lowest := m.Layers[slices.IndexFunc(m.Layers, func(l Layer) bool { return l.Takes(k) })]
		layers[k] = Layer{Orientations: []int{k}, width: lowest.width, spacing: lowest.spacing, takesNetWidth: lowest.takesNetWidth}
	}
	planar := newMap(m.Lattice, layers)
	planar.blocked = m.blocked
	for i := range m.Layers {
		for _, k := range m.Layers[i].Orientations {
			for side, slot := range planar.Slots(k + 1) {
				wires := m.Capacity[m.Slot(m.SideIndex(side), i+1)] / m.Layers[i].Use(0)
				planar.Capacity[slot] += wires * layers[k].Use(0)
			}
		}
	}
	return planar
}
