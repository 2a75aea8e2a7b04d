package negotiate

import (
	"cmp"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/router/internal/maze"
)

const (
	// Prices fall in placePhases steps while the nets are placed.
	placePhases = 16
	// batchesPerPhase makes more batches than a round has: a net whose offer
	// went stale must be placed again, on one thread.
	batchesPerPhase = 16
)

// Place takes over routes from another map by way of the proposer, and sets
// them to nil. Each net sees the demand of all before it, and overflow costs
// more than anything else, so a proposer that can avoid it adds none.
//
// Prices, in vias, hold tracks back for the nets still to come, so they fade
// as those get fewer. Negotiation then starts from them in full.
func (s *Session) Place(routes []circuit.Route, prices []float32) {
	setPrices := func(share float64) {
		for i, price := range prices {
			s.market.slots[i].price = price * float32(share*s.ViaCost)
		}
	}
	order := s.placingOrder(routes)
	for phase := range placePhases {
		setPrices(1 - float64(phase)/placePhases)
		s.setCosts(pricing{keep: 1}, hardTariff())
		nets := order[phase*len(order)/placePhases : (phase+1)*len(order)/placePhases]
		for batch := range slices.Chunk(nets, len(nets)/batchesPerPhase+1) {
			s.batch = append(s.batch[:0], batch...)
			s.placeBatch(routes)
		}
	}
	setPrices(1)
	s.keep()
}

func (s *Session) placeBatch(routes []circuit.Route) {
	s.collectOffers(func(w *worker, net int) offer { return w.place(net, routes[net]) })
	for i, net := range s.batch {
		o, u := s.offers[i], s.usesOf(int(net))
		if s.market.charge(&o.tree, u, 1)+o.tree.Base() > o.cost+maze.Unit {
			s.market.charge(&o.tree, u, -1)
			o = s.workers[0].place(int(net), routes[net])
			s.market.charge(&o.tree, u, 1)
		}
		s.market.publish(&o.tree)
		s.nets[net].set(&o.tree)
		s.length, s.vias, routes[net] = s.length+o.tree.Length, s.vias+o.tree.Vias, nil
	}
}

// placingOrder gives the low layers to the nets that save the most vias for
// the least wire: those with the shortest wires.
func (s *Session) placingOrder(routes []circuit.Route) (order []int32) {
	keys := make([]float32, len(routes))
	var pins []circuit.Pin
	for net, route := range routes {
		length := 0.0
		for _, w := range route {
			length += s.Map.Distance(w.From, w.To)
		}
		if len(route) > 0 {
			pins = s.AppendPins(pins[:0], net)
			order, keys[net] = append(order, int32(net)), float32(length)/float32(len(pins))
		}
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(a, b)) })
	return order
}
