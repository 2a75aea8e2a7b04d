package router

import (
	"context"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/patternroute"
	"lambdaroute/router/internal/maze"
)

const (
	// patternWaves is how often the waiting nets are ranked anew.
	patternWaves = 4
	// Nets of one batch do not see one another, so a wave has many batches.
	// Neighbours in the order are often neighbours on the die, so each run of
	// the order is dealt out over several.
	runsPerWave   = 4
	batchesPerRun = 16
)

// embedder routes nets by patterns on one thread.
type embedder struct {
	// Once the context has ended, hasty finishes the stage with L shapes alone.
	patterns, hasty *patternroute.Router
	overlay         *congestion.Overlay
	route           circuit.Route
	touched         []int32
}

func (r *run) newPatternRouter(m *congestion.Map, onlyL bool) *patternroute.Router {
	return patternroute.NewRouter(m, patternroute.Shapes{OnlyL: onlyL, BendCost: max(int64(r.ViaCost*maze.Unit), 1)})
}

// routePatterns gives every net a shortest route. Batch by batch, it takes the
// nets' estimate off the map, embeds them, and puts their demand on.
func (r *run) routePatterns(ctx context.Context) {
	waiting := r.Estimate
	if waiting == nil {
		waiting = congestion.NewEstimate(r.planar)
	}
	f := newForecast(r.planar, waiting.Copy())
	embedders := perWorker(r, func() *embedder {
		return &embedder{
			patterns: r.newPatternRouter(r.planar, r.options.Pattern == PatternL), hasty: r.newPatternRouter(r.planar, true),
			overlay: congestion.NewOverlay(f.waiting),
		}
	})
	r.routes = make([]circuit.Route, len(r.nets))
	queue := r.newQueue()
	var batch []int32
	total, done := len(queue.nets), 0
	for wave := patternWaves; wave > 0; wave-- {
		nets := queue.take((total-done+wave-1)/wave, f)
		for run := range slices.Chunk(nets, max(len(nets)/runsPerWave+1, batchesPerRun)) {
			for first := range batchesPerRun {
				batch = batch[:0]
				for i := first; i < len(run); i += batchesPerRun {
					batch = append(batch, run[i])
				}
				r.embedBatch(ctx, batch, f, embedders)
			}
			done += len(run)
			r.progress(done, total)
		}
	}
	for _, s := range r.shapes {
		s.footprint = congestion.Footprint{}
	}
	r.current, r.Wirelength = r.planar, r.measureLength()
}

func (r *run) embedBatch(ctx context.Context, batch []int32, f *forecast, embedders []*embedder) {
	r.team.For(len(batch), func(worker, i int) {
		if e, n := embedders[worker], &r.nets[batch[i]]; ctx.Err() == nil {
			e.touched = append(e.touched, e.overlay.Add(&n.shape.footprint, n.origin(), -1)...)
		}
	})
	for _, e := range embedders {
		for _, slot := range e.touched {
			f.update(int(slot))
		}
		e.touched = e.touched[:0]
	}
	r.team.For(len(batch), func(worker, i int) {
		e, n := embedders[worker], &r.nets[batch[i]]
		patterns := e.patterns
		if ctx.Err() != nil {
			patterns = e.hasty
		}
		e.route = patterns.Embed(e.route[:0], &n.shape.plan, n.origin(), f.costs)
		r.routes[batch[i]] = slices.Clone(e.route)
	})
	meter := congestion.NewMeter(r.planar)
	for _, net := range batch {
		for _, w := range r.routes[net] {
			charges, _ := meter.Charges(w, r.Circuit.Nets[net].Width)
			for _, c := range charges {
				r.planar.Demand[c.Slot] += c.Amount
				f.update(c.Slot)
			}
		}
	}
}
