package router

import (
	"context"
	"fmt"
	"slices"

	"lambdaroute/circuit"
)

// Assess makes a Result of any routing, so that it can be reported like one of
// Route's. The routing's architecture takes the place of the options'. It does
// not judge the routing, as package check does, but fails on a wire that lies off
// the die or that its layer cannot hold.
func Assess(ctx context.Context, c *circuit.Circuit, routing *circuit.Routing, o Options) (*Result, error) {
	if len(routing.Routes) != len(c.Nets) {
		return nil, fmt.Errorf("the routing has %d routes for %d nets: give one for each", len(routing.Routes), len(c.Nets))
	}
	o.Architecture, o.SameStack, o.StopAfter, o.From = routing.Architecture, false, AllStages, nil
	r, err := newRun(c, o)
	if err != nil {
		return nil, err
	}
	defer r.team.Close()
	r.routes = make([]circuit.Route, len(c.Nets))
	for net, route := range routing.Routes {
		r.routes[net] = slices.Clone(route)
		for i, w := range route {
			if !r.takeIn(&r.routes[net][i]) {
				return nil, fmt.Errorf("net %q has a wire from %v to %v on layer %d, outside the die or the stack: move it inside", c.Nets[net].Name, w.From, w.To, w.Layer)
			}
		}
		r.routes[net] = slices.DeleteFunc(r.routes[net], func(w circuit.Wire) bool { return w.From == w.To })
	}
	r.timed(ctx, StageSteiner, r.buildTrees)
	r.timed(ctx, StageFlexibility, r.findPolygons)
	r.timed(ctx, StageEstimate, r.estimateCongestion)
	if r.recount(r.refuseStray); r.fault != nil {
		return nil, r.fault
	}
	r.finish(ctx)
	return r.Result, ctx.Err()
}

// refuseStray fails for a net with a wire that the count had to leave out.
func (r *run) refuseStray(c *counter, net int) error {
	if c.stray == nil {
		return nil
	}
	return fmt.Errorf("net %q has a wire from %v to %v that lies against the direction of layer %d, "+
		"which has no tracks for it: move it to another layer",
		r.Circuit.Nets[net].Name, r.frame.toInput(c.stray.From), r.frame.toInput(c.stray.To), c.stray.Layer)
}

// takeIn puts a wire into tile coordinates, and reports whether the store holds it.
func (r *run) takeIn(w *circuit.Wire) bool {
	// This comes first, since at λ = 2 the ends then move to the centres of tiles.
	if !r.store.Contains(r.frame.toTiles(w.From)) || !r.store.Contains(r.frame.toTiles(w.To)) {
		return false
	}
	*w = r.frame.wireToTiles(*w)
	if r.store.OnGrid() && w.From.X != w.To.X && w.From.Y != w.To.Y {
		return false
	}
	return w.Layer >= 1 && w.Layer <= len(r.store.Layers)
}
