package negotiate

import (
	"math/rand/v2"
	"slices"

	"lambdaroute/internal/parallel"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tuning"
)

// round is one pass over the nets.
type round struct {
	history resource.HistoryStep
	penalty resource.Penalty
	// propose asks the proposer for each net, search then makes local moves, and
	// exact looks for the cheapest of all its trees.
	propose, search, exact bool
	limits                 maze.Limits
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
	for net := range int32(len(s.nets)) {
		s.visits = append(s.visits, net)
	}
}

func (s *Session) setCosts(step resource.HistoryStep, p resource.Penalty) {
	s.Costs.SetPenalty(p)
	s.Team.For(s.Costs.Blocks(), func(_, block int) { s.Costs.Update(block, step) })
}

// visit reroutes the listed nets, neighbourhood by neighbourhood, so that the
// slots and trees at hand stay in the cache.
func (s *Session) visit(r *round) {
	s.visited, s.moves = s.visited+int64(len(s.visits)), 0
	s.storeCosts(r)
	random := rand.New(rand.NewPCG(s.Seed, uint64(s.rounds)))
	batches := min(s.Tuning.Batches, len(s.visits)/tuning.LeastBatch+1)
	for s.batch = range parallel.Deal(s.visits, s.Tuning.NeighbourhoodNets, batches, random) {
		if s.isStopped() {
			return
		}
		s.rerouteBatch(r)
	}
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
		if c := &s.candidates[i]; c.tree != nil && s.stillPays(net, c) {
			s.commit(net, c)
			s.moves++
			s.nets[net].floor = min(s.nets[net].floor, c.size.Cost())
		}
	}
	s.graph.Update(s.Team)
	if !s.best.Beats(s.Score()) {
		s.keep()
	}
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

// stillPays reports whether a candidate is no dearer than the net's tree, after
// the batch's earlier changes.
func (s *Session) stillPays(net int32, c *candidate) bool {
	change := c.size.Cost() - s.nets[net].size.Cost()
	for _, ch := range c.changes {
		change += s.Costs.Change(ch)
	}
	return change <= 0 && s.Costs.BlockedChange(c.changes) <= 0
}
