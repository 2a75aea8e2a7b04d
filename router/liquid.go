package router

import (
	"context"

	"lambdaroute/circuit"
	"lambdaroute/router/internal/layers"
	"lambdaroute/router/internal/tree"
)

// searchesLiquid reports whether the search is to lay liquid wires. It weighs vias
// against tracks, and so needs a price on vias, and their usual rule.
func (r *run) searchesLiquid() bool {
	return r.options.Architecture.Liquid && r.lastStage() >= StageLiquid && r.ViaCost > 0 &&
		r.store.ViaRule != circuit.ViasAsISPD2024
}

// liquefy saves vias by liquid wires: first through the search, and then wherever tracks are still free.
func (r *run) liquefy(ctx context.Context) {
	if r.searchesLiquid() {
		r.ViasSaved = r.viasOfTrees()
		r.tuning = r.topRung()
		session := r.newLayerSession(ctx)
		session.Adopt(false)
		session.Liquefy(&r.tuning.Liquid)
		r.ViasSaved -= r.viasOfTrees()
		if r.closeSearch(); r.fault != nil {
			return
		}
	}
	liquefier := layers.NewLiquefier(r.store)
	var pins tree.Pins
	for net, route := range r.routes {
		if len(route) > 0 && ctx.Err() == nil {
			r.findPlaces(&pins, &r.Circuit.Nets[net])
			liquefier.PinTiles = r.pinTilesOf(net)
			saved := liquefier.Liquefy(route, &pins, r.Circuit.Nets[net].Width)
			if r.ViasSaved += saved; saved > 0 && r.start != nil {
				r.start.isKept[r.places[net]-1] = false
			}
		}
	}
	r.recount(r.audit)
}

func (r *run) viasOfTrees() (vias int) {
	gauge := tree.NewGauge(r.costs, r.vias)
	var t tree.Tree
	for _, packed := range r.trees {
		t = packed.Unpack(t)
		vias += gauge.CountVias(t)
	}
	return vias
}
