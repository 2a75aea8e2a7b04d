package router

import (
	"context"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/internal/parallel"
	"lambdaroute/patternroute"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/negotiate"
)

const (
	// patternWaves is how often the waiting nets are ranked anew.
	patternWaves = 4
	// Nets of one batch do not see one another, so a wave has many.
	batchesPerWave  = 64
	minPatternBatch = 4
	// blockedPatternCost outweighs every other side that a pattern can cross.
	blockedPatternCost = 1 << 30
)

// forecast holds the cost of each slot: the risk that one more wire there ends
// up as overflow, given the routed nets and the estimate of those that wait.
type forecast struct {
	planar  *congestion.Map
	waiting *congestion.Estimate
	// perWire is, by slot, the wires in one unit of capacity.
	perWire []float32
	costs   []int32
	weight  float64
	s0, s1  float64
}

func newForecast(planar *congestion.Map, waiting *congestion.Estimate, viaCost float64) *forecast {
	f := &forecast{planar: planar, waiting: waiting, perWire: make([]float32, len(planar.Capacity)), costs: make([]int32, len(planar.Capacity))}
	f.weight, f.s0, f.s1 = negotiate.T("pw", 2)*maze.Unit, negotiate.T("ps0", 0.5), negotiate.T("ps1", 0.3)
	for i := range planar.Layers {
		for _, slot := range planar.Slots(i + 1) {
			f.perWire[slot] = 1 / float32(planar.Layers[i].Use(0))
			f.update(slot)
		}
	}
	return f
}

func (f *forecast) update(slot int) {
	m := f.planar
	if m.Blocked(m.SideOf(slot)) {
		f.costs[slot] = blockedPatternCost
		return
	}
	expected := f.waiting.Wires(slot)
	excess := float64(m.Demand[slot]-m.Capacity[slot])*float64(f.perWire[slot]) + expected + 0.5
	// An S-curve from 0 to 1, as wide as the estimate is uncertain.
	f.costs[slot] = int32(f.weight * (1 + excess/math.Sqrt(excess*excess+f.s0+f.s1*expected)) / 2)
}

// embedder routes nets by patterns on one thread.
type embedder struct {
	patterns *patternroute.Router
	overlay  *congestion.Overlay
	route    circuit.Route
	touched  []int32
}

func (r *run) newPatternRouter(m *congestion.Map, onlyL bool) *patternroute.Router {
	return patternroute.NewRouter(m, patternroute.Shapes{OnlyL: onlyL, BendCost: max(int64(r.ViaCost*maze.Unit), 1)})
}

// routePatterns gives every net a shortest route. Batch by batch, it takes the
// nets' estimate off the map, embeds them, and puts their demand on.
func (r *run) routePatterns(context.Context) {
	f := newForecast(r.planar, r.Estimate.Copy(), r.ViaCost)
	embedders := perWorker(r, func() *embedder {
		return &embedder{patterns: r.newPatternRouter(r.planar, r.options.Pattern == PatternL), overlay: congestion.NewOverlay(f.waiting)}
	})
	r.routes = make([]circuit.Route, len(r.nets))
	queue := r.newQueue()
	total, done := len(queue.nets), 0
	for wave := patternWaves; wave > 0; wave-- {
		nets := queue.take((total-done+wave-1)/wave, f)
		for batch := range slices.Chunk(nets, max(len(nets)/batchesPerWave, minPatternBatch)) {
			r.embedBatch(batch, f, embedders)
			done += len(batch)
			r.progress(done, total)
		}
	}
	for _, s := range r.shapes {
		s.footprint = congestion.Footprint{}
	}
	r.current, r.Wirelength = r.planar, r.measureLength()
}

func (r *run) embedBatch(batch []int32, f *forecast, embedders []*embedder) {
	parallel.For(r.workers, len(batch), func(worker, i int) {
		e, n := embedders[worker], &r.nets[batch[i]]
		e.touched = append(e.touched, e.overlay.Add(&n.shape.footprint, n.origin(), -1)...)
	})
	for _, e := range embedders {
		for _, slot := range e.touched {
			f.update(int(slot))
		}
		e.touched = e.touched[:0]
	}
	parallel.For(r.workers, len(batch), func(worker, i int) {
		e, n := embedders[worker], &r.nets[batch[i]]
		e.route = e.patterns.Embed(e.route[:0], &n.shape.plan, n.origin(), f.costs)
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
