package router

import (
	"context"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/estimate"
	"lambdaroute/internal/pattern"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/regions"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// embedder routes nets by patterns on one thread.
type embedder struct {
	*run
	gauge    *tree.Gauge
	patterns *pattern.Router
	// hasChoice says that the nets may take their rectilinear trees.
	hasChoice   bool
	builder     tree.Builder
	route       circuit.Route
	pins        tree.Pins
	tree, rival tree.Tree
	packer      tree.Packer
	charges     []resource.Charge
	// tab is for the region that it owns, and pile for the nets that it has routed in this batch.
	tab  resource.Tab
	pile resource.Pile
}

func (r *run) newEmbedder(gauge *tree.Gauge) *embedder {
	shapes := pattern.Shapes{Breaks: r.tuning.Breaks, BendCost: max(resource.CostOf(r.ViaCost), 1)}
	return &embedder{
		run: r, gauge: gauge, hasChoice: r.wantsRectilinearTrees(),
		patterns: pattern.NewRouter(gauge.View, shapes), pile: resource.NewPile(r.team),
	}
}

// embed writes the cheapest embedding of a net's tree, or of its rectilinear tree, into the memory of into.
func (e *embedder) embed(into tree.Tree, net int) tree.Tree {
	n := &e.nets[net]
	e.findPins(&e.pins, net)
	e.gauge.Meter.PinTiles = n.shape.pinTiles
	embed := func(into tree.Tree, plan *pattern.Plan) tree.Tree {
		e.route = e.patterns.Embed(e.route[:0], plan, n.origin())
		return e.builder.FromRoute(into, e.route, &e.pins)
	}
	if !e.hasChoice {
		return embed(into, &n.shape.plan)
	}
	into, e.rival = embed(into, n.shape.rectilinear), embed(e.rival, &n.shape.plan)
	if e.gauge.Cost(e.rival, int(n.width)) < e.gauge.Cost(into, int(n.width)) {
		return append(into[:0], e.rival...)
	}
	return into
}

// routePatterns gives every net a shortest route. Wave by wave, it takes the
// nets' estimate off the map, embeds them, and puts their demand on.
func (r *run) routePatterns(ctx context.Context) {
	if r.wantsRectilinearTrees() {
		r.planRectilinearTrees(ctx)
	}
	waiting := &estimate.Estimate{Layout: r.planar.Layout}
	// A single wave would take all of the estimate off before the first net is routed.
	waves := r.waves()
	forecasts := r.expected != nil && waves > 1
	if forecasts {
		waiting = r.expected.CopyWires()
	}
	r.startCosts(r.planar)
	r.costs.Forecast = &resource.Forecast{Expected: waiting.Wires, ExpectedStep: 1.0 / estimate.Unit, Dodging: r.tuning.Dodging, Certain: r.tuning.CertainOverflow}
	// Without an estimate, the small risks are all that spreads the first nets out.
	if r.options.Estimator != EstimateNone || waves == 1 {
		r.costs.Forecast.Negligible = r.tuning.NegligibleRisk
	}
	embedders := perWorker(r, func() *embedder { return r.newEmbedder(tree.NewGauge(r.costs, r.vias)) })
	r.trees = make([]tree.Packed, len(r.nets))
	order, splitter := r.newOrder(), regions.NewSplitter(&r.planar.Lattice, &r.tuning.Regions)
	for wave := range waves {
		nets := order.take(wave, waves)
		if wave == waves-1 {
			clear(waiting.Wires) // That is what taking the last nets off would leave.
		} else if forecasts && ctx.Err() == nil {
			r.paint(ctx, waiting, nets, -1)
		}
		if wave == 0 || forecasts && ctx.Err() == nil {
			r.refreshCosts()
		}
		for batch := range r.tuning.DealWave(r.embedInRegions(ctx, nets, splitter, embedders)) {
			r.embedBatch(ctx, batch, embedders)
		}
		r.progress(wave+1, waves)
	}
	r.costs.Forecast, r.sheet = nil, estimate.Sheet{}
	r.costs.Wake()
	r.measureTrees()
}

// waves returns how often the estimate is brought up to date. Each time sweeps
// the grid, which must not outweigh the routing where the grid is nearly empty.
func (r *run) waves() int {
	return int(min(r.steinerTiles*tuning.SlotsPerLength/float64(r.planar.Size())+1, float64(r.tuning.Waves)))
}

func (r *run) refreshCosts() {
	r.costs.Wake()
	r.team.For(r.costs.Blocks(), func(_, block int) { r.costs.Update(block, resource.Unchanged()) })
}

// embedInRegions routes the nets that a region holds, and returns the others.
func (r *run) embedInRegions(ctx context.Context, nets []int32, splitter *regions.Splitter, embedders []*embedder) (rest []int32) {
	rest = splitter.Split(r.team, nets, func(net int32) tree.Box { return r.nets[net].box })
	own := func(worker int, region regions.Region) {
		e := embedders[worker]
		for group := range slices.Chunk(region.Nets, fetchTogether) {
			r.fetchPlans(group)
			for _, net := range group {
				for _, ch := range e.routeFirst(ctx, int(net)) {
					r.costs.AddOn(&e.tab, ch)
				}
			}
		}
	}
	splitter.Work(r.team, own, func() {
		for _, e := range embedders {
			r.costs.Settle(&e.tab)
		}
	})
	return rest
}

func (r *run) embedBatch(ctx context.Context, batch []int32, embedders []*embedder) {
	r.inGroups(batch, func(worker int, group []int32) {
		r.fetchPlans(group)
		for _, net := range group {
			embedders[worker].pile.Put(embedders[worker].routeFirst(ctx, int(net)))
		}
	})
	piles := make([]*resource.Pile, len(embedders))
	for i, e := range embedders {
		piles[i] = &e.pile
	}
	r.costs.AddAll(r.team, piles)
}

func (r *run) fetchPlans(group []int32) {
	r.fetch(group, func(n *net) int { return int(r.terminalsOf(n)[0]) + len(n.shape.points) })
	r.fetch(group, func(n *net) int { return n.shape.plan.Touch() })
}

// routeFirst gives a net its first tree, and returns what that takes.
func (e *embedder) routeFirst(ctx context.Context, net int) []resource.Charge {
	if e.options.Pattern == PatternL || ctx.Err() != nil {
		e.patterns.Breaks = 0
	}
	e.tree = e.embed(e.tree, net)
	e.trees[net] = e.packer.InSlab(nil, e.tree)
	e.charges = e.gauge.AppendCharges(e.charges[:0], e.tree, int(e.nets[net].width))
	return e.charges
}
