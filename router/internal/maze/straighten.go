package maze

import (
	"context"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/patternroute"
	"lambdaroute/steiner"
)

// minShortcut is the least length worth straightening for; it is above the
// rounding error of a few wires.
const minShortcut = Unit / 256

// straightener frees a patch from the tile centres: it replaces runs of wires
// by L and Z shapes, and moves the hub to a true Steiner point.
type straightener struct {
	graph    *Graph
	costs    []int32
	patterns *patternroute.Router
	solver   *steiner.Solver

	slots    []int32
	shortcut circuit.Route
	trial    patch
}

// cost returns the whole cost of a patch: length, vias and slots.
func (s *straightener) cost(p *patch) (total int64) {
	low, high := math.MaxInt, 0
	for i := range p.legs[:p.count] {
		l := &p.legs[i]
		plane := l.firstPlane(s.graph)
		low, high = min(low, plane), max(high, plane)
		total += s.pathCost(plane, l.wires, l.endPlane)
	}
	return total + s.graph.via*int64(high-low)
}

func (s *straightener) pathCost(fromPlane int, path circuit.Route, toPlane int) int64 {
	g := s.graph
	s.slots = s.slots[:0]
	vias := 0
	for _, w := range path {
		s.slots = g.tracks.AppendSlots(s.slots, w)
		vias += abs(g.planeOf(w.Layer) - fromPlane)
		fromPlane = g.planeOf(w.Layer)
	}
	total := lengthOf(&g.tracks.Lattice, path) + g.via*int64(vias+abs(toPlane-fromPlane))
	for _, slot := range s.slots {
		total += int64(s.costs[slot])
	}
	return total
}

// straighten reports whether it changed the patch, which never gets dearer.
func (s *straightener) straighten(p *patch) (changed bool) {
	if p.count == 3 && s.graph.tracks.Lambda > 2 {
		changed = s.moveHub(p, math.MaxInt) || s.moveHub(p, 2) || s.moveHub(p, 1)
	}
	for i := range p.legs[:p.count] {
		l := &p.legs[i]
		hubPlane := p.legs[(i+1)%p.count].firstPlane(s.graph)
		// Long runs go first, each overlapping the last by half.
		for span := len(l.wires); span >= 2; span = min(span-1, (2*span+2)/3) {
			for first := 0; first+span <= len(l.wires); {
				if s.cutShort(l, hubPlane, first, first+span) {
					changed = true
				}
				if rest := len(l.wires) - span - first; rest > 0 {
					first += min(max(span/2, 1), rest)
				} else {
					break
				}
			}
		}
	}
	return changed
}

// cutShort replaces a run of a leg's wires by a pattern that is cheaper, or
// as cheap with fewer bends.
func (s *straightener) cutShort(l *leg, hubPlane, first, end int) bool {
	g, run := s.graph, l.wires[first:end]
	from, to := run[0].From, run[len(run)-1].To
	if len(run) <= 2 && lengthOf(&g.tracks.Lattice, run) < int64(Unit*g.tracks.Distance(from, to))+minShortcut {
		return false
	}
	before, after := hubPlane, l.endPlane
	if first > 0 {
		before = g.planeOf(l.wires[first-1].Layer)
	}
	if end < len(l.wires) {
		after = g.planeOf(l.wires[end].Layer)
	}
	old := s.pathCost(before, run, after)
	s.shortcut, _ = s.patterns.Connect(s.shortcut[:0], from, to, s.costs)
	limit := old - minShortcut
	if len(s.shortcut) < len(run) {
		limit = old + int64(len(run)) // Each wire's length is rounded.
	}
	if s.pathCost(before, s.shortcut, after) > limit {
		return false
	}
	l.wires = merged(slices.Replace(l.wires, first, end, s.shortcut...))
	return true
}

// moveHub puts the hub at the Steiner point of the three corners that lie so
// many wires along the legs, if that is cheaper.
func (s *straightener) moveHub(p *patch, wires int) bool {
	m := s.graph.tracks
	var corners, stretched [3]geometry.Point
	var old int64
	for i := range p.legs {
		start := p.legs[i].wires[:min(wires, len(p.legs[i].wires))]
		corners[i] = p.hub
		if len(start) > 0 {
			corners[i] = start[len(start)-1].To
		}
		stretched[i] = m.Stretch(corners[i].Sub(p.hub))
		old += lengthOf(&m.Lattice, start)
	}
	tree, err := s.solver.Tree(context.Background(), stretched[:])
	if err != nil || int64(Unit*tree.Length) > old-minShortcut {
		return false
	}
	s.trial.hub, s.trial.count = p.hub.Add(m.Unstretch(hubOf(tree, m.Lambda))), 3
	if !m.Holds(s.trial.hub) {
		return false
	}
	for i := range p.legs {
		l := p.legs[i]
		path, _ := s.patterns.Connect(s.trial.legs[i].wires[:0], s.trial.hub, corners[i], s.costs)
		l.wires = merged(append(path, l.wires[min(wires, len(l.wires)):]...))
		s.trial.legs[i] = l
	}
	if s.cost(&s.trial) >= s.cost(p) {
		return false
	}
	*p, s.trial = s.trial, *p
	return true
}

// hubOf returns the point of a tree on up to three terminals where its edges meet.
func hubOf(tree steiner.Tree, lambda geometry.Lambda) (hub geometry.Point) {
	least := math.Inf(1)
	for _, p := range tree.Points {
		sum := 0.0
		for _, terminal := range tree.Points[:tree.Terminals] {
			sum += lambda.Distance(p, terminal)
		}
		if sum < least {
			hub, least = p, sum
		}
	}
	return hub
}
