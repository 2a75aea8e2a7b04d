package router

import (
	"cmp"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
)

// HotSpots returns at most limit of the sides and layers that have demand:
// blocked ones first, then by overflow, then by use. Among sides that are
// equally full, those that the estimate feared most come first.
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
			if m.Demand[slot] == 0 {
				continue
			}
			spot := HotSpot{Side: side, Layer: layer, Capacity: m.Capacity[slot], Demand: m.Demand[slot], Blocked: m.Blocked(m.SideOf(slot))}
			if trimmed && r.hotter(spot, spots[limit-1]) >= 0 {
				continue
			}
			// Trimming now and then keeps the list short on a large die.
			if spots = append(spots, spot); len(spots)/2 >= limit {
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
	if order := cmp.Or(cmp.Compare(overflow(b), overflow(a)), cmp.Compare(b.Demand*a.Capacity, a.Demand*b.Capacity)); order != 0 || r.Estimate == nil {
		return order
	}
	feared := func(s HotSpot) float64 { return r.Estimate.Demand(r.Map, s.Side, s.Layer) - float64(s.Capacity) }
	return cmp.Compare(feared(b), feared(a))
}

func (r *Result) nameNets(spots []HotSpot) {
	m := r.Map
	spotAt := make([]int32, len(m.Demand)) // by slot: the index in spots, plus one
	for i, spot := range spots {
		spotAt[m.Slot(m.SideIndex(spot.Side), spot.Layer)] = int32(i + 1)
	}
	meter := congestion.NewMeter(m)
	for net, route := range r.Routing.Routes {
		for _, w := range route {
			charges, _ := meter.Charges(circuit.Wire{From: r.frame.toTiles(w.From), To: r.frame.toTiles(w.To), Layer: w.Layer}, 0)
			for _, c := range charges {
				if i := spotAt[c.Slot] - 1; i >= 0 && (len(spots[i].Nets) == 0 || spots[i].Nets[len(spots[i].Nets)-1] != net) {
					spots[i].Nets = append(spots[i].Nets, net)
				}
			}
		}
	}
}
