package resource

import "math/bits"

// SetHistory sets a slot's history cost, before the next [Costs.Wake].
func (s *Store) SetHistory(slot int, tiles float32) {
	s.History[slot] = tiles
	s.touch(int32(slot))
}

// HistoryStep says how history costs answer to demand between two rounds: each
// becomes Keep times itself, plus Up per wire of overflow, less Down per free track.
type HistoryStep struct {
	Keep, Up, Down float32
	// Least and Most bound the wires that count on an overfull slot, and Most
	// the tracks on another.
	Least, Most float32
	// Weigh is added to the weight of each overfull slot, if the costs have weights.
	Weigh float32
	// Compound is the share by which an overfull slot's history cost and weight grow besides.
	Compound float32
}

// Unchanged is the step that leaves history costs as they are.
func Unchanged() HistoryStep { return HistoryStep{Keep: 1} }

// AddWeights gives every slot a weight of 0, unless they have weights.
func (c *Costs) AddWeights() {
	if c.weights == nil {
		c.weights = make([]float32, len(c.Demand))
	}
}

// Weights returns those of the slots, or nil. A change counts from the next [Costs.Wake] on.
func (c *Costs) Weights() []float32 { return c.weights }

// DropWeights takes the weights away, from the next update on.
func (c *Costs) DropWeights() {
	if c.weights != nil {
		c.weights = nil
		c.Wake()
	}
}

// Wake has the next update look at every slot, as it must when a history cost
// or the forecast has been written to.
func (c *Costs) Wake() {
	c.woken, c.samePenalty, c.isRemarked = true, false, true
	for i := range c.active {
		c.active[i].Store(true)
	}
}

// Update moves the history costs of a block of slots, and works their costs out anew.
func (c *Costs) Update(block int, step HistoryStep) {
	first, end := c.slotsOf(block)
	switch {
	case !c.active[block].Load() || c.samePenalty && c.Scored:
	case c.samePenalty && step.Keep == 1 && step.Down == 0 && !c.MarkBlocked:
		c.updateMarked(first, end, &step)
	case !c.touched[block].Load() && c.areFreeWhenEmpty(c.classOf[first:end]):
		c.active[block].Store(false)
	default:
		c.touch(first)
		if !c.updateAll(first, end, &step) {
			c.active[block].Store(false)
		}
	}
}

// updateMarked serves where only the history costs of overfull slots change.
func (c *Costs) updateMarked(first, end int32, step *HistoryStep) {
	for ; first < end; first += 64 {
		for word := c.marks[first>>6].Load(); word != 0; word &= word - 1 {
			slot := first + int32(bits.TrailingZeros64(word))
			r := &c.rates[c.classOf[slot]]
			c.moveHistory(slot, r, step)
			c.refresh(slot, r)
		}
	}
}

// updateAll reports whether any of the slots has a cost.
func (c *Costs) updateAll(first, end int32, step *HistoryStep) (isActive bool) {
	// Under a macro, slot after slot has no tracks and nothing else to tell it apart.
	var idle *rate
	var idleCost int32
	isPlain := c.Forecast == nil && c.passing == nil && !c.Scored && !c.isRemarked
	for slot := first; slot < end; slot++ {
		r, history, demand := &c.rates[c.classOf[slot]], c.History[slot], c.Demand[slot]
		isFree := demand <= r.free && history == 0 && (c.Forecast == nil || r.layer == 0 && !r.blocked)
		if isFree && c.whole[slot] == 0 {
			continue
		}
		isActive = true
		switch {
		case demand == 0 && history == 0 && c.Forecast == nil && (c.passing == nil || r.capacity < r.use):
			if r != idle {
				idle, idleCost = r, int32(c.Of(Charge{Slot: slot, Amount: r.use}, Charge{}))
			}
			c.whole[slot] = idleCost
			if c.passing != nil {
				c.passing[slot] = noTrack
			}
		case isPlain && !r.standing && !r.blocked:
			// This is what refresh comes to here, since no mark changes.
			c.moveHistory(slot, r, step)
			c.whole[slot] = int32(c.congestionCost(r, slot, demand, r.use))
		default:
			c.moveHistory(slot, r, step)
			c.refresh(slot, r)
		}
	}
	return isActive
}

func (c *Costs) moveHistory(slot int32, r *rate, step *HistoryStep) {
	history, demand := c.History[slot], c.Demand[slot]
	excess := float32(float32(demand-r.capacity) * r.perWire)
	if demand > r.capacity+roundingSlack && step.Up > 0 && !c.Scored {
		c.History[slot] = min(float32((step.Keep+step.Compound)*history)+float32(step.Up*min(max(excess, step.Least), step.Most)), c.penalty.Ceiling)
		if c.weights != nil {
			c.weights[slot] = min(float32(c.weights[slot]*(1+step.Compound))+step.Weigh, c.penalty.Ceiling)
		}
	} else if history > 0 {
		c.History[slot] = max(float32(step.Keep*history)+float32(step.Down*max(excess, -step.Most)), 0)
	}
}

func (c *Costs) areFreeWhenEmpty(classes []uint32) bool {
	if c.Forecast != nil && c.Forecast.Expected != nil {
		return false
	}
	last := uint32(unusedClass)
	for _, k := range classes {
		if r := &c.rates[k]; k != last && (r.free < 0 || c.Forecast != nil && c.forecastCost(r, 0, 0, r.use) > 0) {
			return false
		}
		last = k
	}
	return true
}
