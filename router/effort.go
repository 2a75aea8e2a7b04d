package router

import "lambdaroute/router/internal/tuning"

// ladder returns the efforts that a run goes through, each from the result of the one before.
// Such a run never loses what the lower efforts find.
func (r *run) ladder() (efforts []tuning.Effort) {
	takesAll := r.options.From != nil || len(r.Circuit.Nets) < tuning.LadderNets
	if r.options.Effort == EffortFast || takesAll {
		efforts = append(efforts, tuning.Fast)
	}
	// Off the grid, a large circuit ends up to 2% longer at effort high if it starts from the result of normal.
	if r.options.Effort == EffortNormal || r.options.Effort == EffortHigh && (takesAll || r.store.OnGrid()) {
		efforts = append(efforts, tuning.Normal)
	}
	if r.options.Effort == EffortHigh {
		efforts = append(efforts, tuning.High)
	}
	return efforts
}

// tune sets the values of each effort of the ladder.
func (r *run) tune() {
	var rungs []*tuning.Values
	for _, effort := range r.ladder() {
		rungs = append(rungs, r.tuningFor(effort))
	}
	r.tuning, r.higherRungs = rungs[0], rungs[1:]
}

// topRung returns the values of the effort that was asked for.
func (r *run) topRung() *tuning.Values {
	if len(r.higherRungs) == 0 {
		return r.tuning
	}
	return r.higherRungs[len(r.higherRungs)-1]
}

// climb calls work at each effort of the ladder. The run's values are already those of the first.
func (r *run) climb(work func()) {
	first := *r.tuning
	work()
	for _, values := range r.higherRungs {
		*r.tuning = *values
		work()
	}
	*r.tuning = first
}

// tuningFor returns the values that steer a run's search.
func (r *run) tuningFor(effort tuning.Effort) *tuning.Values {
	return tuning.For(tuning.Case{
		Effort:      effort,
		Slanted:     !r.store.OnGrid(),
		Exact:       r.store.Exact,
		Many:        r.store.Lambda > 4,
		OnCentres:   r.store.Lambda == 4 && !r.store.Exact && r.store.Shape.X == r.store.Shape.Y,
		HasAxes:     r.store.Lambda%2 == 0,
		Scarce:      r.hasScarceSlant(),
		PricesVias:  r.ViaCost > 0,
		Stacked:     !r.store.IsPlanar(),
		Layered:     r.isLayered(),
		ChargesVias: r.store.ChargesVias(),
		Nets:        len(r.Circuit.Nets),
		Resumed:     r.options.From != nil,
		Mending:     effort == tuning.Fast && r.start != nil && r.start.isMending,
		Scored:      r.store.Scored,
	})
}

// isLayered reports whether the effort goes into the layers, and the plane only clears its overflow.
func (r *run) isLayered() bool {
	// A run that starts from a routing has no work in the plane. A small circuit can afford the layers, where
	// the efforts' routings are ranked as they end up.
	if r.options.From != nil || r.store.OnGrid() && len(r.Circuit.Nets) < tuning.LadderNets {
		return !r.store.IsPlanar() && r.lastStage() >= StageLayers
	}
	return r.hasLayersToChoose() && r.ViaCost > 0 && r.lastStage() >= StageLayers
}

// hasLayersToChoose reports whether the plane hides anything of the stack: several
// layers for one orientation, or vias that take tracks.
func (r *run) hasLayersToChoose() bool {
	for k := range int(r.store.Lambda) {
		if len(r.store.LayersOf(k)) > 1 {
			return true
		}
	}
	return !r.store.IsPlanar() && r.store.ChargesVias()
}
