package maze

import (
	"lambdaroute/patternroute"
	"lambdaroute/steiner"
)

const (
	// nodeBudget bounds the work of one visit to a net of thousands of pins,
	// where each try scans the whole tree. The next visit starts elsewhere.
	nodeBudget = 20_000_000
	// rebuildWork is the work of rebuilding a tree, in scans of it.
	rebuildWork = 16
)

// Limits says how hard to look for a better tree.
type Limits struct {
	// Margin is how many tiles a search may stray from what it replaces.
	Margin int
	// MinGain is the least fall in cost that is worth a change.
	MinGain int64
	// Junctions also moves Steiner points, and makes new ones.
	Junctions bool
	// Tidy also takes changes that only save bends.
	Tidy bool
	// PricedOnly leaves alone what lies on free slots: right for a tree that is
	// already as short as it gets.
	PricedOnly bool
	// Marked, unless nil, confines the work to what takes a marked slot.
	Marked []bool
	// Turn varies where the work starts in a tree too large to finish.
	Turn int
}

// Worker improves trees. It owns scratch space, so each goroutine needs its own.
type Worker struct {
	graph  *Graph
	limits Limits
	budget int

	tree, spare, imported Tree
	outline               outline
	builder               builder
	search                search
	waves                 [3]wave
	parts                 [3]part
	chains                []chain
	patch, rival          patch
	straightener          straightener
}

// NewWorker returns a worker that reads the cost of each slot from costs. The
// caller may change them between calls.
func NewWorker(g *Graph, costs []int32) *Worker {
	w := &Worker{graph: g, builder: builder{graph: g}, search: search{graph: g, costs: costs}}
	w.straightener = straightener{graph: g, costs: costs}
	if g.planar {
		w.straightener.patterns = patternroute.NewRouter(g.tracks, patternroute.Shapes{BendCost: max(g.via, 1)})
		w.straightener.solver, _ = steiner.NewSolver(g.tracks.Lambda) // The map's λ is valid.
	}
	return w
}

// Improve returns a cheaper tree, valid until the worker's next call, or nil
// when it finds none. The costs must leave out the tree's own demand.
func (w *Worker) Improve(t *Tree, limits Limits) *Tree {
	w.limits, w.budget = limits, nodeBudget
	w.tree.Set(t)
	for i := range w.tree.Nodes {
		w.tree.Nodes[i].traits &^= triedAll
	}
	w.outline.trace(&w.tree)
	improved := w.sweep(triedChain)
	if limits.Junctions && w.sweep(triedJunction) {
		improved = true
	}
	if !improved {
		return nil
	}
	return &w.tree
}

// sweep tries one kind of improvement at every key node.
func (w *Worker) sweep(kind traits) (improved bool) {
	const stride = 7919 // A prime, so that turns start all over a large tree.
	for done := 0; done < len(w.tree.Nodes) && w.budget > 0; done++ {
		i := int32(done)
		if n := len(w.tree.Nodes); n*n > nodeBudget {
			i = int32((done + w.limits.Turn*stride) % n)
		}
		if n := &w.tree.Nodes[i]; !n.is(kind) && w.outline.isKey(i) {
			n.traits |= kind
			if kind == triedChain && w.tryChain(i) || kind == triedJunction && w.tryJunction(i) {
				improved, done = true, -1
			}
		}
	}
	return improved
}

func (w *Worker) tryChain(key int32) bool {
	return key > 0 && w.tryGap(gap{chains: [3]chain{w.outline.chainAbove(key)}, count: 1, hub: key})
}

// tryJunction takes out a Steiner point with its three chains. At a pin or a
// cross, it takes out each pair of chains, which may put a new Steiner point in.
func (w *Worker) tryJunction(key int32) bool {
	w.chains = w.outline.appendChainsAt(w.chains[:0], key)
	if len(w.chains) == 3 && !w.tree.Nodes[key].is(atPin) {
		return w.tryGap(gap{chains: [3]chain(w.chains), count: 3, hub: key})
	}
	for i, first := range w.chains {
		for _, second := range w.chains[i+1:] {
			if w.tryGap(gap{chains: [3]chain{first, second}, count: 2, hub: key}) {
				return true
			}
		}
	}
	return false
}
