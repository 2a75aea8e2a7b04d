package maze

import (
	"math/bits"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// part is what the window holds of one of the pieces that a gap leaves.
type part struct {
	root      int32
	entrances []entrance
	box       box
}

// entrance is a vertex at which new wire may join a part.
type entrance struct {
	anchor
	vertex vertex
	// bare says that a via stack which goes on from here would pass without a wire.
	bare bool
	cost int64
}

// anchor is a point of the draft: a joint, a point inside a link, or another
// place for a joint's lone pin.
type anchor struct {
	at          geometry.Point
	joint       int32
	link        end
	wires, pins resource.LayerSet
}

func (v vertex) centre() geometry.Point { return resource.Centre(int(v.x), int(v.y)) }

func (v vertex) tile() circuit.Tile { return circuit.Tile{X: int(v.x), Y: int(v.y)} }

func (w *Worker) anchorAt(at int32) anchor {
	_, kept := w.draft.levels(at, w.graph.vias)
	return anchor{w.draft.joints[at].at, at, noEnd, kept, w.draft.joints[at].pins}
}

// gather lists the entrances of the part that hangs from a joint, as far as it
// runs inside the window.
func (w *Worker) gather(p *part, root int32) {
	d := &w.draft
	p.root, p.entrances, p.box = root, p.entrances[:0], emptyBox()
	first := w.anchorAt(root)
	w.addAnchor(p, first)
	if pin := d.joints[root].lonePin; pin >= 0 && first.wires == 0 {
		for _, place := range w.pins.Of(int(pin)) {
			if place.At != first.at && w.search.window.holds(int(place.At.X), int(place.At.Y)) {
				w.addAnchor(p, anchor{place.At, root, noEnd, 0, resource.Only(place.Layer)})
			}
		}
	}
	w.pending = w.appendBranches(w.pending[:0], root, noEnd)
	for len(w.pending) > 0 {
		e := w.pending[len(w.pending)-1]
		w.pending = w.pending[:len(w.pending)-1]
		w.addInside(p, e)
		far := d.jointOf(e.far())
		if at := d.joints[far].at; w.search.window.holds(int(at.X), int(at.Y)) {
			w.addAnchor(p, w.anchorAt(far))
			w.pending = w.appendBranches(w.pending, far, e.far())
		}
	}
}

func (w *Worker) appendBranches(ends []end, at int32, except end) []end {
	d := &w.draft
	for e := d.joints[at].first; e != noEnd; e = d.next(e) {
		if e != except && !d.link(e).ripped {
			ends = append(ends, e)
		}
	}
	return ends
}

// addInside adds the stops of a wire, from its end in the window.
func (w *Worker) addInside(p *part, e end) {
	g, wire := w.graph, w.draft.wire(e)
	inside := entrance{anchor: anchor{joint: -1, link: e, wires: g.vias.At(wire.Layer)}, vertex: vertex{plane: g.planeOf[wire.Layer]}}
	// Stops beyond the window are not listed, however long the wire is.
	window, v := &w.search.window, wire.To.Sub(wire.From)
	span, reach := max(resource.Advance(v, circuit.East), resource.Advance(v, circuit.North)), float64(max(window.right-window.left, window.top-window.bottom)+2)
	if span <= 1 && g.Lambda == 2 {
		return
	}
	if span > reach {
		wire.To = wire.From.Add(v.Scale(reach / span))
	}
	w.stops = tree.AppendStops(w.stops[:0], wire.From, wire.To)
	for _, stop := range w.stops[:len(w.stops)-1] {
		inside.at, inside.vertex.x, inside.vertex.y = stop, int16(stop.X), int16(stop.Y)
		if !window.holds(int(stop.X), int(stop.Y)) {
			return
		}
		inside.cost = w.accessCost(&inside)
		p.add(&inside)
	}
}

func (p *part) add(e *entrance) {
	p.entrances = append(p.entrances, *e)
	p.box.include(e.vertex)
}

// addAnchor adds the planes that an anchor's via stack spans, and the next one
// beyond each end of it that is no plane.
func (w *Worker) addAnchor(p *part, a anchor) {
	g := w.graph
	e := entrance{anchor: a, vertex: vertex{x: int16(a.at.X), y: int16(a.at.Y)}}
	access, tile, stack := w.accessCost(&e), resource.TileAt(a.at), a.wires|a.pins
	low, high := stack.Low(), stack.High()
	if stack == 0 {
		return
	}
	for i, plane := range g.planes {
		if plane.level < low && i+1 < len(g.planes) && g.planes[i+1].level <= low {
			continue
		}
		level := resource.Only(plane.level)
		more := (stack | level).Cuts() &^ stack.Cuts()
		e.vertex.plane = uint8(i)
		e.cost = access + g.vias.Cost*int64(bits.OnesCount32(uint32(more)))
		if g.ChargesVias() {
			e.cost += resource.BlockedCost * int64(bits.OnesCount32(uint32(more&g.BlockedCuts(tile))))
			e.bare = g.Passed(a.wires, stack|level|level<<1)&level != 0
		}
		p.add(&e)
		if plane.level >= high {
			return
		}
	}
}

// accessCost returns what a search is charged for the way from an entrance's
// point to its tile's centre. Straightening takes out about the rest.
func (w *Worker) accessCost(e *entrance) int64 {
	if w.graph.Lambda == 2 {
		return 0
	}
	const accessShare = 0.5
	return resource.CostOf(accessShare * w.graph.Distance(e.at, e.vertex.centre()))
}

func (e *entrance) start() label {
	if e.bare {
		return onBare
	}
	return onWire
}

func (p *part) has(v vertex) bool {
	for i := range p.entrances {
		if p.entrances[i].vertex == v {
			return true
		}
	}
	return false
}

// anchorFor returns the cheapest anchor that a vertex stands for.
func (p *part) anchorFor(v vertex) anchor {
	var best *entrance
	for i := range p.entrances {
		if e := &p.entrances[i]; e.vertex == v && (best == nil || e.cost < best.cost) {
			best = e
		}
	}
	return best.anchor
}
