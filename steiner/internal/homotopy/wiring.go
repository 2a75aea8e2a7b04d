package homotopy

import (
	"context"
	"fmt"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/scratch"
)

// wiring is a tree, and the vertical runs that its points make in the cover.
type wiring struct {
	network.Tree
	length int
	runs   []place
}

// shortestTree returns the shortest tree in a net's envelope.
func (n *net) shortestTree(ctx context.Context, reach int) (wiring, error) {
	if len(n.terminals) == 1 {
		return wiring{Tree: network.Tree{Points: slices.Clone(n.Terminals), Terminals: 1}}, nil
	}
	e, err := newEnvelope(ctx, n, reach)
	if err != nil {
		return wiring{}, err
	}
	if t := e.cutOff(); t != none {
		return wiring{}, n.fault(noRoom(n.Terminals[t]))
	}
	for _, t := range n.lifts[0].appendAround(nil) {
		e.Around = append(e.Around, e.Terminals[t])
	}
	links, err := e.ShortestLinks(ctx)
	if err != nil {
		return wiring{}, n.fault(err)
	}
	w := wiring{Tree: network.Extract(e.Points, e.Terminals, links).Straightened(), length: len(links)}
	used := make([]bool, len(e.Points))
	for _, l := range links {
		used[l.A], used[l.B] = true, true
	}
	for node, p := range e.places {
		last := len(w.runs) - 1
		switch {
		case !used[node] || slices.Contains(e.Terminals, node):
		case last >= 0 && w.runs[last].lift == p.lift && w.runs[last].run.high+1 == p.run.low:
			w.runs[last].run.high++
		default:
			w.runs = append(w.runs, p)
		}
	}
	return w, nil
}

// cutOff returns a terminal that is not connected to the first, or none.
func (e *envelope) cutOff() int {
	var parts scratch.DisjointSets
	parts.Reset(len(e.Points))
	for _, l := range e.Links {
		parts.Union(l.A, l.B)
	}
	return slices.IndexFunc(e.Terminals, func(t int) bool { return parts.Find(t) != parts.Find(e.Terminals[0]) })
}

// noRoom is the error for a terminal that no wire can reach.
type noRoom geometry.Point

func (p noRoom) Error() string {
	return fmt.Sprintf("the nets laid before it leave no way to %g,%g, although no cut is too narrow: move that terminal", p.X, p.Y)
}
