package homotopy

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/network"
)

// maxOrders is how many orders of the nets are tried while one is above its bound.
const maxOrders = 6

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
	cuts, err := s.checkCuts(ctx, sketch.Modules, nets)
	if err != nil || cuts.narrowest != nil {
		return Routing{Cut: cuts.narrowest}, err
	}
	// One full cut can push a net towards another, and no farther.
	r := router{ctx: ctx, reach: 2 * (cuts.mostWires + 1)}
	return r.route(nets)
}

type router struct {
	ctx   context.Context
	reach int
	// alone has each net's shortest tree while no other is laid.
	alone []wiring
}

func (r *router) route(nets []*net) (Routing, error) {
	var best Routing
	for _, n := range nets {
		w, err := n.shortestTree(r.ctx, r.reach)
		if at, ok := errors.AsType[noRoom](err); ok {
			// Two terminals that face each other can shut each other in.
			return Routing{Cut: shutIn(geometry.Point(at))}, nil
		}
		if err != nil {
			return Routing{}, err
		}
		r.alone, best.Bounds = append(r.alone, w), append(best.Bounds, w.length)
	}
	order, least := slices.Clone(nets), math.MaxInt
	for attempt := 0; attempt < maxOrders && least > 0; attempt++ {
		laid, trees, excess := make([]wiring, len(nets)), make([]network.Tree, len(nets)), 0
		for _, n := range order {
			w, err := r.lay(n)
			if err != nil {
				return Routing{}, err
			}
			laid[n.index], trees[n.index], excess = w, w.Tree, excess+w.length-best.Bounds[n.index]
		}
		if excess < least {
			best.Trees, least = trees, excess
		}
		for _, w := range slices.Backward(laid) {
			release(w.runs)
		}
		// The nets that came out too long get the first choice next time.
		slices.SortStableFunc(order, func(a, b *net) int {
			return laid[b.index].length - best.Bounds[b.index] - (laid[a.index].length - best.Bounds[a.index])
		})
	}
	return best, nil
}

// lay marks a shortest tree for a net, among those that the marks leave.
//
// A tree may also be in the way of its own other lifts, where it winds round a
// module. Its first part then stays marked while the next is found.
func (r *router) lay(n *net) (wiring, error) {
	w := r.alone[n.index]
	marked := r.mark(w.runs)
	if len(marked) == len(w.runs) {
		return w, r.ctx.Err()
	}
	release(marked)
	for kept := []place(nil); ; kept = append(kept, marked...) {
		w, err := n.shortestTree(r.ctx, r.reach)
		if err != nil {
			return wiring{}, err
		}
		marked = r.mark(w.runs)
		if len(marked) == len(w.runs) {
			release(kept)
			return w, nil
		}
	}
}

// mark marks runs up to the first that is barred, and returns those.
func (r *router) mark(runs []place) []place {
	for i, p := range runs {
		if r.ctx.Err() != nil || slices.Contains(barred(p.lift, r.reach)[p.run.low-p.via.low:p.run.high+1-p.via.low], true) {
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
