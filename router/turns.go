package router

import (
	"cmp"
	"context"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/negotiate"
	"lambdaroute/router/internal/tuning"
)

// chooseStack finds the turns for Options.SameStack. It drafts a few stacks from the
// trees' demand by orientation, and gives each a trial, since only that shows what
// the vias to each layer cost.
func (r *run) chooseStack(ctx context.Context) {
	stacks := draftStacks(r.turnable, r.demandByOrientation())
	best := stacks[0]
	if len(stacks) > 1 {
		best = r.bestOf(ctx, stacks)
	}
	r.turnTo(best)
	r.findCuts()
}

// bestOf returns the stack whose trial goes best, among those that the context leaves time for.
func (r *run) bestOf(ctx context.Context, stacks [][]circuit.Turn) []circuit.Turn {
	try, every, tracks := (*run).routeOn, 1, 1.0
	if len(r.nets) >= tuning.FullTrialNets || r.store.Sides() > tuning.FullTrialSides || r.lastStage() < StageLayers {
		every = min(len(r.nets)/tuning.TrialNets+1, tuning.MostThinning)
		try, tracks = (*run).sketchOn, tuning.TrialRoom/float64(every)
	}
	sample := r.sample(ctx, every, tracks)
	r.store, r.planar, r.Map, sample.planar = nil, nil, nil, nil // The trials need the memory.
	best, least := stacks[0], negotiate.Score{}
	for i := 0; i < len(stacks) && ctx.Err() == nil; i++ {
		r.progress(i, len(stacks))
		trial, result := *sample, *sample.Result
		trial.Result = &result
		if score := try(&trial, ctx, stacks[i]); ctx.Err() == nil && (i == 0 || score.Beats(least)) {
			best, least = stacks[i], score
		}
	}
	return best
}

// sample returns a silent run at effort fast of every so-manyth net, on a share of the
// tracks. It shares r's trees and footprints.
func (r *run) sample(ctx context.Context, every int, tracks float64) *run {
	s := &run{
		Result:  &Result{Circuit: r.Circuit, ViaCost: r.ViaCost, frame: r.frame, terminals: r.terminals, places: make([]int32, len(r.places))},
		options: Options{Architecture: r.options.Architecture, Effort: EffortFast, Seed: r.options.Seed},
		team:    r.team, planar: r.planar, shapes: r.shapes, hasWideNets: r.hasWideNets, hasMovablePins: r.hasMovablePins,
	}
	s.options.Architecture.CapacityScale = cmp.Or(s.options.Architecture.CapacityScale, 1) * tracks
	for i := 0; i < len(r.nets); i += every {
		n := r.nets[i]
		s.nets, s.steinerTiles = append(s.nets, n), s.steinerTiles+n.shape.tree.Length
		s.places[n.index] = int32(len(s.nets))
	}
	s.expected = s.estimate(ctx)
	return s
}

// sketchOn gives the nets their patterns and layers on a stack. It returns what the
// routing is likely to cost after negotiation.
func (r *run) sketchOn(ctx context.Context, turns []circuit.Turn) negotiate.Score {
	r.turnTo(turns)
	r.routePatterns(ctx)
	cost := r.placeOnLayers(ctx).Score().Cost
	return negotiate.Score{Cost: cost + resource.CostOf(tuning.TrialOverflow)*int64(r.overflow)}
}

// routeOn routes the nets on a stack, and returns how that ends.
func (r *run) routeOn(ctx context.Context, turns []circuit.Turn) negotiate.Score {
	r.turnTo(turns)
	r.tuning.Quick.MostRounds, r.tuning.Layers.Force.MostRounds = tuning.TrialRounds/2, tuning.TrialRounds
	r.routePatterns(ctx)
	session := r.negotiatePlane(ctx)
	if r.planar != r.store {
		session = r.negotiateLayers(ctx)
	}
	return session.Score()
}

// demandByOrientation returns the wire that the trees have in each orientation.
func (r *run) demandByOrientation() []float64 {
	demand := make([]float64, r.store.Lambda)
	for i := range r.nets {
		t := &r.nets[i].shape.tree
		for _, e := range t.Edges {
			k, first, second := r.store.Lambda.Split(t.Points[e.B].Sub(t.Points[e.A]))
			demand[k%len(demand)] += first
			demand[(k+1)%len(demand)] += second
		}
	}
	return demand
}

// turnTo gives a run that has no routes yet other turns. Its trees and its estimate
// hold for every stack of one λ.
func (r *run) turnTo(turns []circuit.Turn) {
	r.options.Architecture.Turns = turns
	layout, _ := resource.NewLayout(r.Circuit, r.options.Architecture) // A draft is valid.
	r.useLayout(layout, false)
}
