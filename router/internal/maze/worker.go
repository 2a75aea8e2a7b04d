// Package maze improves the route of one net under given slot costs. It rips a
// path or a Steiner point out of the net's tree, and searches the routing graph
// for the cheapest way to join the subtrees again. Points are in tile coordinates.
package maze

import (
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/router/internal/graph"
	"lambdaroute/router/internal/maze/gridsearch"
	"lambdaroute/router/internal/maze/linesearch"
	"lambdaroute/router/internal/maze/octsearch"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// Limits says how hard to look for a better tree.
type Limits struct {
	// Margin is how many tiles a search may stray from what it replaces.
	Margin int
	// Fence, unless it is nil, holds the tree and all that a search may read.
	Fence *tree.Box
	// MinGain is the least fall in cost that is worth a change.
	MinGain int64
	Care    ripup.Care
	// Draw is random bits, which pick the lines that a search takes.
	Draw uint32
	// Junctions also moves Steiner points, and makes new ones.
	Junctions bool
	// Tidy also takes changes that only save bends.
	Tidy bool
	// PricedOnly leaves alone what lies on free slots: right for a tree that is
	// already as short as it gets.
	PricedOnly bool
	// MarkedOnly confines the work to what takes a marked slot.
	MarkedOnly bool
	// Liquid looks for paths with a liquid wire, and for no others. The gauge's meter must allow them.
	Liquid bool
}

// Worker improves trees. It owns scratch space, so each goroutine needs its own.
type Worker struct {
	gauge     *tree.Gauge
	stop      func() bool
	samplings *tuning.Samplings
	limits    Limits
	// inSections says that the mesh has been cut into sections, and usesOct that oct can search it.
	inSections, usesOct bool

	lines *linesearch.Search
	// These are the fast paths for λ = 2 and 4. Each is nil where it does not serve.
	grid *gridsearch.Search
	oct  *octsearch.Search

	mesh    tree.Mesh
	ripUp   ripup.RipUp
	query   ripup.Query
	star    ripup.Star
	builder tree.Builder
	points  tree.Points
	// untilCut is, by node, the tiles that the section there has still to run.
	untilCut []int
	stops    []geometry.Point
	pieces   pieces
}

// NewWorker returns a worker that reads costs through a gauge. Once stop returns
// true it gives up within milliseconds.
func NewWorker(g *graph.Graph, gauge *tree.Gauge, samplings *tuning.Samplings, stop func() bool) *Worker {
	w := &Worker{gauge: gauge, stop: stop, samplings: samplings, lines: linesearch.New(g, gauge, stop)}
	if g.Store.OnGrid() {
		w.grid = gridsearch.New(g, gauge.View, stop)
	}
	if g.HasHalves() {
		w.oct = octsearch.New(g, gauge)
	}
	return w
}

// Improve writes a cheaper tree than a bill's into the memory of into, and reports
// whether it found one. The gauge must have the net ripped up. Where pins have
// several places, they are given; otherwise pins is nil.
func (w *Worker) Improve(into tree.Tree, bill *tree.Bill, pins *tree.Pins, limits Limits) (_ tree.Tree, improved bool) {
	t := bill.Tree
	w.limits, w.ripUp.Mesh, w.ripUp.Bill, w.ripUp.Pins = limits, &w.mesh, bill, pins
	w.mesh.Load(t)
	w.usesOct = w.oct != nil && w.oct.IsReady() && limits.Care < ripup.Thorough
	if pins != nil {
		w.findMovablePins(t, pins)
	}
	if w.inSections = w.wantsSections(); w.inSections {
		w.cutIntoSections(t)
	}
	moves := [...]func(*Worker) bool{(*Worker).tryKeyPaths, (*Worker).tryJunctions}
	if w.grid == nil {
		// A line search for a star takes few lines, so its legs gain from searches of their own.
		slices.Reverse(moves[:])
	}
	for _, try := range moves {
		improved = try(w) || improved
	}
	if !improved {
		return into, false
	}
	into = w.builder.FromMesh(into, &w.mesh, pins)
	return into, len(into) > 1
}

func (w *Worker) windowRound(b tree.Box, margin int, fence *tree.Box) tree.Box {
	if b = b.Widened(margin, &w.gauge.Store.Lattice); fence != nil {
		return b.Within(*fence)
	}
	return b
}

// Work returns what the worker has done, in the unit of [ripup.VertexWork]. It
// rounds nothing, so that the sum over all workers does not depend on how the nets
// were shared out.
func (w *Worker) Work() int64 {
	const cellWork = 5 // for a cell that a slanted wire is priced in
	work := w.lines.Work() + cellWork*w.gauge.View.Walked
	if w.grid != nil {
		work += w.grid.Work()
	}
	if w.oct != nil {
		work += w.oct.Work()
	}
	return work
}

// findMovablePins tells each node that has just one pin, if that has other places.
func (w *Worker) findMovablePins(t tree.Tree, pins *tree.Pins) {
	const none, fixed = -1, -2
	w.points.Reset(len(t))
	for i := range t {
		w.points.Add(t[i].At)
	}
	for pin := range pins.Count() {
		at, _ := w.points.FirstOf(pins.Of(pin))
		if n := &w.mesh.Nodes[at]; n.MovablePin == none && len(pins.Of(pin)) > 1 {
			n.MovablePin = int32(pin)
		} else {
			n.MovablePin = fixed
		}
	}
}

// isStopped asks at every so-manyth step through a large tree.
func (w *Worker) isStopped(step int) bool {
	const askEvery = 256
	return step%askEvery == askEvery-1 && w.stop()
}
