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
	slots := make([]int, len(spots))
	for i, spot := range spots {
		slots[i] = m.Slot(m.SideIndex(spot.Side), spot.Layer)
	}
	for i, nets := range r.NetsAt(slots) {
		spots[i].Nets = nets
	}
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

// NetsAt returns, for each of some distinct slots of Map, the nets that take from it.
func (r *Result) NetsAt(slots []int) [][]int {
	nets := make([][]int, len(slots))
	if len(slots) == 0 {
		return nets
	}
	// The flags keep the map out of the loop over all charges.
	isWanted, place := make([]bool, r.store.Size()+resource.Barriers), map[int]int{}
	for i, slot := range slots {
		isWanted[slot], place[slot] = true, i
	}
	r.eachCounted(func(net int, c *counter) {
		for _, charge := range c.charges {
			if !isWanted[charge.Slot] {
				continue
			}
			if list := &nets[place[int(charge.Slot)]]; len(*list) == 0 || (*list)[len(*list)-1] != net {
				*list = append(*list, net)
			}
		}
	})
	return nets
}

// EachViaStack visits every stack of vias, with its tile and its share of Vias.
func (r *Result) EachViaStack(visit func(tile circuit.Tile, vias int)) {
	r.eachCounted(func(_ int, c *counter) {
		for _, stack := range c.stacks.All {
			if vias := (stack.Wires | stack.Pins).Vias(); vias > 0 {
				visit(circuit.Tile{X: min(int(stack.At.X), r.Map.Columns-1), Y: min(int(stack.At.Y), r.Map.Rows-1)}, vias)
			}
		}
	})
}

// eachCounted recounts the routes one by one.
func (r *Result) eachCounted(visit func(net int, c *counter)) {
	c := &counter{Meter: resource.NewMeter(r.store)}
	var inTiles circuit.Route
	var total tally
	for net, route := range r.Routing.Routes {
		inTiles = inTiles[:0]
		for _, w := range route {
			inTiles = append(inTiles, r.frame.wireToTiles(w))
		}
		r.count(c, net, inTiles, &total)
		visit(net, c)
	}
}

// NetLength returns a routed net's share of Wirelength.
func (r *Result) NetLength(net int) float64 {
	tiles := 0.0
	for _, w := range r.Routing.Routes[net] {
		w = r.frame.wireToTiles(w)
		tiles += r.frame.tilesBetween(w.From, w.To)
	}
	return float64(tiles * r.frame.unitsPerTile)
}

// ReservedTracks returns how many of a slot's tracks are kept for the detailed router.
func (r *Result) ReservedTracks(slot int) float64 {
	return r.store.Tracks(slot) - r.store.Unreserved(slot)
}
