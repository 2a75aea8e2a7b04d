package maze

import (
	"lambdaroute/geometry"
	"lambdaroute/router/internal/tree"
)

// Limits says how hard to look for a better tree.
type Limits struct {
	// Margin is how many tiles a search may stray from what it replaces.
	Margin int
	// MinGain is the least fall in cost that is worth a change.
	MinGain int64
	// Quick allows a search that is much faster, and may miss a path that turns back.
	Quick bool
	// Junctions also moves Steiner points, and makes new ones.
	Junctions bool
	// Tidy also takes changes that only save bends.
	Tidy bool
	// PricedOnly leaves alone what lies on free slots: right for a tree that is
	// already as short as it gets.
	PricedOnly bool
	// MarkedOnly confines the work to what takes a marked slot.
	MarkedOnly bool
}

// Worker improves trees. It owns scratch space, so each goroutine needs its own.
type Worker struct {
	graph  *Graph
	gauge  *tree.Gauge
	limits Limits
	pins   *tree.Pins

	draft           draft
	builder         tree.Builder
	points          tree.Points
	search          search
	waves           [3]wave
	sweep           sweep
	fields          [3]field
	parts           [3]part
	ripped, pending []end
	stops           []geometry.Point
	patch, rival    patch
	straightener    straightener
	exact           exactSearch
}

// NewWorker returns a worker that reads costs through a gauge. Once stop returns
// true it gives up within milliseconds.
func NewWorker(g *Graph, gauge *tree.Gauge, stop func() bool) *Worker {
	return &Worker{graph: g, gauge: gauge, search: search{graph: g, view: gauge.View, stop: stop}, sweep: newSweep(g, gauge.View), straightener: newStraightener(g, gauge)}
}

// Improve writes a cheaper tree than t into the memory of into, and reports
// whether it found one. The gauge must have the net ripped up. Where pins have
// several places, they are given; otherwise pins is nil.
func (w *Worker) Improve(into, t tree.Tree, pins *tree.Pins, limits Limits) (_ tree.Tree, improved bool) {
	w.limits, w.pins = limits, pins
	w.draft.load(t)
	if pins != nil {
		w.findLonePins(t)
	}
	improved = w.tryChains()
	if limits.Junctions && len(t) > 2 && w.tryJunctions() {
		improved = true
	}
	if !improved {
		return into, false
	}
	w.draft.store(&w.builder)
	if pins != nil {
		w.builder.Attach(pins)
	}
	into = w.builder.Build(into)
	return into, len(into) > 1
}

// findLonePins tells each joint that has just one pin, if that may move.
func (w *Worker) findLonePins(t tree.Tree) {
	const shared = -2
	w.points.Reset(len(t))
	for i := range t {
		w.points.Add(t[i].At)
	}
	for pin := range w.pins.Count() {
		at, _ := w.points.FirstOf(w.pins.Of(pin))
		if j := &w.draft.joints[at]; j.lonePin == -1 && len(w.pins.Of(pin)) > 1 {
			j.lonePin = int32(pin)
		} else {
			j.lonePin = shared
		}
	}
}

// isStopped asks at every so-manyth step through a large tree.
func (w *Worker) isStopped(step int) bool {
	const askEvery = 256
	return step%askEvery == askEvery-1 && w.search.stop != nil && w.search.stop()
}

func (w *Worker) tryChains() (improved bool) {
	d := &w.draft
	for i := 0; i < len(d.links) && !w.isStopped(i); i++ {
		if d.links[i].gone || d.links[i].tried {
			continue
		}
		first := end(2 * i)
		for !d.joints[d.jointOf(first)].isKey() {
			first = d.onward(first.far()).far()
		}
		if w.tryGap(gap{hub: d.jointOf(first), first: [3]end{first}, count: 1}) {
			improved = true
		}
	}
	return improved
}

func (w *Worker) tryJunctions() (improved bool) {
	for at := range int32(len(w.draft.joints)) {
		if w.isStopped(int(at)) {
			break
		}
		if j := &w.draft.joints[at]; j.degree >= 2 && j.isKey() && w.tryJunction(at) {
			improved = true
		}
	}
	return improved
}

// tryJunction rips up a Steiner point with its three chains. At a pin or a
// cross, it rips up each pair of chains, which may put a new Steiner point in.
func (w *Worker) tryJunction(hub int32) bool {
	d := &w.draft
	j := &d.joints[hub]
	if a := j.first; j.degree == 3 && j.pins == 0 {
		return w.tryGap(gap{hub, [3]end{a, d.next(a), d.next(d.next(a))}, 3})
	}
	for a := j.first; a != noEnd; a = d.next(a) {
		for b := d.next(a); b != noEnd; b = d.next(b) {
			if w.tryGap(gap{hub, [3]end{a, b}, 2}) {
				return true
			}
		}
	}
	return false
}

// VertexWork is the work of A* on a vertex at λ = 2, where a sweep's is 1.
const VertexWork = 20

// Work returns what the worker has done. It rounds nothing, so that the sum over
// all workers does not depend on how the nets were shared out.
func (w *Worker) Work() int64 {
	const movesPerVertex, cellWork = 6, 5
	moves := int64(len(w.graph.moves) / len(w.graph.planes))
	return VertexWork*w.search.work*max(moves/movesPerVertex, 1) + w.sweep.work + cellWork*w.gauge.Walked
}
