package router

import (
	"context"
	"runtime/debug"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/internal/pattern"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/layers"
	"lambdaroute/router/internal/negotiate"
	"lambdaroute/router/internal/tree"
)

// startCosts turns the run to a store that has no demand yet.
func (r *run) startCosts(s *resource.Store) {
	r.costs, r.vias = resource.NewCosts(s, r.tuning.ReserveDetour), tree.NewVias(s.Layout, r.store.Layout, r.ViaCost)
	r.costs.MarkAbove = resource.CostOf(r.tuning.Steep)
	var pins tree.Pins
	for i := 0; s.ChargesVias() && r.hasLocalStacks() && i < len(r.places); i++ {
		if r.places[i] != 0 {
			continue
		}
		if stack, ok := r.localStack(&pins, i); ok {
			for _, charge := range s.AppendStack(nil, resource.TileAt(stack.At), 0, stack.Pins) {
				r.costs.Add(charge)
			}
		}
	}
}

func (r *run) newSession(ctx context.Context, newProposer func(*tree.Gauge) negotiate.Proposer) *negotiate.Session {
	p := negotiate.Problem{
		Costs: r.costs, Vias: r.vias, Trees: r.trees, NewProposer: newProposer, Report: r.recordRound,
		IsFinal: r.costs.Store == r.store, HasWideNets: r.hasWideNets,
		Reach: func(net int) tree.Box { return r.nets[net].box },
		Width: func(int) int { return 0 },
		MovablePins: func(pins *tree.Pins, net int) bool {
			return r.hasMovablePins && r.nets[net].movable && r.findPins(pins, net)
		},
		Tuning: r.tuning, Team: r.team, Seed: r.options.Seed,
	}
	// Most circuits need not wait for a net's record to come from memory.
	if r.hasWideNets {
		p.Width = func(net int) int { return int(r.nets[net].width) }
	}
	if r.store.Exact {
		p.PinTiles = func(net int) []circuit.Tile { return r.nets[net].shape.pinTiles }
	}
	// The proof pools the layers, so it finds nothing on them once the plane has been cleared.
	if !r.store.Exact && (r.costs.Store == r.planar || !r.isPlaneClear) {
		p.Prove = r.findBottlenecks
	}
	return negotiate.New(ctx, p)
}

// negotiate removes overflow in the plane. A stack with one layer per
// orientation is its own plane.
func (r *run) negotiate(ctx context.Context) {
	for _, s := range r.shapes {
		s.footprint = congestion.Footprint{}
	}
	if ctx.Err() == nil {
		r.negotiatePlane(ctx)
		r.measureTrees()
	}
	for _, s := range r.shapes {
		s.plan, s.rectilinear, s.example = pattern.Plan{}, nil, nil
	}
	if !r.hasMovablePins {
		r.terminals = nil
	}
}

func (r *run) newPlaneSession(ctx context.Context) *negotiate.Session {
	return r.newSession(ctx, func(gauge *tree.Gauge) negotiate.Proposer {
		e := r.newEmbedder(gauge)
		return func(into, current tree.Tree, net int, _ *tree.Pins) tree.Tree {
			if !r.hasSteinerTree(net) {
				return append(into[:0], current...)
			}
			return e.embed(into, net)
		}
	})
}

func (r *run) negotiatePlane(ctx context.Context) *negotiate.Session {
	session := r.newPlaneSession(ctx)
	session.Adopt(r.ViaCost == 0 && !r.wantsRectilinearTrees())
	if negotiate := func() { session.Negotiate(&r.tuning.Planar) }; r.isLayered() || r.store.Scored && r.planar != r.store {
		negotiate()
	} else {
		r.climb(negotiate)
	}
	r.unresolved, r.isPlaneClear = session.Unresolved(), session.Score().Overflow == 0
	return session
}

// assignLayers puts the planar routes on the stack. Unless the run was to stop
// sooner, it goes on to negotiate there for fewer vias.
func (r *run) assignLayers(ctx context.Context) {
	if r.planar != r.store {
		r.negotiateLayers(ctx)
	}
	r.closeLayers(ctx)
}

func (r *run) closeLayers(context.Context) {
	if r.searchesLiquid() {
		r.measureTrees()
		return
	}
	r.closeSearch()
}

// closeSearch turns the trees into routes, and counts those anew.
func (r *run) closeSearch() {
	r.standingCost, r.costs = r.frame.length(float64(r.costs.Totals.Standing)/resource.Unit), nil
	r.findChanged()
	r.takeRoutes()
	r.recount(r.audit)
}

// placeOnLayers turns the run from the plane to the stack.
func (r *run) placeOnLayers(ctx context.Context) *negotiate.Session {
	r.leavePlane()
	session := r.newLayerSession(ctx)
	session.Place()
	return session
}

func (r *run) leavePlane() {
	if r.tuning.Inherited+r.tuning.Scarcity > 0 {
		layers.SeedHistory(r.store, r.planar, r.tuning.Inherited, r.tuning.Scarcity*r.ViaCost)
	}
	r.planar, r.costs = nil, nil
	if r.isSparse() {
		debug.FreeOSMemory() // With few nets, a collection costs nothing.
	}
	r.startCosts(r.store)
}

func (r *run) newLayerSession(ctx context.Context) *negotiate.Session {
	return r.newSession(ctx, func(gauge *tree.Gauge) negotiate.Proposer {
		assigner := layers.NewAssigner(gauge)
		return func(into, current tree.Tree, _ int, pins *tree.Pins) tree.Tree {
			return assigner.Assign(into, current, pins)
		}
	})
}

func (r *run) negotiateLayers(ctx context.Context) *negotiate.Session {
	session := r.placeOnLayers(ctx)
	if r.lastStage() >= StageLayers {
		// What the plane could not clear, the layers cannot. But pooled tracks misjudge
		// a wide net, which may yet fit on a wider layer.
		if !r.hasWideNets {
			session.Accept(r.unresolved)
		}
		r.climb(func() { session.Refine(&r.tuning.Layers) })
		session.VacateReserve()
	}
	return session
}

func (r *run) recordRound(p negotiate.Progress) {
	r.Rounds = append(r.Rounds, Round{Stage: r.stage, Wirelength: r.frame.length(p.Length), TotalOverflow: p.Overflow})
	r.emit(Event{Done: p.Done, Total: p.Total, Overflow: &p.Overflow})
}
