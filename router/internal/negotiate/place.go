package negotiate

import (
	"cmp"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/router/internal/maze"
)

// placeBatches is higher than a round's: a net whose offer went stale must be
// placed again, on one thread.
const placeBatches = 256

// Place takes over routes from another map by way of the proposer, and sets
// them to nil. Each net sees the demand of all before it, and overflow costs
// more than anything else, so a proposer that can avoid it adds none.
func (s *Session) Place(routes []circuit.Route) {
	s.setCosts(pricing{}, s.hardTariff())
	order := s.placingOrder(routes)
	for s.batch = range slices.Chunk(order, max(len(order)/placeBatches, minBatch)) {
		s.collectOffers(func(w *worker, net int) offer { return w.place(net, routes[net]) })
		for i, net := range s.batch {
			o, u := s.offers[i], s.usesOf(int(net))
			if s.market.charge(&o.tree, u, 1)+o.tree.Base() > o.cost+maze.Unit {
				s.market.charge(&o.tree, u, -1)
				o = s.workers[0].place(int(net), routes[net])
				s.market.charge(&o.tree, u, 1)
			}
			s.market.publish(&o.tree)
			s.nets[net].tree, routes[net] = o.tree, nil
			s.length, s.vias = s.length+o.tree.Length, s.vias+o.tree.Vias
		}
	}
	s.batch = nil
	s.keep()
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
