package homotopy

import (
	"context"
	"fmt"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/hanan"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// envelope is the part of a net's cover that leaves room for all other nets.
type envelope struct {
	hanan.Region
	terminals []terminal
	places    []place // of each node
	// runs has the open points of each portal, by its gate.
	runs  map[*lift][]nodeRun
	parts scratch.DisjointSets
}

// nodeRun is a run of points whose nodes are numbered from first on.
type nodeRun struct {
	span
	first int
}

// newEnvelope takes the lifts that the net passes through, and more of them
// until its terminals are connected. A wire has no other reason to leave those
// lifts: what bars a point is tied to an obstacle, so there is one way round it.
func newEnvelope(ctx context.Context, n *net) (*envelope, error) {
	e := &envelope{terminals: n.terminals, runs: map[*lift][]nodeRun{}}
	e.Terminals = make([]int, len(n.terminals))
	var frontier []*lift // gates with more than one open run
	for next := n.lifts; ; {
		for _, l := range next {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			frontier = append(frontier, e.addLift(l)...)
		}
		cutOff := e.connect()
		if cutOff == none {
			return e, nil
		}
		next = slices.DeleteFunc(slices.Clone(frontier), func(gate *lift) bool { return !e.isReached(gate) })
		frontier = slices.DeleteFunc(frontier, e.isReached)
		if len(next) == 0 {
			return nil, n.fault(noRoom(n.Terminals[cutOff]))
		}
	}
}

// noRoom is the error for a terminal that no wire can reach.
type noRoom geometry.Point

func (p noRoom) Error() string {
	return fmt.Sprintf("the nets laid before it leave no way to %g,%g, although no cut is too narrow: move that terminal", p.X, p.Y)
}

// connect finds the parts, and returns a terminal that is not in that of the first, or none.
func (e *envelope) connect() int {
	e.parts.Reset(len(e.Points))
	for _, l := range e.Links {
		e.parts.Union(l.A, l.B)
	}
	return slices.IndexFunc(e.Terminals, func(t int) bool { return e.parts.Find(t) != e.parts.Find(e.Terminals[0]) })
}

// isReached reports whether a terminal is connected to a gate's portal.
func (e *envelope) isReached(gate *lift) bool {
	return slices.ContainsFunc(e.runs[gate], func(run nodeRun) bool {
		return slices.ContainsFunc(e.Terminals, func(t int) bool { return e.parts.Find(t) == e.parts.Find(run.first) })
	})
}

// isStraightOut reports whether the way to l from its net's own lifts never
// turns back. No cut pushes a wire round a corner.
func (l *lift) isStraightOut() bool {
	own, steps := l, 0
	for ; own.ports == nil; own = own.parent {
		steps++
	}
	return steps == max(l.x-own.x, own.x-l.x)
}

// addLift adds a lift whose parent is there already. It returns the gates beyond
// which a wire might get from one open run to another.
func (e *envelope) addLift(l *lift) (frontier []*lift) {
	var sides [2][]nodeRun
	for side := range sides {
		for _, p := range l.portals[side] {
			gate := l.gate(p)
			if gate != l {
				e.addPortal(gate)
			}
			if gate != l && gate.ports == nil && len(e.runs[gate]) > 1 && gate.isStraightOut() {
				frontier = append(frontier, gate)
			}
			sides[side] = append(sides[side], e.runs[gate]...)
		}
	}
	for _, p := range l.ports {
		if p.portal == nil {
			side := e.terminals[p.terminal].side
			sides[side] = e.addTerminal(p.terminal, sides[side])
		}
	}
	for _, a := range sides[left] {
		for _, b := range sides[right] {
			both := a.within(b.span).within(l.widened(-1))
			for y := both.low; y <= both.high; y++ {
				e.addLink(a.first+y-a.low, b.first+y-b.low)
			}
		}
	}
	e.RunEnds = append(e.RunEnds, len(e.Links))
	return frontier
}

// addPortal adds the open points of a gate's portal. An end of it that no
// obstacle bars is a terminal of the net.
func (e *envelope) addPortal(gate *lift) {
	for _, run := range openRuns(gate, gate.via.span) {
		e.runs[gate] = append(e.runs[gate], e.addRun(place{gate, 1 - gate.via.sideOf(gate.cell), run}))
	}
	e.RunEnds = append(e.RunEnds, len(e.Links))
}

// addTerminal finds a terminal in the runs on its side of its lift, or adds one for it.
func (e *envelope) addTerminal(index int, runs []nodeRun) []nodeRun {
	t := e.terminals[index]
	i := slices.IndexFunc(runs, func(run nodeRun) bool { return run.has(t.run.low) })
	if i == none {
		i, runs = len(runs), append(runs, e.addRun(t.place))
	}
	e.Terminals[index] = runs[i].first + t.run.low - runs[i].low
	return runs
}

func (e *envelope) addRun(p place) nodeRun {
	first := len(e.Points)
	for y := p.run.low; y <= p.run.high; y++ {
		if y > p.run.low {
			e.addLink(len(e.Points)-1, len(e.Points))
		}
		e.Points, e.places = append(e.Points, gridPoint{p.x + p.side, y}.point()), append(e.places, place{p.lift, p.side, span{y, y}})
	}
	return nodeRun{p.run, first}
}

func (e *envelope) addLink(a, b int) {
	e.Links = append(e.Links, plane.Link{Edge: plane.Edge{A: a, B: b}, Length: 1})
}
