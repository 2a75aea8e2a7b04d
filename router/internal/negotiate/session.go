// Package negotiate removes overflow at the least cost in wire and vias. Every
// slot has a price that rises while it is overfull and falls again while it is
// not; round after round, nets take the cheapest routes at those prices.
//
// Nets are rerouted in batches. Within a batch they all see the same costs, and
// their changes are then checked and made in a fixed order, so the routes do
// not depend on the number of threads.
package negotiate

import (
	"cmp"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/internal/parallel"
	"lambdaroute/router/internal/maze"
)

// Problem is what to negotiate, in tile coordinates.
type Problem struct {
	Map *congestion.Map
	// ViaCost is in tiles.
	ViaCost float64
	Team    *parallel.Team
	Seed    uint64
	// Hopeless says that some overflow is known to remain.
	Hopeless bool
	// AppendPins appends a net's pins, at tile centres and on the map's layers.
	AppendPins func(pins []circuit.Pin, net int) []circuit.Pin
	Width      func(net int) int
	// NewProposer is called once for each worker.
	NewProposer func() Proposer
}

// Proposer appends a whole route for a net, depth first, chosen for the given
// slot costs. It reaches routes that lie many small changes from the current one.
type Proposer func(route circuit.Route, net int, current circuit.Route, pins []circuit.Pin, costs []int32) circuit.Route

// Session is a routing under negotiation.
type Session struct {
	Problem
	market  *market
	workers []*worker
	nets    []netState
	// length and vias are the costs of all wires and of all vias.
	length, vias int64
	rounds       int

	// best is the score of the best routing seen, which undo restores.
	best      score
	undo      []savedTree
	undoShelf maze.Shelf

	batch, visits []int32
	offers        []offer
	wanted        []bool
	census        census
}

type netState struct {
	tree maze.Tree
	// floor is the least base cost seen since the net was first searched, or 0
	// before that. A net at its floor on free slots has nothing to gain.
	floor int64
	block block
	saved bool // whether undo has its tree
}

func (n *netState) set(tree *maze.Tree) {
	n.tree.Set(tree)
	n.block = blockOfTree(tree)
}

type savedTree struct {
	net  int32
	tree maze.Tree
}

// score is the objective; earlier fields come first.
type score struct{ blockedCrossings, overflow, base int64 }

func (s score) beats(other score) bool {
	return cmp.Or(cmp.Compare(s.blockedCrossings, other.blockedCrossings), cmp.Compare(s.overflow, other.overflow), cmp.Compare(s.base, other.base)) < 0
}

// New returns a session for so many nets, none of which has a route yet.
func New(p Problem, nets int) *Session {
	s := &Session{Problem: p, market: newMarket(p.Map), nets: make([]netState, nets), wanted: make([]bool, nets)}
	graph := maze.NewGraph(p.Map, p.ViaCost)
	for range p.Team.Size() {
		costs := make([]int32, len(p.Map.Capacity))
		s.workers = append(s.workers, &worker{Session: s, costs: costs, maze: maze.NewWorker(graph, costs), propose: p.NewProposer()})
	}
	return s
}

// Load takes over routes as they are, and sets them to nil. Shortest says that
// no net could do better even if it were alone.
func (s *Session) Load(routes []circuit.Route, shortest bool) {
	s.Team.For(len(routes), func(id, net int) {
		if w := s.workers[id]; len(routes[net]) > 0 {
			w.pins = s.AppendPins(w.pins[:0], net)
			s.nets[net].set(w.maze.Import(routes[net], w.pins))
			routes[net] = nil
		}
	})
	for net := range s.nets {
		n := &s.nets[net]
		s.market.charge(&n.tree, s.usesOf(net), 1)
		s.length, s.vias = s.length+n.tree.Length, s.vias+n.tree.Vias
		if shortest {
			n.floor = n.tree.Base()
		}
	}
	s.keep()
}

// Finish ends the session and writes the best routing seen into routes.
func (s *Session) Finish(routes []circuit.Route) {
	s.restore()
	s.undo, s.undoShelf = nil, maze.Shelf{}
	s.Team.For(len(routes), func(id, net int) {
		if w := s.workers[id]; len(s.nets[net].tree.Nodes) > 0 {
			w.current = w.maze.AppendWires(w.current[:0], &s.nets[net].tree)
			routes[net] = append(make(circuit.Route, 0, len(w.current)), w.current...)
			s.nets[net].tree = maze.Tree{}
		}
	})
}

// Stalled reports whether the best routing has overflow on sides that are not blocked.
func (s *Session) Stalled() bool { return s.best.overflow > 0 }

func (s *Session) usesOf(net int) *uses {
	if width := s.Width(net); width > 1 {
		if u := usesOf(s.Map, width); u != s.market.ordinary {
			wide := u
			return &wide
		}
	}
	return &s.market.ordinary
}

func (s *Session) score() score {
	return score{s.market.blockedCrossings, s.market.overflow, s.length + s.vias}
}

// keep makes the current routing the one to come back to.
func (s *Session) keep() {
	for _, saved := range s.undo {
		s.nets[saved.net].saved = false
	}
	s.undoShelf.Clear()
	s.best, s.undo = s.score(), s.undo[:0]
}

// restore goes back to the best routing seen. It leaves the costs stale.
func (s *Session) restore() {
	for _, saved := range s.undo {
		u := s.usesOf(int(saved.net))
		s.market.charge(&s.nets[saved.net].tree, u, -1)
		s.market.charge(&saved.tree, u, 1)
		s.replace(saved.net, &saved.tree)
	}
	s.keep()
}

// replace gives a net a tree whose demand is charged already.
func (s *Session) replace(net int32, tree *maze.Tree) {
	n := &s.nets[net]
	if !n.saved {
		s.undo, n.saved = append(s.undo, savedTree{net, s.undoShelf.Put(&n.tree)}), true
	}
	s.length += tree.Length - n.tree.Length
	s.vias += tree.Vias - n.tree.Vias
	n.set(tree)
}
