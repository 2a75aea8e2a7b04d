package router

import (
	"cmp"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
)

// HotSpots returns at most limit of the sides and layers that have demand:
// blocked ones first, then by overflow, then by use. Among sides that are
// equally full, the dearest come first, and then those that the estimate feared most.
func (r *Result) HotSpots(limit int) []HotSpot {
	if limit <= 0 {
		return nil
	}
	m := r.Map
	var spots []HotSpot
	trimmed := false
	trim := func() {
		slices.SortStableFunc(spots, r.hotter)
		spots = spots[:min(len(spots), limit)]
	}
	for layer := 1; layer <= len(m.Layers); layer++ {
		for side, slot := range m.Slots(layer) {
			capacity, demand := m.Whole(slot)
			if demand == 0 {
				continue
			}
			spot := HotSpot{Side: side, Layer: layer, Capacity: capacity, Demand: demand, Price: m.Price(slot), Blocked: m.Blocked(m.SideOf(slot))}
			if trimmed && r.hotter(spot, spots[limit-1]) >= 0 {
				continue
			}
			// Trimming now and then keeps the list short on a large die.
			spots = append(spots, spot)
			if len(spots)/2 >= limit {
				trim()
				trimmed = true
			}
		}
	}
	trim()
	r.nameNets(spots)
	return spots
}

func (r *Result) hotter(a, b HotSpot) int {
	switch {
	case a.Blocked && !b.Blocked:
		return -1
	case b.Blocked && !a.Blocked:
		return 1
	}
	overflow := func(s HotSpot) int { return max(s.Demand-s.Capacity, 0) }
	fuller := cmp.Compare(float64(b.Demand)*float64(a.Capacity), float64(a.Demand)*float64(b.Capacity))
	if order := cmp.Or(cmp.Compare(overflow(b), overflow(a)), fuller, cmp.Compare(b.Price, a.Price)); order != 0 || r.Estimate == nil {
		return order
	}
	feared := func(s HotSpot) float64 { return r.Estimate.Demand(r.Map, s.Side, s.Layer) - float64(s.Capacity) }
	return cmp.Compare(feared(b), feared(a))
}

func (r *Result) nameNets(spots []HotSpot) {
	m := r.Map
	spotAt := make([]int32, r.store.Size()+resource.Barriers) // by slot: the index in spots, plus one
	for i, spot := range spots {
		spotAt[m.Slot(m.SideIndex(spot.Side), spot.Layer)] = int32(i + 1)
	}
	c := &counter{Meter: resource.NewMeter(r.store)}
	var inTiles circuit.Route
	for net, route := range r.Routing.Routes {
		inTiles = inTiles[:0]
		for _, w := range route {
			inTiles = append(inTiles, r.frame.wireToTiles(w))
		}
		r.count(c, net, inTiles, new(tally))
		for _, charge := range c.charges {
			if i := spotAt[charge.Slot] - 1; i >= 0 && (len(spots[i].Nets) == 0 || spots[i].Nets[len(spots[i].Nets)-1] != net) {
				spots[i].Nets = append(spots[i].Nets, net)
			}
		}
	}
}
