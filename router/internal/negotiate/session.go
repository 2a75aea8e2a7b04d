// Package negotiate removes overflow at the least cost in wire and vias, by
// rip-up and reroute with negotiated congestion as in PathFinder (McMurchie and
// Ebeling). Every slot has a history cost that rises while it is overfull, and
// unlike PathFinder's falls again while it is not; round after round, nets take
// the cheapest routes at those costs.
//
// A net that lies inside a region is rerouted by the thread that owns it. The others
// are rerouted in batches. Within a batch they all see the same costs, and their
// changes are then checked and committed in a fixed order. Either way, the routes
// do not depend on the number of threads.
package negotiate

import (
	"context"

	"lambdaroute/circuit"
	"lambdaroute/internal/parallel"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/graph"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/regions"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// Problem is what to negotiate, in tile coordinates.
type Problem struct {
	Costs *resource.Costs
	Vias  *tree.Vias
	// Trees change as the nets move. Neighbours in the
	// list should be neighbours on the die.
	Trees []tree.Packed
	Width func(net int) int
	// Reach returns the tiles that a net's proposals may take, besides those of its tree.
	Reach func(net int) tree.Box
	// PinTiles returns a net's [resource.Meter.PinTiles]. It may be nil.
	PinTiles func(net int) []circuit.Tile
	// MovablePins reports whether any pin of a net has several places, and if so sets all pins.
	MovablePins func(pins *tree.Pins, net int) bool
	// NewProposer is called once for each worker.
	NewProposer func(*tree.Gauge) Proposer
	// Prove returns regions whose overflow cannot be avoided, given the slots that have any.
	// It is nil where there are known to be none.
	Prove  func(ctx context.Context, overfull []int32) []Bottleneck
	Report func(Progress)

	// IsFinal says that the store is the stack itself, and not just its plane.
	IsFinal bool
	// HasWideNets says that some nets take more than ordinary wires do.
	HasWideNets bool

	// Tuning may be changed in place between two schedules.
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
	best      Score
	undo      []savedTree
	milestone milestone
	// peak is that of a routing which has been levelled, and otherwise zero.
	peak resource.Peak
	// pools is by net: the trees that annealing may choose from. It is nil where none is planned.
	pools []pool
	// prices are the history costs as balancing left them, before forcing drove them up.
	prices []float32
	// tolerated is demand that has been taken off slots whose overflow is to stay.
	tolerated         []resource.Charge
	toleratedOverflow int64
	bottlenecks       []Bottleneck

	batch, visits []int32
	parted        [2][]int32
	candidates    []candidate
	hotSpots      hotSpots
	regions       *regions.Splitter
}

type netState struct {
	size tree.Size
	// floor is the least size seen since the net was first searched, or 0 before
	// that. A net at its floor on free slots has nothing to gain.
	floor  int64
	bounds tree.Box
	// saved says that undo has its tree, and moved that the maze has changed it.
	saved, moved bool
	// isLeast says that not even the exact search would get below the floor.
	isLeast, hasHadJunctions bool
	// failures counts its latest searches that found nothing.
	failures uint8
}

// New returns a session. One of Adopt, Place and Resume must be called next.
func New(ctx context.Context, p Problem) *Session {
	s := &Session{Problem: p, ctx: ctx, nets: make([]netState, len(p.Trees)), scale: max(1, float64(p.Vias.Cost)/resource.Unit)}
	s.graph, s.regions = graph.New(p.Costs, p.Vias), regions.NewSplitter(&p.Costs.Lattice, &p.Tuning.Regions)
	for range p.Team.Size() {
		gauge := tree.NewGauge(p.Costs, p.Vias)
		s.workers = append(s.workers, &worker{
			Session: s, gauge: gauge, maze: maze.NewWorker(s.graph, gauge, &p.Tuning.Samplings, s.isStopped),
			propose: p.NewProposer(gauge), pile: resource.NewPile(p.Team),
		})
	}
	return s
}

func (s *Session) isStopped() bool { return s.ctx.Err() != nil }

// Adopt takes over trees whose demand the costs hold already. Shortest says that
// no net whose pins are fixed could do better even if it were alone.
func (s *Session) Adopt(shortest bool) {
	s.Team.For(len(s.nets), func(id, net int) {
		w, n := s.workers[id], &s.nets[net]
		t := w.unpack(net)
		w.adopt(int32(net), &candidate{tree: s.Trees[net], size: w.gauge.Size(t), bounds: t.Bounds()})
		if shortest && !s.MovablePins(&w.pins, net) {
			n.floor, n.isLeast = n.size.Cost(), true
		}
	})
	s.settle()
	s.keep()
}

// overflow returns the overflow that there is hope to remove.
func (s *Session) overflow() int64 {
	_, overflow := s.Costs.Faults()
	return overflow
}
