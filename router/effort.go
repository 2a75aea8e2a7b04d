package router

import "lambdaroute/router/internal/tuning"

// tuningFor returns the values that steer a run's search.
func (r *run) tuningFor() *tuning.Values {
	return tuning.For(tuning.Case{
		Effort:      [...]tuning.Effort{EffortFast: tuning.Fast, EffortNormal: tuning.Normal, EffortHigh: tuning.High}[r.options.Effort],
		Slanted:     !r.store.OnGrid(),
		Many:        r.store.Lambda > 4,
		OnCentres:   r.store.Lambda == 4 && !r.store.Exact && r.store.Shape.X == r.store.Shape.Y,
		HasAxes:     r.store.Lambda%2 == 0,
		Scarce:      r.hasScarceSlant(),
		PricesVias:  r.ViaCost > 0,
		Stacked:     r.planar != r.store,
		Layered:     r.hasLayersToChoose() && r.ViaCost > 0 && r.lastStage() >= StageLayers,
		ChargesVias: r.store.ChargesVias(),
		Scored:      r.store.Scored,
	})
}

// hasLayersToChoose reports whether the plane hides anything of the stack: several
// layers for one orientation, or vias that take tracks.
func (r *run) hasLayersToChoose() bool {
	for k := range int(r.store.Lambda) {
		if len(r.store.LayersOf(k)) > 1 {
			return true
		}
	}
	return r.planar != r.store && r.store.ChargesVias()
}
