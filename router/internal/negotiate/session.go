// Package negotiate removes overflow at the least cost in wire and vias, by
// rip-up and reroute with negotiated congestion as in PathFinder (McMurchie and
// Ebeling). Every slot has a history cost that rises while it is overfull, and
// unlike PathFinder's falls again while it is not; round after round, nets take
// the cheapest routes at those costs.
//
// Nets are rerouted in batches. Within a batch they all see the same costs, and
// their changes are then checked and committed in a fixed order, so the routes
// do not depend on the number of threads.
package negotiate

import (
	"cmp"
	"context"

	"lambdaroute/circuit"
	"lambdaroute/internal/parallel"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/graph"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// Problem is what to negotiate, in tile coordinates.
type Problem struct {
	Costs *resource.Costs
	Vias  *tree.Vias
	// Trees change as the nets move. Neighbours in the
	// list should be neighbours on the die.
	Trees []tree.Tree
	Width func(net int) int
	// PinTiles returns a net's [resource.Meter.PinTiles]. It may be nil.
	PinTiles func(net int) []circuit.Tile
	// MovablePins reports whether any pin of a net has several places, and if so sets all pins.
	MovablePins func(pins *tree.Pins, net int) bool
	// NewProposer is called once for each worker.
	NewProposer func(*tree.Gauge) Proposer
	// Prove returns regions whose overflow cannot be avoided, given the slots that have any.
	Prove  func(ctx context.Context, overfull []int32) []Bottleneck
	Report func(Progress)

	Tuning *tuning.Values
	Team   *parallel.Team
	Seed   uint64
}

// Proposer writes a whole tree for a net into the memory of into, chosen for the
// costs that its gauge shows. It reaches trees that lie many small changes from
// the current one. Pins is nil unless one of them has several places.
type Proposer func(into, current tree.Tree, net int, pins *tree.Pins) tree.Tree

// Progress is the state after a round.
type Progress struct {
	Done, Total int
	// Length is in tiles, and Overflow in the store's unit.
	Length   float64
	Overflow int
}

// Session is a routing under negotiation. It lasts no longer than its context.
type Session struct {
	Problem
	ctx     context.Context
	graph   *graph.Graph
	workers []*worker
	nets    []netState
	// size is that of all trees.
	size tree.Size
	// scale keeps history costs in proportion to a detour whose vias are dear.
	scale           float64
	rounds, planned int
	// visited counts the visits to nets, and moves the new trees of the latest round.
	visited, moves int64
	// roundWork is the unit of effort.
	roundWork float64

	// best is the score of the best routing seen, which undo restores.
	best Score
	undo []savedTree
	// tolerated is demand that has been taken off slots whose overflow is to stay.
	tolerated         []resource.Charge
	toleratedOverflow int64
	bottlenecks       []Bottleneck

	batch, visits []int32
	candidates    []candidate
	hotSpots      hotSpots
}

type netState struct {
	size tree.Size
	// floor is the least size seen since the net was first searched, or 0 before
	// that. A net at its floor on free slots has nothing to gain.
	floor  int64
	bounds tree.Box
	// saved says that undo has its tree, and moved that the maze has changed it.
	saved, moved bool
	// failures counts its latest searches that found nothing.
	failures uint8
}

type savedTree struct {
	net  int32
	tree tree.Tree
}

// Score is the objective; earlier fields come first. Cost is that of the wire and the
// vias, and what the slots add.
type Score struct{ Blocked, Overflow, Cost int64 }

// Beats reports whether s is the better one.
func (s Score) Beats(other Score) bool {
	return cmp.Or(cmp.Compare(s.Blocked, other.Blocked), cmp.Compare(s.Overflow, other.Overflow), cmp.Compare(s.Cost, other.Cost)) < 0
}

// New returns a session. Either Adopt or Place must be called next.
func New(ctx context.Context, p Problem) *Session {
	s := &Session{Problem: p, ctx: ctx, nets: make([]netState, len(p.Trees)), scale: max(1, float64(p.Vias.Cost)/resource.Unit)}
	s.graph = graph.New(p.Costs, p.Vias)
	for range p.Team.Size() {
		gauge := tree.NewGauge(p.Costs, p.Vias)
		s.workers = append(s.workers, &worker{Session: s, gauge: gauge, maze: maze.NewWorker(s.graph, gauge, &p.Tuning.Samplings, s.isStopped), propose: p.NewProposer(gauge)})
	}
	return s
}

func (s *Session) isStopped() bool { return s.ctx.Err() != nil }

// Adopt takes over trees whose demand the costs hold already. Shortest says that
// no net whose pins are fixed could do better even if it were alone.
func (s *Session) Adopt(shortest bool) {
	s.Team.For(len(s.nets), func(id, net int) {
		w, n := s.workers[id], &s.nets[net]
		n.size, n.bounds = w.gauge.Size(s.Trees[net]), s.Trees[net].Bounds()
		if shortest && !s.MovablePins(&w.pins, net) {
			n.floor = n.size.Cost()
		}
	})
	for i := range s.nets {
		s.size.Length += s.nets[i].size.Length
		s.size.Vias += s.nets[i].size.Vias
	}
	s.keep()
}

// Score returns that of the routing as it stands.
func (s *Session) Score() Score {
	blocked, overflow := s.Costs.Faults()
	return Score{blocked, overflow + s.toleratedOverflow, s.size.Cost() + s.Costs.Totals.Standing}
}

// overflow returns the overflow that there is hope to remove.
func (s *Session) overflow() int64 {
	_, overflow := s.Costs.Faults()
	return overflow
}

// keep makes the current routing the one to come back to.
func (s *Session) keep() {
	for _, saved := range s.undo {
		s.nets[saved.net].saved = false
	}
	clear(s.undo)
	s.best, s.undo = s.Score(), s.undo[:0]
}

// restore goes back to the best routing seen, and tolerates no overflow.
func (s *Session) restore() {
	s.tolerateNothing()
	s.graph.Suspend()
	w := s.workers[0]
	for _, saved := range s.undo {
		w.changes = w.changes[:0]
		w.lookAt(int(saved.net))
		c := w.candidateOf(int(saved.net), saved.tree)
		s.replace(saved.net, &c)
	}
	s.keep()
}

// commit gives a net a new tree, and remembers the best routing's.
func (s *Session) commit(net int32, c *candidate) {
	if n := &s.nets[net]; !n.saved {
		s.undo, n.saved = append(s.undo, savedTree{net, s.Trees[net]}), true
	}
	s.replace(net, c)
}

func (s *Session) replace(net int32, c *candidate) {
	for _, change := range c.changes {
		s.graph.Add(change)
	}
	s.adopt(net, c)
}

// adopt gives a net a tree whose demand the costs hold already.
func (s *Session) adopt(net int32, c *candidate) {
	n := &s.nets[net]
	s.size.Length += c.size.Length - n.size.Length
	s.size.Vias += c.size.Vias - n.size.Vias
	s.Trees[net], n.size, n.bounds = c.tree, c.size, c.bounds
}
