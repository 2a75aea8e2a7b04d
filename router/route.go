// Package router is a congestion-aware global router for any λ architecture.
// [Route] runs the whole flow; docs/method.md explains each stage.
package router

import (
	"context"
	"errors"
	"time"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/internal/parallel"
)

// errTimeLimit tells Options.TimeLimit from the caller's own cancellation.
var errTimeLimit = errors.New("time limit reached")

// Route routes a circuit, which it does not change. The same circuit and
// options give the same routes on any number of threads.
//
// Overflow is no error: see the result's Outcome. When the context ends or the
// time limit is reached, Route finishes the quickest way and returns the best
// complete routing that it has. An error means that the input is not valid.
func Route(ctx context.Context, c *circuit.Circuit, o Options) (*Result, error) {
	r, err := newRun(c, o)
	if err != nil {
		return nil, err
	}
	defer r.team.Close()
	if o.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, o.TimeLimit, errTimeLimit)
		defer cancel()
	}
	last := r.lastStage()
	for _, step := range []struct {
		stage  Stage
		wanted bool
		run    func(context.Context)
	}{
		{StageSteiner, true, r.buildTrees},
		{StageFlexibility, last >= StageFlexibility, r.findPolygons},
		{StageEstimate, last >= StageEstimate, r.estimateCongestion},
		{StagePattern, last >= StagePattern, r.routePatterns},
		{StageNegotiation, last >= StageNegotiation, r.negotiate},
		{StageLayers, last >= StagePattern, r.assignLayers},
		{StageLiquid, last >= StageLiquid && o.Architecture.Liquid, r.liquefy},
	} {
		if step.wanted {
			r.timed(ctx, step.stage, step.run)
		}
	}
	r.finish(ctx)
	return r.Result, nil
}

// run is the state that the stages hand on. Until finish, routes are in tile
// coordinates and lengths in tiles.
type run struct {
	*Result
	options Options
	team    *parallel.Team
	// planar pools each orientation's layers, for the stages before StageLayers.
	planar *congestion.Map
	shapes []*shape
	routes []circuit.Route
	// regions numbers the tiles by the blocked sides between them, on demand.
	regions []int32
	// hopeless says that overflow is known to remain.
	hopeless bool
	// stage is the one that is running, and current the map that holds the
	// routes' demand; nil before there are any.
	stage   Stage
	current *congestion.Map
}

func newRun(c *circuit.Circuit, o Options) (*run, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	if o.Architecture.Lambda == 0 {
		o.Architecture.Lambda = 2
	}
	o.Architecture.Model = circuit.Crossings // The search counts no other way yet.
	m, err := congestion.New(c, o.Architecture)
	if err != nil {
		return nil, err
	}
	result := &Result{Circuit: c, Routing: circuit.Routing{Architecture: o.Architecture}, Map: m, ViaCost: o.viaCost(c), frame: newFrame(c)}
	return &run{Result: result, options: o, team: parallel.NewTeam(o.Threads), planar: m.Planar()}, nil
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
	result := StageResult{Stage: stage, Routed: r.current != nil}
	if result.Routed {
		result.Wirelength, result.TotalOverflow = r.Wirelength, r.current.Usage().TotalOverflow
	}
	result.Duration = time.Since(start)
	r.Stages = append(r.Stages, result)
	r.emit(Event{Done: 1, Total: 1, Finished: &result})
}

func (r *run) progress(done, total int) { r.emit(Event{Done: done, Total: total}) }

func (r *run) emit(e Event) {
	if e.Stage = r.stage; r.options.Progress != nil {
		r.options.Progress(e)
	}
}

// each calls do(worker, i) for every i below n on all threads, and reports progress.
func (r *run) each(n int, do func(worker, i int)) {
	const reportEvery = 1024
	calls := 0
	r.team.For(n, func(worker, i int) {
		do(worker, i)
		if worker == 0 {
			if calls++; calls%reportEvery == 0 {
				r.progress(i, n)
			}
		}
	})
}

func (r *run) finish(ctx context.Context) {
	switch {
	case errors.Is(context.Cause(ctx), errTimeLimit):
		r.Outcome = TimedOut
	case ctx.Err() != nil:
		r.Outcome = Interrupted
	case r.lastStage() < StageNegotiation:
		r.Outcome = Stopped
	case r.Map.Usage().TotalOverflow > 0:
		r.Outcome = Stalled
	}
	if r.routes != nil {
		r.Vias, r.BlockedCrossings = r.countVias(), r.countBlockedCrossings()
		r.team.For(len(r.routes), func(_, net int) { r.frame.routeToInput(r.routes[net]) })
		r.Routing.Routes = r.routes
	}
}
