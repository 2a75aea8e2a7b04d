package resource

// modelSlack is the excess that the model forgives.
const modelSlack = One / 100

// unitsOver returns the whole units by which a demand exceeds a limit.
func unitsOver(demand, limit int64) int64 { return max(demand-limit+One-1, 0) >> shareBits }

// Overflow returns the whole units by which a slot's demand exceeds its capacity.
func (s *Store) Overflow(slot int) int64 {
	return unitsOver(s.Demand[slot], s.Capacity(slot)+modelSlack)
}

// HasRoom reports whether a slot's demand fits without its reserve.
func (s *Store) HasRoom(slot int) bool {
	return s.Demand[slot] <= s.class(slot).unreserved+roundingSlack
}

// WiresAt returns the demand of a side's slots, in ordinary wires.
func (s *Store) WiresAt(side int) (wires float64) {
	for slot := side * s.Depth; slot < (side+1)*s.Depth; slot++ {
		wires += float64(s.Demand[slot]) / float64(s.class(slot).use)
	}
	return wires
}

// RoomAt returns the most ordinary wires that a side's slots take without overflow.
func (s *Store) RoomAt(side int) (wires float64) {
	for slot := side * s.Depth; slot < (side+1)*s.Depth; slot++ {
		k := s.class(slot)
		wires += float64(k.capacity) / float64(k.use)
		if s.Metal && k.layer > 0 {
			wires += float64(modelSlack+1) / One
		}
	}
	return wires
}

// BlockedVias counts the vias that lie in via blockages.
func (s *Store) BlockedVias() int { return int(s.Demand[s.Size()+viaBarrier] / One) }

// Usage sums up slots, in units of capacity.
type Usage struct {
	Capacity, Demand           float64
	TotalOverflow, MaxOverflow int64
	// Sides counts the slots.
	Sides int64
	// ReserveUsed is the demand on reserved tracks, which ReserveSides slots have.
	ReserveUsed, ReserveSides int64
	// PeakUse is the highest demand over capacity, among slots that have any.
	PeakUse float64
}

// Add adds the sums of other slots to u.
func (u *Usage) Add(other Usage) {
	u.Capacity += other.Capacity
	u.Demand += other.Demand
	u.TotalOverflow += other.TotalOverflow
	u.MaxOverflow = max(u.MaxOverflow, other.MaxOverflow)
	u.Sides += other.Sides
	u.ReserveUsed += other.ReserveUsed
	u.ReserveSides += other.ReserveSides
	u.PeakUse = max(u.PeakUse, other.PeakUse)
}

// LayerUsages sums up each layer. A blocked via is overflow of the whole store
// alone, which is the sum at index 0.
func (s *Store) LayerUsages() []Usage {
	usages := make([]Usage, len(s.Layers)+1)
	for _, band := range inBands(s, s.usagesIn) {
		for layer := 1; layer < len(usages); layer++ {
			usages[layer].Add(band[layer])
		}
	}
	blocked := int64(s.BlockedVias())
	usages[0].Add(Usage{TotalOverflow: blocked, MaxOverflow: min(blocked, 1)})
	for _, u := range usages[1:] {
		usages[0].Add(u)
	}
	return usages
}

// usagesIn sums up each layer in a band. The unused slots are at index 0.
func (s *Store) usagesIn(b Band) []Usage {
	usages, capacities := make([]Usage, len(s.Layers)+1), make([]int64, len(s.Layers)+1)
	first, end := s.slotsOfBand(b)
	for slot := first; slot < end; slot++ {
		k := &s.classes[s.classOf[slot]]
		usages[k.layer].Sides++
		capacities[k.layer] += k.capacity
		if !s.touched[slot>>blockBits].Load() || s.Demand[slot] == 0 {
			continue
		}
		demand := s.Demand[slot]
		u, overflow := &usages[k.layer], unitsOver(demand, k.capacity+modelSlack)
		u.Demand += float64(float64(demand) / One)
		u.TotalOverflow += overflow
		u.MaxOverflow = max(u.MaxOverflow, overflow)
		if reserved := unitsOver(min(s.wiresIn(int32(slot), k), k.capacity), k.unreserved+modelSlack); reserved > 0 {
			u.ReserveUsed, u.ReserveSides = u.ReserveUsed+reserved, u.ReserveSides+1
		}
		if k.capacity > 0 {
			u.PeakUse = max(u.PeakUse, float64(demand)/float64(k.capacity))
		}
	}
	for layer, capacity := range capacities {
		usages[layer].Capacity = float64(capacity) / One
	}
	return usages
}
