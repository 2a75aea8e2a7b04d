package negotiate

import (
	"context"
	"math/rand/v2"
	"slices"

	"lambdaroute/router/internal/maze"
)

const (
	// batchesPerRound keeps the share of nets that cannot see one another's
	// changes small, whatever the size of the circuit.
	batchesPerRound = 64
	// minBatch leaves enough work in a batch to be worth sharing out.
	minBatch = 8
	// largeTree, in nodes, is a tree to start on first, lest one thread be left
	// with it at the end of a batch.
	largeTree = 64
	// repriceRun is the number of slots that one thread prices at a time.
	repriceRun = 4096
)

// scope says which nets a round visits.
type scope uint8

const (
	// hopefulNets lie on priced slots or have been shorter before.
	hopefulNets scope = iota
	// markedNets take a slot that the round's limits mark.
	markedNets
	everyNet
)

// round is one pass over the nets.
type round struct {
	pricing pricing
	tariff  tariff
	scope   scope
	// propose asks the proposer for each net, before the maze search.
	propose bool
	limits  maze.Limits
}

// prepare sets the round's costs and lists the nets to visit.
func (s *Session) prepare(r *round) {
	s.rounds++
	s.setCosts(r.pricing, r.tariff)
	s.chooseNets(r)
}

// visit reroutes the listed nets, or as many as the context allows.
func (s *Session) visit(ctx context.Context, r *round) {
	// Each batch takes every so-manyth net, which spreads it over the die.
	batches := min(batchesPerRound, (len(s.visits)+minBatch-1)/minBatch)
	for _, first := range rand.New(rand.NewPCG(s.Seed, uint64(s.rounds))).Perm(batches) {
		s.batch = s.batch[:0]
		for _, large := range []bool{true, false} {
			for i := first; i < len(s.visits); i += batches {
				if len(s.nets[s.visits[i]].tree.Nodes) >= largeTree == large {
					s.batch = append(s.batch, s.visits[i])
				}
			}
		}
		s.collectOffers(func(w *worker, net int) offer {
			if ctx.Err() != nil {
				return offer{}
			}
			return w.reroute(net, r)
		})
		for i, net := range s.batch {
			if len(s.offers[i].tree.Nodes) > 0 {
				s.settle(net, &s.offers[i].tree)
			}
		}
		if !s.best.beats(s.score()) {
			s.keep()
		}
	}
}

func (s *Session) setCosts(p pricing, t tariff) {
	k := s.market
	k.tariff, k.changed = t, k.changed[:0]
	s.Team.For((len(k.slots)+repriceRun-1)/repriceRun, func(_, run int) {
		k.reprice(run*repriceRun, min((run+1)*repriceRun, len(k.slots)), p)
	})
	for _, w := range s.workers {
		w.synced = -1
	}
}

func (s *Session) chooseNets(r *round) {
	if r.scope == markedNets {
		s.census.take(s.Map, r.limits.Marked)
	}
	s.Team.For(len(s.nets), func(_, net int) {
		switch n := &s.nets[net]; {
		case len(n.tree.Nodes) == 0:
			s.wanted[net] = false
		case r.scope == markedNets:
			s.wanted[net] = s.census.touches(n.block) && n.tree.Takes(r.limits.Marked)
		default:
			s.wanted[net] = r.scope == everyNet || n.tree.Base()+n.tree.Price(s.market.staying) >= n.floor+r.limits.MinGain
		}
	})
	s.visits = s.visits[:0]
	for net, wanted := range s.wanted {
		if wanted {
			s.visits = append(s.visits, int32(net))
		}
	}
}

func (s *Session) collectOffers(work func(w *worker, net int) offer) {
	for _, w := range s.workers {
		w.shelf.Clear()
	}
	s.offers = slices.Grow(s.offers[:0], len(s.batch))[:len(s.batch)]
	s.Team.For(len(s.batch), func(id, i int) { s.offers[i] = work(s.workers[id], int(s.batch[i])) })
}

// settle gives a net a new tree unless the batch's earlier changes have made it
// dearer than the old one.
func (s *Session) settle(net int32, tree *maze.Tree) {
	k, n, u := s.market, &s.nets[net], s.usesOf(int(net))
	old, crossings := &n.tree, k.blockedCrossings
	if k.charge(old, u, -1)+old.Base() < k.charge(tree, u, 1)+tree.Base() || k.blockedCrossings > crossings {
		k.charge(tree, u, -1)
		k.charge(old, u, 1)
		return
	}
	k.publish(old)
	k.publish(tree)
	s.replace(net, tree)
	n.floor = min(n.floor, tree.Base())
}
