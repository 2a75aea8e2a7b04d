package negotiate

import (
	"math/rand/v2"
	"slices"

	"lambdaroute/internal/parallel"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/regions"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// round is one pass over the nets.
type round struct {
	history resource.HistoryStep
	penalty resource.Penalty
	// propose asks the proposer for each net, search then makes local moves, and
	// exact looks for the cheapest of all its trees.
	propose, search, exact bool
	// movedOnly leaves out the nets that the maze has not changed.
	movedOnly bool
	limits    maze.Limits
	// rest lets a net whose searches keep failing skip up to 2^rest rounds.
	rest uint8
}

// play plays a round, as far as the context allows, and reports on it.
func (s *Session) play(r *round) {
	if s.isStopped() {
		return
	}
	s.prepare(r)
	s.visit(r)
	t := &s.Costs.Totals
	s.planned = max(s.planned, s.rounds)
	s.Report(Progress{s.rounds, s.planned, float64(s.size.Length) / resource.Unit, int(t.Overflow + t.BlockedOverflow + s.toleratedOverflow)})
}

// effort returns the work so far, in units of about one round over all nets.
func (s *Session) effort() float64 {
	work := ripup.VertexWork * (tuning.VisitWork*s.visited + int64(s.rounds)*int64(s.Costs.Size()/tuning.SlotsPerWork))
	for _, w := range s.workers {
		work += w.maze.Work()
	}
	return float64(work) / ripup.VertexWork / s.roundWork
}

// prepare sets the round's costs and lists the nets to visit.
func (s *Session) prepare(r *round) {
	s.rounds++
	s.setCosts(r.history, r.penalty)
	s.visits = s.visits[:0]
	if r.limits.MarkedOnly {
		s.visits = s.appendMarkedNets(s.visits)
		return
	}
	s.visits = slices.Grow(s.visits, len(s.nets))[:len(s.nets)]
	for net := range s.visits {
		s.visits[net] = int32(net)
	}
	if r.movedOnly {
		s.visits = slices.DeleteFunc(s.visits, func(net int32) bool { return !s.nets[net].moved })
	}
}

func (s *Session) setCosts(step resource.HistoryStep, p resource.Penalty) {
	s.Costs.SetPenalty(p)
	s.Team.For(s.Costs.Blocks(), func(_, block int) { s.Costs.Update(block, step) })
}

// visit reroutes the listed nets. Long ones go first, since they can more often step aside for
// nothing, and those inside regions last. It takes the batches neighbourhood by neighbourhood, so
// that the slots and trees at hand stay in the cache.
func (s *Session) visit(r *round) {
	s.visited, s.moves = s.visited+int64(len(s.visits)), 0
	s.storeCosts(r)
	reach := func(net int32) tree.Box {
		box := s.nets[net].bounds.Widened(r.limits.Margin, &s.Costs.Lattice)
		if r.propose {
			return box.Joined(s.Reach(int(net)))
		}
		return box
	}
	random := rand.New(rand.NewPCG(s.Seed, uint64(s.rounds)))
	for _, nets := range s.longAndShort(s.regions.Split(s.Team, s.visits, reach)) {
		batches := min(s.Tuning.Batches, len(nets)/tuning.LeastBatch+1)
		for s.batch = range parallel.Deal(nets, s.Tuning.NeighbourhoodNets, batches, random) {
			if s.isStopped() {
				return
			}
			s.rerouteBatch(r)
		}
	}
	s.inRegions(s.settleAndKeep, func(w *worker, net int32) {
		if !s.isStopped() {
			c := w.reroute(int(net), r)
			w.offer(net, &c)
		}
	})
}

// longAndShort parts nets by their extent, and keeps their order.
func (s *Session) longAndShort(nets []int32) [2][]int32 {
	long, short := s.parted[0][:0], s.parted[1][:0]
	for _, net := range nets {
		if b := s.nets[net].bounds; int(b.Right-b.Left)+int(b.Top-b.Bottom) >= s.Tuning.LongExtent {
			long = append(long, net)
		} else {
			short = append(short, net)
		}
	}
	s.parted = [2][]int32{long, short}
	return s.parted
}

// inRegions works on each net that has been given to a region.
func (s *Session) inRegions(settle func(), do func(w *worker, net int32)) {
	s.regions.Work(s.Team, func(id int, r regions.Region) {
		w := s.workers[id]
		w.fence = &r.Tiles
		for _, net := range r.Nets {
			w.changes = w.changes[:0]
			do(w, net)
		}
		w.fence = nil
	}, settle)
}

// storeCosts has the graph store its costs, if the round's searches will read enough of them.
func (s *Session) storeCosts(r *round) {
	s.graph.Suspend()
	tiles := s.Costs.Columns * s.Costs.Rows
	switch {
	case !r.search || r.limits.Liquid || r.limits.Care >= ripup.Thorough:
	case s.graph.HasHalves() && len(s.visits)*tuning.HalvesPerVisit > tiles:
		s.graph.StoreHalves(s.Team)
	case len(s.visits)*tuning.TilesPerVisit > tiles:
		s.graph.Refresh(s.Team)
	}
}

func (s *Session) rerouteBatch(r *round) {
	s.findCandidates(func(w *worker, net int) candidate {
		if s.isStopped() {
			return candidate{}
		}
		return w.reroute(net, r)
	})
	for i, net := range s.batch {
		s.workers[0].offer(net, &s.candidates[i])
	}
	s.graph.Update(s.Team)
	s.settleAndKeep()
}

func (s *Session) findCandidates(find func(w *worker, net int) candidate) {
	for _, w := range s.workers {
		w.changes = w.changes[:0]
	}
	s.candidates = slices.Grow(s.candidates[:0], len(s.batch))[:len(s.batch)]
	// Larger groups would keep other threads waiting at the end of the batch.
	const mostTogether, groupsPerWorker = 8, 16
	group := min(len(s.batch)/(groupsPerWorker*len(s.workers))+1, mostTogether)
	s.Team.For((len(s.batch)+group-1)/group, func(id, g int) {
		w, nets := s.workers[id], s.batch[g*group:min((g+1)*group, len(s.batch))]
		w.fetch(nets)
		for i, net := range nets {
			s.candidates[g*group+i] = find(w, int(net))
		}
	})
}
