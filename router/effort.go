package router

import (
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/negotiate"
)

// The schedules were tuned on the ISPD98 circuits, flat and on six layers.
// Smaller steps over more rounds give shorter wire, with shrinking returns.

const (
	// At λ > 2 a round costs several times as much, while detours are cheaper
	// and prices settle sooner and lower.
	slantedRoundShare = 4
	slantedStepShare  = 2
	// Negotiation on the layers redoes most of what the plane's would achieve.
	beforeLayersRoundShare = 8
)

func (r *run) planarSchedule() negotiate.Schedule {
	s := [...]negotiate.Schedule{
		EffortFast:   {LastStep: 0.9, Growth: 1.2, Stiffness: 1, Attempts: 2, Polish: 1},
		EffortNormal: {Balance: 40, FirstStep: 0.15, LastStep: 0.25, Growth: 1.12, Stiffness: 3, JunctionEvery: 5, ProposeEvery: 5, Attempts: 5, Polish: 1},
		EffortHigh:   {Balance: 160, FirstStep: 0.12, LastStep: 0.12, Growth: 1.04, Stiffness: 4, JunctionEvery: 2, ProposeEvery: 5, Attempts: 6, Polish: 2},
	}[r.options.Effort]
	if r.Map.Lambda > 2 {
		s.Balance, s.FirstStep, s.LastStep = s.Balance/slantedRoundShare, s.FirstStep/slantedStepShare, s.LastStep/slantedStepShare
	}
	if !maze.IsPlanar(r.Map) && r.ViaCost > 0 && r.lastStage() >= StageLayers {
		s.Balance, s.Polish = s.Balance/beforeLayersRoundShare, 0
	}
	return s
}

func (r *run) layerSchedule() negotiate.Schedule {
	s := [...]negotiate.Schedule{
		EffortFast:   {LastStep: 0.7, Growth: 1.2, Stiffness: 1, Polish: 1},
		EffortNormal: {Balance: 3, FirstStep: 0.25, LastStep: 0.4, Growth: 1.2, Stiffness: 3, ProposeEvery: 2, Attempts: 2, Polish: 1},
		EffortHigh:   {Balance: 24, FirstStep: 0.15, LastStep: 0.2, Growth: 1.08, Stiffness: 3, JunctionEvery: 8, ProposeEvery: 3, Attempts: 2, Polish: 1},
	}[r.options.Effort]
	if r.ViaCost == 0 {
		s.Balance, s.Polish = 0, 0 // The plane has settled the length, and nothing else counts.
	}
	return s
}
