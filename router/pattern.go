package router

import (
	"context"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/internal/estimate"
	"lambdaroute/internal/pattern"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// embedder routes nets by patterns on one thread.
type embedder struct {
	*run
	gauge    *tree.Gauge
	patterns *pattern.Router
	builder  tree.Builder
	route    circuit.Route
	pins     tree.Pins
	tree     tree.Tree
	// charges are those of the nets that it has routed in this batch.
	charges []resource.Charge
}

func (r *run) newEmbedder(gauge *tree.Gauge) *embedder {
	shapes := pattern.Shapes{Breaks: r.tuning.Breaks, BendCost: max(resource.CostOf(r.ViaCost), 1)}
	return &embedder{run: r, gauge: gauge, patterns: pattern.NewRouter(gauge.View, shapes)}
}

// embed writes a net's cheapest shortest route into the memory of into.
func (e *embedder) embed(into tree.Tree, net int) tree.Tree {
	n := &e.nets[net]
	e.route = e.patterns.Embed(e.route[:0], &n.shape.plan, n.origin())
	e.findPins(&e.pins, net)
	return e.builder.FromRoute(into, e.route, &e.pins)
}

// routePatterns gives every net a shortest route. Wave by wave, it takes the
// nets' estimate off the map, embeds them, and puts their demand on.
func (r *run) routePatterns(ctx context.Context) {
	waiting := &estimate.Estimate{Layout: r.planar.Layout}
	// A single wave would take all of the estimate off before the first net is routed.
	waves := r.waves()
	forecasts := r.expected != nil && waves > 1
	if forecasts {
		waiting = r.expected.CopyWires()
	}
	r.startCosts(r.planar)
	r.costs.Forecast = &resource.Forecast{Expected: waiting.Wires, ExpectedUnit: estimate.Unit, Dodging: r.tuning.Dodging, Certain: r.tuning.CertainOverflow}
	// Without an estimate, the small risks are all that spreads the first nets out.
	if r.options.Estimator != EstimateNone || waves == 1 {
		r.costs.Forecast.Negligible = r.tuning.NegligibleRisk
	}
	embedders := perWorker(r, func() *embedder { return r.newEmbedder(&tree.Gauge{View: resource.NewView(r.costs), Vias: r.vias}) })
	r.trees = make([]tree.Tree, len(r.nets))
	order := r.newOrder()
	for wave := range waves {
		nets := order.take(wave, waves)
		if forecasts && ctx.Err() == nil {
			r.paint(ctx, waiting, nets, -1)
		}
		if wave == 0 || forecasts && ctx.Err() == nil {
			r.refreshCosts()
		}
		for batch := range r.tuning.DealWave(nets) {
			r.embedBatch(batch, embedders, r.options.Pattern == PatternL || ctx.Err() != nil)
		}
		r.progress(wave+1, waves)
	}
	r.costs.Forecast, r.sheet = nil, estimate.Sheet{}
	r.costs.Wake()
	for _, s := range r.shapes {
		s.footprint = congestion.Footprint{}
	}
	r.measureTrees()
}

// waves returns how often the estimate is brought up to date. Each time sweeps
// the grid, which must not outweigh the routing where the grid is nearly empty.
func (r *run) waves() int {
	const sweepsPerLength = 3
	return int(min(r.steinerTiles*sweepsPerLength/float64(r.planar.Size())+1, float64(r.tuning.Waves)))
}

func (r *run) refreshCosts() {
	r.costs.Wake()
	r.team.For(r.costs.Blocks(), func(_, block int) { r.costs.Update(block, resource.Unchanged()) })
}

func (r *run) embedBatch(batch []int32, embedders []*embedder, onlyL bool) {
	r.team.For(len(batch), func(worker, i int) {
		e, net := embedders[worker], int(batch[i])
		if onlyL {
			e.patterns.Breaks = 0
		}
		e.tree = e.embed(e.tree, net)
		r.trees[net] = slices.Clone(e.tree)
		e.charges = e.gauge.AppendCharges(e.charges, e.tree, int(r.nets[net].width))
	})
	lists := make([][]resource.Charge, len(embedders))
	for i, e := range embedders {
		lists[i], e.charges = e.charges, e.charges[:0]
	}
	r.costs.AddAll(r.team, lists)
}
