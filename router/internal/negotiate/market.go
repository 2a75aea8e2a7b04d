package negotiate

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/router/internal/maze"
)

const (
	// blockedCost outweighs any detour on any die, and 16 of the dearest slots.
	// Beyond that, settle keeps nets off blocked sides.
	blockedCost = 1 << 30
	// maxSlotCost outweighs a stack of the dearest vias, up and down again.
	maxSlotCost = 1 << 26
	// maxImbalance, in wires, bounds how far one round moves a price, so that a
	// crowded start does not overshoot.
	maxImbalance = 3
)

// tariff turns a slot's price and load into the cost of a wire there. With the
// price as a Lagrange multiplier, this is an augmented Lagrangian: the slopes
// make nets answer to one another within a round. All figures are in tiles.
type tariff struct {
	// penalty is added for a wire that does not fit.
	penalty float32
	// rise is added per wire of overflow, and relief taken off per free track.
	rise, relief float32
	// ceiling bounds a wire's cost, and the price. Where overflow cannot be
	// avoided, a flat cost leads to the least of it rather than the most even.
	ceiling float32
}

// slot is the state of one side on one layer.
type slot struct {
	demand, capacity int32
	price            float32
	layer            uint8
	blocked          bool
}

// market keeps the demand, price and cost of every slot.
type market struct {
	tariff tariff
	slots  []slot
	// ordinary is what an ordinary wire takes of each layer.
	ordinary uses
	perUse   [circuit.MaxLayers]float32
	// joining is the cost of one more ordinary wire, and staying that of one
	// that is there already.
	joining, staying []int32
	overfull         []bool
	// changed lists the slots whose costs have changed since reprice.
	changed []int32

	// overflow is that of open sides. Only unblock can lower the other two, and
	// counting them in would hide the progress of the rounds.
	overflow, blockedOverflow, blockedCrossings int64
}

// uses is what a wire of some width takes of each layer.
type uses [circuit.MaxLayers]int32

func usesOf(m *congestion.Map, netWidth int) (u uses) {
	for i := range m.Layers {
		u[i] = int32(m.Layers[i].Use(netWidth))
	}
	return u
}

func newMarket(m *congestion.Map) *market {
	n := len(m.Capacity)
	k := &market{slots: make([]slot, n), ordinary: usesOf(m, 0), joining: make([]int32, n), staying: make([]int32, n), overfull: make([]bool, n)}
	for i := range m.Layers {
		k.perUse[i] = 1 / float32(k.ordinary[i])
		for side, index := range m.Slots(i + 1) {
			k.slots[index] = slot{capacity: int32(min(m.Capacity[index], math.MaxInt32/2)), layer: uint8(i), blocked: m.Blocked(m.SideIndex(side))}
		}
	}
	return k
}

// cost returns the cost of a wire that takes use and brings a slot to demand.
func (k *market) cost(s *slot, demand, use int32) int32 {
	if s.blocked {
		return blockedCost
	}
	excess, wires := float32(demand-s.capacity)*k.perUse[s.layer], float32(use)*k.perUse[s.layer]
	cost := wires * (s.price + k.tariff.relief*excess)
	if excess > 0 {
		cost = wires*(s.price+k.tariff.rise*excess) + k.tariff.penalty*min(excess, wires)
	}
	if cost <= 0 {
		return 0
	}
	return int32(min(min(cost, wires*k.tariff.ceiling)*maze.Unit, maxSlotCost))
}

func (k *market) refresh(index int32) {
	s := &k.slots[index]
	use := k.ordinary[s.layer]
	k.joining[index], k.staying[index] = k.cost(s, s.demand+use, use), k.cost(s, s.demand, use)
	k.overfull[index] = s.demand > s.capacity && !s.blocked
}

// pricing says how prices answer to demand between two rounds: each becomes
// keep times itself, plus up per wire of overflow, less down per free track.
type pricing struct{ keep, up, down float32 }

// reprice moves the prices of a run of slots.
func (k *market) reprice(first, end int, p pricing) {
	for i := first; i < end; i++ {
		s := &k.slots[i]
		if s.price == 0 && s.demand+k.ordinary[s.layer] <= s.capacity {
			// Most slots have room to spare and no price, whatever the tariff.
			k.joining[i], k.staying[i], k.overfull[i] = 0, 0, false
			continue
		}
		excess := float32(s.demand-s.capacity) * k.perUse[s.layer]
		if excess > 0 {
			s.price = min(p.keep*s.price+p.up*min(excess, maxImbalance), k.tariff.ceiling)
		} else if s.price > 0 {
			s.price = max(p.keep*s.price+p.down*max(excess, -maxImbalance), 0)
		}
		k.refresh(int32(i))
	}
}

// charge adds a tree's demand, or with times −1 removes it, and returns the
// cost of its slots. The caller refreshes the slots once it is done with them.
func (k *market) charge(t *maze.Tree, u *uses, times int32) (price int64) {
	for i := range t.Nodes {
		for _, index := range t.Nodes[i].Slots {
			if index == maze.NoSlot {
				break
			}
			s := &k.slots[index]
			before := s.demand
			s.demand += times * u[s.layer]
			price += int64(k.cost(s, max(before, s.demand), u[s.layer]))
			change := int64(max(s.demand-s.capacity, 0) - max(before-s.capacity, 0))
			if s.blocked {
				k.blockedOverflow, k.blockedCrossings = k.blockedOverflow+change, k.blockedCrossings+int64(times)
			} else {
				k.overflow += change
			}
		}
	}
	return price
}

// publish refreshes the costs of a tree's slots, and logs those that changed.
func (k *market) publish(t *maze.Tree) {
	for i := range t.Nodes {
		for _, index := range t.Nodes[i].Slots {
			if index == maze.NoSlot {
				break
			}
			before := k.joining[index]
			if k.refresh(index); k.joining[index] != before {
				k.changed = append(k.changed, index)
			}
		}
	}
}
