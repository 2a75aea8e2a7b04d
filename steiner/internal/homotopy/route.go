package homotopy

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/network"
)

// Routing has a tree for each net, or else the cut that rules them out.
type Routing struct {
	Trees []network.Tree
	// Bounds has, for each net, a length that it is not below in any routing.
	Bounds []int
	Cut    *Cut
}

// Route checks a sketch and routes it. An error in a net is a [*Fault].
func Route(ctx context.Context, sketch Sketch) (Routing, error) {
	nets, err := sketch.check(ctx)
	if err != nil {
		return Routing{}, err
	}
	s := newSpace(sketch.Width, sketch.Height, sketch.Modules)
	for _, n := range nets {
		if err := cmp.Or(ctx.Err(), s.trace(n)); err != nil {
			return Routing{}, n.fault(err)
		}
	}
	if err := s.arrange(ctx, nets); err != nil {
		return Routing{}, err
	}
	for _, n := range nets {
		if cut := n.markTerminals(); cut != nil {
			return Routing{Cut: cut}, nil
		}
	}
	cut, err := s.narrowCut(ctx, sketch.Modules, nets)
	if err != nil || cut != nil {
		return Routing{Cut: cut}, err
	}
	return layAll(ctx, nets)
}

func layAll(ctx context.Context, nets []*net) (Routing, error) {
	var routing Routing
	alone := make([]wiring, len(nets))
	for i, n := range nets {
		w, err := n.shortestTree(ctx)
		if at, ok := errors.AsType[noRoom](err); ok {
			// Two terminals that face each other can shut each other in.
			return Routing{Cut: shutIn(geometry.Point(at))}, nil
		}
		if err != nil {
			return Routing{}, err
		}
		n.forget()
		alone[i], routing.Bounds = w, append(routing.Bounds, w.length)
	}
	for i, n := range nets {
		w, err := n.lay(ctx, alone[i])
		if err != nil {
			return Routing{}, err
		}
		n.forget()
		routing.Trees = append(routing.Trees, w.Tree)
	}
	return routing, nil
}

// lay marks the tree that a net would have alone, or else a shortest one among
// those that the marks leave.
//
// A tree may also be in the way of its own other lifts, where it winds round a
// module. Its first part then stays marked while the next is found.
func (n *net) lay(ctx context.Context, alone wiring) (wiring, error) {
	marked := markOpen(ctx, alone.runs)
	if len(marked) == len(alone.runs) {
		return alone, ctx.Err()
	}
	release(marked)
	for kept := []place(nil); ; kept = append(kept, marked...) {
		w, err := n.shortestTree(ctx)
		if err != nil {
			return wiring{}, err
		}
		marked = markOpen(ctx, w.runs)
		if len(marked) == len(w.runs) {
			release(kept)
			return w, nil
		}
	}
}

// markOpen marks runs up to the first that is barred, and returns those.
func markOpen(ctx context.Context, runs []place) []place {
	for i, p := range runs {
		if ctx.Err() != nil || !slices.Equal(openRuns(p.lift, p.run), []span{p.run}) {
			return runs[:i]
		}
		p.mark(wireMark)
	}
	return runs
}

func release(runs []place) {
	for _, p := range runs {
		for _, q := range p.both() {
			i := slices.Index(q.marks[q.side], mark{q.run, q.lift, wireMark})
			q.marks[q.side] = slices.Delete(q.marks[q.side], i, i+1)
		}
	}
}
