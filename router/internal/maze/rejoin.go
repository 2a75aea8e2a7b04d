package maze

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/patternroute"
)

// accessShare is the share of the way from a node to its tile's centre that a
// search is charged. Straightening takes out about the rest.
const accessShare = 0.5

// patch joins the parts of a tree by legs that start at one hub.
type patch struct {
	hub   geometry.Point
	legs  [3]leg
	count int
}

// leg is a path from the hub to a node of the tree.
type leg struct {
	wires    circuit.Route
	end      int32
	endPlane int
}

func (p *patch) reset(hub geometry.Point) { p.hub, p.count = hub, 0 }

func (p *patch) addLeg(t *Tree, end int32) *leg {
	l := &p.legs[p.count]
	p.count++
	*l = leg{l.wires[:0], end, int(t.Nodes[end].plane)}
	return l
}

func (p *patch) wires() (count int) {
	for i := range p.legs[:p.count] {
		count += len(p.legs[i].wires)
	}
	return count
}

func (l *leg) firstPlane(g *Graph) int {
	if len(l.wires) == 0 {
		return l.endPlane
	}
	return g.planeOf(l.wires[0].Layer)
}

// rejoin looks for the cheapest way to join two or three parts, and leaves it
// in w.patch if it costs less than the bound.
//
// Three parts meet at a hub: two waves price the way from two of the parts to
// every vertex, and their sums are the sources of a search for the third
// (Dreyfus and Wagner's recurrence, pruned by lower bounds).
func (w *Worker) rejoin(parts int, bound int64) bool {
	g, s := w.graph, &w.search
	target, last := &w.parts[0], &w.waves[0]
	aim := g.aimAt(target.box)
	if parts == 2 {
		w.start(last, &w.parts[1], &aim, bound)
	} else {
		for i := 1; i <= 2; i++ {
			both := g.aimAt(target.box, w.parts[3-i].box)
			w.start(&w.waves[i], &w.parts[i], &both, bound)
			if s.spread(&w.waves[i], &both, bound); len(s.reached) == 0 {
				return false
			}
		}
		s.begin(last)
		for _, v := range s.reached {
			if c := &w.waves[1].cells[s.index(v)]; c.stamp == w.waves[1].stamp {
				s.addSource(last, &aim, v, c.cost+w.waves[2].cells[s.index(v)].cost, bound)
			}
		}
	}
	if len(s.queue.waiting) == 0 {
		return false
	}
	s.clear(&s.goals)
	for _, node := range target.nodes {
		v, access := w.entrance(node)
		s.offer(&s.goals, v, access)
	}
	goal, found := s.spread(last, &aim, bound)
	if found {
		w.tracePatch(parts, goal)
	}
	return found
}

func (w *Worker) start(into *wave, from *part, a *aim, bound int64) {
	w.search.begin(into)
	for _, node := range from.nodes {
		v, access := w.entrance(node)
		w.search.addSource(into, a, v, access, bound)
	}
}

// entrance returns the vertex that stands for a node, and the cost of using it.
func (w *Worker) entrance(node int32) (vertex, int64) {
	n := &w.tree.Nodes[node]
	v := vertex{n.x, n.y, n.plane}
	if !n.is(offCentre) {
		return v, 0
	}
	return v, int64(accessShare * Unit * w.graph.tracks.Distance(w.tree.points[node], centre(int(n.x), int(n.y))))
}

// nodeFor returns the node of a part that a vertex stands for.
func (w *Worker) nodeFor(p *part, v vertex) (best int32) {
	cheapest := int64(math.MaxInt64)
	for _, node := range p.nodes {
		if n := &w.tree.Nodes[node]; n.x == v.x && n.y == v.y && n.plane == v.plane {
			if _, access := w.entrance(node); access < cheapest {
				best, cheapest = node, access
			}
		}
	}
	return best
}

func (w *Worker) tracePatch(parts int, goal vertex) {
	p, t := &w.patch, &w.tree
	end := w.nodeFor(&w.parts[0], goal)
	p.reset(t.point(end))
	first := p.addLeg(t, end)
	if parts == 2 {
		l := p.addLeg(t, end)
		l.wires = w.appendAccess(l.wires, p.hub, centre(int(goal.x), int(goal.y)), int(goal.plane))
		w.traceLeg(l, 0, &w.parts[1], goal)
		return
	}
	var hub vertex
	first.wires = w.appendAccess(first.wires, p.hub, centre(int(goal.x), int(goal.y)), int(goal.plane))
	first.wires, hub = w.search.traceBack(first.wires, &w.waves[0], goal)
	first.wires = merged(first.wires)
	reverse(first.wires)
	p.hub = centre(int(hub.x), int(hub.y))
	for i := 1; i <= 2; i++ {
		w.traceLeg(p.addLeg(t, end), i, &w.parts[i], hub)
	}
}

// traceLeg extends a leg from v along a wave, back to the part it came from.
func (w *Worker) traceLeg(l *leg, wave int, to *part, v vertex) {
	l.wires, v = w.search.traceBack(l.wires, &w.waves[wave], v)
	l.end, l.endPlane = w.nodeFor(to, v), int(v.plane)
	l.wires = merged(w.appendAccess(l.wires, centre(int(v.x), int(v.y)), w.tree.point(l.end), l.endPlane))
}

// appendAccess appends the wires between a node and its tile's centre.
func (w *Worker) appendAccess(path circuit.Route, from, to geometry.Point, plane int) circuit.Route {
	start := len(path)
	path = patternroute.AppendShortest(path, &w.graph.tracks.Lattice, from, to)
	for i := start; i < len(path); i++ {
		path[i].Layer = w.graph.nearestLayer(path[i].Layer-1, plane+1)
	}
	return path
}
