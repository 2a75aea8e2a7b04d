package negotiate

import (
	"math"
	"slices"

	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// Place takes over trees from another store by way of the proposer. Each net sees
// the demand of the nets or batches before it, and overflow costs more than anything else.
// Nets that clash within a batch are placed again, so a proposer that can avoid
// overflow adds none.
//
// History costs hold tracks back for the nets still to come, so they fade as
// those get fewer. Negotiation then starts from them in full.
func (s *Session) Place() {
	phases := s.Tuning.PlacingWaves
	for phase, nets := range s.placingPhases(phases) {
		s.Costs.SetHistoryShare(1 - float32(phase)/float32(phases))
		s.setCosts(resource.Unchanged(), resource.Forbidding())
		rest := s.regions.Split(s.Team, nets, func(net int32) tree.Box { return s.nets[net].bounds })
		s.inRegions(s.settle, (*worker).placeAtOnce)
		for s.batch = range s.Tuning.DealWave(rest) {
			s.placeBatch()
		}
	}
	s.Costs.SetHistoryShare(1)
	s.keep()
}

func (s *Session) placeBatch() {
	s.findCandidates(func(w *worker, net int) candidate {
		c := w.place(net)
		w.pile.Put(c.changes)
		return c
	})
	before := s.overflow()
	s.addPiles()
	if s.overflow() > before {
		s.settleLastTracks()
	}
	for i, net := range s.batch {
		s.workers[0].adopt(net, &s.candidates[i])
	}
	s.settle()
}

func (s *Session) addPiles() {
	piles := make([]*resource.Pile, len(s.workers))
	for i, w := range s.workers {
		piles[i] = &w.pile
	}
	s.Costs.AddAll(s.Team, piles)
}

func (w *worker) placeAtOnce(net int32) {
	c := w.place(int(net))
	w.replace(net, &c)
}

// settleLastTracks places nets again that took a last track together with earlier
// ones of their batch.
func (s *Session) settleLastTracks() {
	s.Team.For(len(s.batch), func(_, i int) {
		c := &s.candidates[i]
		c.overflows = s.Costs.AnyMarked(c.changes)
	})
	for i, net := range slices.Backward(s.batch) {
		if c := &s.candidates[i]; c.overflows && s.Costs.AnyMarked(c.changes) {
			for _, ch := range c.changes {
				s.Costs.Add(ch.Negated())
			}
			*c = s.workers[0].place(int(net))
			for _, ch := range c.changes {
				s.Costs.Add(ch)
			}
		}
	}
}

// place returns the first tree of a net, made from its tree on another store.
func (w *worker) place(net int) candidate {
	w.turnTo(net)
	w.gauge.View.RipUp(w.Width(net), nil)
	w.proposal = w.propose(w.proposal, w.unpack(net), net, w.movablePins(net))
	// The new tree has the old one's shape, so it serves as well should the net be placed again.
	t, first := w.proposal, len(w.changes)
	w.Trees[net] = w.packer.InSlab(w.Trees[net], t)
	w.changes = w.gauge.AppendCharges(w.changes, t, w.Width(net))
	return candidate{tree: w.Trees[net], size: w.gauge.Size(t), bounds: t.Bounds(), changes: w.changes[first:]}
}

// placingPhases gives the low layers to the nets that save the most vias for the
// least wire: those with the shortest wires for each pin.
func (s *Session) placingPhases(count int) [][]int32 {
	// A key is the top bits of a positive float, which are in the order of their values.
	const keyShift = 19
	keys, starts := make([]uint16, len(s.nets)), make([]int, 1<<(31-keyShift)+1)
	s.Team.For(len(s.nets), func(id, net int) {
		t := s.workers[id].unpack(net)
		s.nets[net].bounds = t.Bounds()
		keys[net] = uint16(math.Float32bits(s.workers[id].lengthPerPin(t)) >> keyShift)
	})
	for _, key := range keys {
		starts[key+1]++
	}
	for key := range starts[1:] {
		starts[key+1] += starts[key]
	}
	phases := make([][]int32, count)
	for net, key := range keys {
		phase := int(int64(starts[key]) * int64(count) / int64(len(keys)))
		phases[phase] = append(phases[phase], int32(net))
	}
	return phases
}

func (w *worker) lengthPerPin(t tree.Tree) float32 {
	length, pins := 0.0, 1.0
	for i := 1; i < len(t); i++ {
		length += w.gauge.Store.Length(t[t[i].Parent].At, t[i].At)
		if t[i].Pins() != 0 {
			pins++
		}
	}
	return float32(length / pins)
}
