// Package router is a congestion-aware global router for any λ architecture.
// [Route] runs the whole flow; docs/method.md explains each stage.
package router

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/internal/estimate"
	"lambdaroute/internal/parallel"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/bottleneck"
	"lambdaroute/router/internal/negotiate"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// errTimeLimit tells Options.TimeLimit from the caller's own cancellation.
var errTimeLimit = errors.New("time limit reached")

// Route routes a circuit, which it does not change. The same circuit and
// options give the same routes on any number of threads.
//
// Overflow is no error: see the result's Outcome. When the context ends or the
// time limit is reached, Route finishes the quickest way and returns the best
// complete routing that it has. An error means that the input is not valid, or
// that a bug has made a route illegal: no such routing is ever returned.
func Route(ctx context.Context, c *circuit.Circuit, o Options) (*Result, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	if o.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, o.TimeLimit, errTimeLimit)
		defer cancel()
	}
	r, err := newRun(c, o)
	if err != nil {
		return nil, err
	}
	defer r.team.Close()
	for _, step := range r.steps() {
		if step.wanted {
			r.timed(ctx, step.stage, step.run)
		}
		if r.fault != nil {
			return nil, r.fault
		}
	}
	r.settleWithStart()
	r.finish(ctx)
	return r.Result, nil
}

type step struct {
	stage  Stage
	wanted bool
	run    func(context.Context)
}

func (r *run) steps() []step {
	last, pattern, negotiation, layers := r.lastStage(), r.routePatterns, r.negotiate, r.assignLayers
	if r.options.From != nil {
		pattern, negotiation, layers = r.completeStart, r.improveStart, r.closeLayers
	}
	return []step{
		{StageSteiner, true, r.buildTrees},
		{StageFlexibility, last >= StageFlexibility, r.findPolygons},
		{StageEstimate, last >= StageEstimate, r.estimateCongestion},
		{StageStack, r.turnable != nil && last >= StageEstimate, r.chooseStack},
		{StagePattern, last >= StagePattern, pattern},
		{StageNegotiation, last >= StageNegotiation, negotiation},
		{StageLayers, last >= StagePattern, layers},
		{StageLiquid, last >= StageLiquid && r.options.Architecture.Liquid, r.liquefy},
	}
}

// run is the state that the stages hand on. Until finish, routes are in tile
// coordinates and lengths in tiles.
type run struct {
	*Result
	options Options
	team    *parallel.Team
	// tuning has the values at hand, and higherRungs those of the ladder's further efforts.
	tuning      *tuning.Values
	higherRungs []*tuning.Values
	// planar pools each orientation's layers, for the stages before StageLayers.
	// It is the result's own store where that has one layer for each.
	planar                      *resource.Store
	shapes                      []*shape
	hasWideNets, hasMovablePins bool
	// turnable is set where the run is to choose its turns.
	turnable []turnable
	// steinerTiles is SteinerLength in tiles.
	steinerTiles float64
	expected     *estimate.Estimate
	sheet        estimate.Sheet

	// costs and vias are those of the store that the trees lie on.
	costs *resource.Costs
	vias  *tree.Vias
	// trees are by place in nets, until they become routes, by the circuit's nets.
	trees  []tree.Packed
	routes []circuit.Route
	// start is nil unless the run starts from a routing.
	start *start
	// overflow is that at the end of the latest stage.
	overflow int
	stage    Stage
	// fault says why the routes must not be handed out.
	fault error

	// walledRegions numbers the tiles by the blocked sides between them.
	walledRegions func() []int32
	// unresolved is the overflow that negotiation has left in the plane.
	unresolved    []negotiate.Bottleneck
	isPlaneClear  bool
	regionProblem *bottleneck.Problem
}

func newRun(c *circuit.Circuit, o Options) (*run, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	o.Architecture.Lambda = cmp.Or(o.Architecture.Lambda, 2)
	if err := o.fitToStart(c); err != nil {
		return nil, err
	}
	var layers []turnable
	if a := &o.Architecture; o.SameStack && a.Lambda > 2 && len(a.Turns) == 0 {
		var err error
		if layers, err = turnableLayers(c, o); err != nil {
			return nil, err
		}
		// The stages before StageStack need no more than a stack of the right λ.
		a.Turns = draftStacks(layers, slices.Repeat([]float64{1}, int(a.Lambda)))[0]
	}
	layout, err := resource.Plan(c, o.Architecture)
	if err != nil {
		return nil, err
	}
	roomy, err := checkMemory(c, layout, o)
	if err != nil {
		return nil, err
	}
	r := &run{
		Result:  &Result{Circuit: c, ViaCost: o.viaCost(c), frame: newFrame(c, o.Architecture)},
		options: o, team: parallel.NewTeam(o.Threads), turnable: layers,
	}
	r.walledRegions = sync.OnceValue(func() []int32 { return negotiate.Regions(r.store) })
	r.useLayout(layout, roomy)
	return r, nil
}

// useLayout makes the stores of the options' architecture. Roomy says that there is
// memory for the stack's costs from the start.
func (r *run) useLayout(layout *resource.Layout, roomy bool) {
	r.Routing.Architecture = r.options.Architecture
	r.store = resource.NewIn(layout, r.Circuit, r.options.Architecture, r.team.Size())
	r.planar = r.store
	if !r.store.IsPlanar() {
		if roomy && r.isSparse() {
			r.store.MakeRoomForCosts()
		}
		r.planar = r.store.Planar()
	}
	r.Map, _ = congestion.Show(r.store, nil, true)
	r.tune()
}

func (r *run) lastStage() Stage {
	if r.options.StopAfter == AllStages {
		return StageLiquid
	}
	return r.options.StopAfter
}

func (r *run) timed(ctx context.Context, stage Stage, work func(context.Context)) {
	start := time.Now()
	r.stage = stage
	r.progress(0, 1)
	work(ctx)
	result := StageResult{Stage: stage, Routed: stage >= StagePattern && stage != StageStack}
	if result.Routed {
		result.Wirelength, result.TotalOverflow = r.Wirelength, r.overflow
	}
	result.Duration = time.Since(start)
	r.Stages = append(r.Stages, result)
	r.emit(Event{Done: 1, Total: 1, Finished: &result})
}

func (r *run) progress(done, total int) { r.emit(Event{Done: done, Total: total}) }

func (r *run) emit(e Event) {
	e.Stage = r.stage
	if r.options.Progress != nil {
		r.options.Progress(e)
	}
}

func (r *run) objective() float64 { return r.Wirelength + r.frame.length(r.ViaCost*float64(r.Vias)) }

func (r *run) finish(ctx context.Context) {
	switch {
	case errors.Is(context.Cause(ctx), errTimeLimit):
		r.Outcome = TimedOut
	case ctx.Err() != nil:
		r.Outcome = Interrupted
	case r.lastStage() < StageNegotiation:
		r.Outcome = Stopped
	case r.overflow > 0:
		r.Outcome = Stalled
	}
	if r.routes == nil || !r.options.Compact {
		r.Map, r.Estimate = congestion.Show(r.store, r.expected, r.options.Compact)
	}
	if r.routes == nil {
		return
	}
	r.Objective = r.objective()
	r.score()
	if r.Outcome == Stalled {
		r.explainOverflow(ctx)
		r.Shortage = r.findShortage()
	}
	r.warnOfMetal()
	r.team.For(len(r.routes), func(_, net int) { r.frame.routeToInput(r.routes[net]) })
	r.handOutKept()
	r.Routing.Routes = r.routes
}
