package homotopy

import (
	"context"
	"slices"

	"lambdaroute/steiner/internal/network"
)

// wiring is a tree, and the vertical runs that its points make in the cover.
type wiring struct {
	network.Tree
	length int
	runs   []place
}

// shortestTree returns the shortest tree in a net's envelope.
func (n *net) shortestTree(ctx context.Context) (wiring, error) {
	if len(n.terminals) == 1 {
		return wiring{Tree: network.Tree{Points: slices.Clone(n.Terminals), Terminals: 1}}, nil
	}
	e, err := newEnvelope(ctx, n)
	if err != nil {
		return wiring{}, err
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
