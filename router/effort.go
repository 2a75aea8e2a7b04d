package router

import "lambdaroute/router/internal/tuning"

// tuningFor returns the values that steer a run's search.
func (r *run) tuningFor() *tuning.Values {
	return tuning.For(int(r.options.Effort), r.store.Lambda > 2, r.planar != r.store && r.ViaCost > 0 && r.lastStage() >= StageLayers, r.ViaCost == 0)
}
