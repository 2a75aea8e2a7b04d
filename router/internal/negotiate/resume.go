package negotiate

import (
	"slices"

	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// Resume takes over the trees that an earlier routing gives on this store. The nets that it
// gives none are placed, as by [Session.Place].
func (s *Session) Resume(given []tree.Packed) {
	var fresh, taken []int32
	for net, t := range given {
		if t == nil {
			fresh, s.nets[net].moved = append(fresh, int32(net)), true
		} else {
			taken = append(taken, int32(net))
		}
	}
	const atOnce = 4096 // nets, whose charges stay in the cache
	for s.batch = range slices.Chunk(taken, atOnce) {
		s.Team.For(len(s.batch), func(id, i int) {
			w, net := s.workers[id], s.batch[i]
			w.lookAt(int(net))
			w.pile.Put(w.own.Charges())
			w.adopt(net, &candidate{tree: s.Trees[net], size: w.gauge.Size(w.own.Tree), bounds: w.own.Tree.Bounds()})
		})
		s.addPiles()
	}
	s.setCosts(resource.Unchanged(), resource.Forbidding())
	for s.batch = range s.Tuning.DealWave(fresh) {
		s.placeBatch()
	}
	s.settle()
	s.keep()
}

// ReturnTo gives each net its earlier tree back, where that is no dearer.
func (s *Session) ReturnTo(earlier []tree.Packed) {
	w := s.workers[0]
	s.setCosts(resource.Unchanged(), resource.Forbidding())
	// A net that returns may make room for another.
	for s.moves = 1; s.moves > 0; s.settle() {
		s.moves = 0
		for net, t := range earlier {
			if t != nil && !slices.Equal(t, s.Trees[net]) {
				w.changes = w.changes[:0]
				w.lookAt(net)
				c := w.candidateOfPacked(net, t)
				w.offer(int32(net), &c)
			}
		}
	}
	s.settleAndKeep()
	s.restore()
}
