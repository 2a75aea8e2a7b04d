package maze

import (
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze/linesearch"
	"lambdaroute/router/internal/maze/octsearch"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tree"
)

// tryKeyPaths rips up each key path in turn.
func (w *Worker) tryKeyPaths() (improved bool) {
	m := &w.mesh
	for i := 0; i < len(m.Wires) && !w.isStopped(i); i++ {
		if m.Wires[i].Removed || m.Wires[i].Searched {
			continue
		}
		first := tree.End(2 * i)
		for !m.Nodes[m.NodeOf(first)].IsKey() {
			first = m.Onward(first.Far()).Far()
		}
		if w.try(ripup.Paths{Hub: m.NodeOf(first), First: [3]tree.End{first}, Count: 1}) {
			improved = true
		}
	}
	return improved
}

func (w *Worker) tryJunctions() (improved bool) {
	if !w.limits.Junctions {
		return false
	}
	for hub := range int32(len(w.mesh.Nodes)) {
		if w.isStopped(int(hub)) {
			break
		}
		if n := &w.mesh.Nodes[hub]; n.Degree >= 2 && n.IsKey() && w.tryJunction(hub) {
			improved = true
		}
	}
	return improved
}

// tryJunction rips up a Steiner point with its three paths. At a pin or a cross,
// it rips up each pair of paths, which may put a new Steiner point in.
func (w *Worker) tryJunction(hub int32) bool {
	m := &w.mesh
	n := &m.Nodes[hub]
	if a := n.First; n.Degree == 3 && n.Pins == 0 {
		return w.try(ripup.Paths{Hub: hub, First: [3]tree.End{a, m.Next(a), m.Next(m.Next(a))}, Count: 3})
	}
	for a := n.First; a != tree.NoEnd; a = m.Next(a) {
		for b := m.Next(a); b != tree.NoEnd; b = m.Next(b) {
			if w.try(ripup.Paths{Hub: hub, First: [3]tree.End{a, b}, Count: 2}) {
				return true
			}
		}
	}
	return false
}

// try replaces some paths if something better joins the subtrees that they leave.
func (w *Worker) try(paths ripup.Paths) bool {
	r, limits := &w.ripUp, &w.limits
	r.Take(paths)
	isWanted := !limits.MarkedOnly || r.IsMarked(w.gauge)
	if isWanted {
		r.Measure(w.gauge)
		isWanted = r.SlotCost >= limits.MinGain || !limits.PricedOnly
	}
	if isWanted && w.isPromising() && w.findBetter() {
		r.Replace(&w.star)
		return true
	}
	r.Restore()
	return false
}

// isPromising leaves out, at random, the Steiner points that have little to gain.
// Those take a line search several times as long as a path does.
func (w *Worker) isPromising() bool {
	r := &w.ripUp
	if w.grid != nil || len(r.Roots) == 2 || w.limits.MarkedOnly {
		return true
	}
	roundTrip := 0.0
	for i := range r.Roots {
		roundTrip += w.gauge.Store.Distance(r.Root(i), r.Root((i+1)%len(r.Roots)))
	}
	return r.Cost-resource.CostOf(roundTrip/2) >= resource.CostOf(w.chance()*w.samplings.JunctionGain)
}

// chance returns the next of the numbers from 0 to 1 that follow from the limits' draw.
func (w *Worker) chance() float64 {
	const multiplier, increment = 1664525, 1013904223 // of a linear congruential generator
	w.limits.Draw = w.limits.Draw*multiplier + increment
	return float64(float64(w.limits.Draw) / (1 << 32))
}

// ask sets the query for the rip-up at hand.
func (w *Worker) ask() {
	r, limits, q := &w.ripUp, &w.limits, &w.query
	*q = ripup.Query{Margin: limits.Margin, Bound: r.Cost - limits.MinGain, Care: limits.Care, Draw: limits.Draw}
	switch {
	case limits.Care == ripup.Exhaustive:
		q.Lines = w.samplings.Exhaustive
	case limits.Care == ripup.Unblocking:
		q.Lines = w.samplings.Unblocking
	case limits.Care == ripup.Thorough:
		q.Lines = w.samplings.Thorough
	case limits.MarkedOnly:
		q.Lines = w.samplings.Force
	case len(r.Roots) == 2:
		q.Lines = w.samplings.Path
	default:
		q.Lines = w.samplings.Junction
	}
	if w.inSections {
		q.Margin, q.Lines.Slide = w.samplings.SectionMargin, 0
	}
	q.Window = w.windowRound(r.Box, q.Margin, limits.Fence)
}

// findBetter reports whether it has left a star that saves MinGain, or under Tidy one
// that is no dearer and has fewer bends. A search's own costs are only close to the
// true ones, so the star is priced again.
func (w *Worker) findBetter() bool {
	if w.limits.Liquid {
		return w.findLiquid()
	}
	w.ask()
	r, q := &w.ripUp, &w.query
	bound, tidies := q.Bound, w.limits.Tidy && len(r.Roots) == 2 && len(r.Wires) > 2
	if w.grid == nil {
		bound -= int64(len(r.Wires)) // Each wire's length is rounded.
	}
	if found, isSettled := w.joinOnGrid(); found && w.star.Cost(w.gauge) < bound {
		return true
	} else if isSettled && !tidies {
		return false
	}
	// The line search tidies at every λ, since it puts a small price on a bend.
	if tidies {
		q.Bound = r.Cost + int64(len(r.Wires))*linesearch.BendCost
	}
	if !w.lines.Join(&w.star, r, q) {
		return false
	}
	cost := w.star.Cost(w.gauge)
	return cost < bound || tidies && cost <= r.Cost && w.star.Wires() < len(r.Wires)
}

// joinOnGrid tries a fast path. It also reports whether that leaves the line search nothing to find.
func (w *Worker) joinOnGrid() (found, isSettled bool) {
	switch r, q := &w.ripUp, &w.query; {
	case w.grid != nil:
		return w.grid.Join(&w.star, r, q), true
	case w.usesOct && octsearch.Serves(r):
		found = w.oct.Join(&w.star, r, q)
		return found, found || q.Bound <= octsearch.Dearest
	}
	return false, false
}
