package router

import "lambdaroute/router/internal/tuning"

// tuningFor returns the values that steer a run's search.
func (r *run) tuningFor() *tuning.Values {
	return tuning.For(tuning.Case{
		Effort:  [...]tuning.Effort{EffortFast: tuning.Fast, EffortNormal: tuning.Normal, EffortHigh: tuning.High}[r.options.Effort],
		Slanted: r.store.Lambda > 2, Layered: r.planar != r.store && r.ViaCost > 0 && r.lastStage() >= StageLayers,
		ChargesVias: r.store.ChargesVias(), Scored: r.store.Scored && r.planar != r.store,
	})
}
