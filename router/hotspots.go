package router

import (
	"cmp"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
)

// HotSpots returns at most limit of the sides and layers that have demand:
// blocked ones first, then by overflow, then by use.
func (r *Result) HotSpots(limit int) []HotSpot {
	if limit <= 0 {
		return nil
	}
	m := r.Map
	var spots []HotSpot
	trim := func() {
		slices.SortStableFunc(spots, hotter)
		spots = spots[:min(len(spots), limit)]
	}
	for layer := 1; layer <= len(m.Layers); layer++ {
		for side, slot := range m.Slots(layer) {
			if m.Demand[slot] == 0 {
				continue
			}
			spot := HotSpot{Side: side, Layer: layer, Capacity: m.Capacity[slot], Demand: m.Demand[slot], Blocked: m.Blocked(m.SideOf(slot))}
			// Trimming now and then keeps the list short on a large die.
			if spots = append(spots, spot); len(spots)/4 >= limit {
				trim()
			}
		}
	}
	trim()
	r.nameNets(spots)
	return spots
}

func hotter(a, b HotSpot) int {
	switch {
	case a.Blocked && !b.Blocked:
		return -1
	case b.Blocked && !a.Blocked:
		return 1
	}
	return cmp.Or(
		cmp.Compare(max(b.Demand-b.Capacity, 0), max(a.Demand-a.Capacity, 0)),
		cmp.Compare(b.Demand*a.Capacity, a.Demand*b.Capacity),
		cmp.Compare(b.Demand, a.Demand))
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
