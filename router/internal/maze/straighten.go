package maze

import (
	"context"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/pattern"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
	"lambdaroute/steiner"
)

// minShortcut is the least length worth straightening for; it is above the
// rounding error of a few wires.
const minShortcut = resource.Unit / 256

// shortcutBreaks bounds the Z shapes of a shortcut. Six are a third slower, for 0.03% of wire.
const shortcutBreaks = 2

// straightener frees a patch from the tile centres: it replaces runs of wires
// by L and Z shapes, and moves the hub to a true Steiner point.
type straightener struct {
	*tree.Gauge
	patterns *pattern.Router
	solver   *steiner.Solver

	shortcut circuit.Route
	trial    patch
}

func newStraightener(g *Graph, gauge *tree.Gauge) straightener {
	solver, _ := steiner.NewSolver(g.Lambda) // The store's λ is valid.
	return straightener{Gauge: gauge, solver: solver, patterns: pattern.NewRouter(gauge.View, pattern.Shapes{Breaks: shortcutBreaks, BendCost: max(g.vias.Cost, 1)})}
}

// straighten reports whether it changed the patch, which never gets dearer.
func (s *straightener) straighten(p *patch) (changed bool) {
	if p.count == 3 && s.Lambda > 2 {
		changed = s.moveHub(p, math.MaxInt) || s.moveHub(p, 2) || s.moveHub(p, 1)
	}
	for i := range p.legs[:p.count] {
		l := &p.legs[i]
		hub := p.levelsBeside(i, s.Vias)
		// Long runs go first, each overlapping the last by half.
		for span := len(l.wires); span >= 2; span = min(span-1, (2*span+2)/3) {
			for first := 0; first+span <= len(l.wires); {
				if s.cutShort(l, hub, first, first+span) {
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
func (s *straightener) cutShort(l *leg, hub resource.LayerSet, first, end int) bool {
	run := l.wires[first:end]
	from, to := run[0].From, run[len(run)-1].To
	if len(run) <= 2 && lengthOf(&s.Lattice, run) < resource.CostOf(s.Distance(from, to))+minShortcut {
		return false
	}
	before, after := hub, l.end.wires|l.end.pins
	if first > 0 {
		before = s.Vias.At(l.wires[first-1].Layer)
	}
	if end < len(l.wires) {
		after = s.Vias.At(l.wires[end].Layer)
	}
	old := s.costBetween(before, run, after)
	s.shortcut, _ = s.patterns.Connect(s.shortcut[:0], from, to)
	limit := old - minShortcut
	if len(s.shortcut) < len(run) {
		limit = old + int64(len(run)) // Each wire's length is rounded.
	}
	if s.costBetween(before, s.shortcut, after) > limit {
		return false
	}
	l.wires = merged(slices.Replace(l.wires, first, end, s.shortcut...))
	return true
}

// costBetween returns the cost of a path that joins two via stacks.
func (s *straightener) costBetween(before resource.LayerSet, path circuit.Route, after resource.LayerSet) int64 {
	vias := (before | after).Vias()
	if len(path) > 0 {
		vias = (before | s.Vias.At(path[0].Layer)).Vias() + (after | s.Vias.At(path[len(path)-1].Layer)).Vias()
	}
	return pathCost(s.Gauge, path) + s.Vias.Cost*int64(vias)
}

// levelsBeside returns the levels that a patch's hub has without one of its legs.
func (p *patch) levelsBeside(leg int, vias *tree.Vias) (levels resource.LayerSet) {
	for i := range p.legs[:p.count] {
		switch l := &p.legs[i]; {
		case i == leg:
		case len(l.wires) == 0:
			levels |= l.end.wires | l.end.pins
		default:
			levels |= vias.At(l.wires[0].Layer)
		}
	}
	return levels
}

// moveHub puts the hub at the Steiner point of the three corners that lie so
// many wires along the legs, if that is cheaper.
func (s *straightener) moveHub(p *patch, wires int) bool {
	m := &s.Lattice
	var corners, stretched [3]geometry.Point
	var old int64
	for i := range p.legs {
		start := p.legs[i].wires[:min(wires, len(p.legs[i].wires))]
		corners[i] = p.hub
		if len(start) > 0 {
			corners[i] = start[len(start)-1].To
		}
		stretched[i] = m.Stretch(corners[i].Sub(p.hub))
		old += lengthOf(m, start)
	}
	shortest, err := s.solver.Tree(context.Background(), stretched[:])
	if err != nil || resource.CostOf(shortest.Length) > old-minShortcut {
		return false
	}
	s.trial.hub, s.trial.count = p.hub.Add(m.Unstretch(hubOf(shortest, m.Lambda))), 3
	if !m.Holds(s.trial.hub) {
		return false
	}
	for i := range p.legs {
		l := p.legs[i]
		path, _ := s.patterns.Connect(s.trial.legs[i].wires[:0], s.trial.hub, corners[i])
		l.wires = merged(append(path, l.wires[min(wires, len(l.wires)):]...))
		s.trial.legs[i] = l
	}
	if s.trial.cost(s.Gauge) >= p.cost(s.Gauge) {
		return false
	}
	*p, s.trial = s.trial, *p
	return true
}

// hubOf returns the point of a tree on up to three terminals where its edges meet.
func hubOf(t steiner.Tree, lambda geometry.Lambda) (hub geometry.Point) {
	least := math.Inf(1)
	for _, p := range t.Points {
		sum := 0.0
		for _, terminal := range t.Points[:t.Terminals] {
			sum += lambda.Distance(p, terminal)
		}
		if sum < least {
			hub, least = p, sum
		}
	}
	return hub
}
