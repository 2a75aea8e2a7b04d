// Package tuning holds every value that steers the search.
package tuning

import (
	"iter"

	"lambdaroute/internal/parallel"
)

type Values struct {
	Waves, Breaks            int
	Dodging, CertainOverflow float64
	ReserveCost              float64

	NeighbourhoodNets, Batches, LeastBatch int
	PlacingPhases                          int
	Scarcity, Inherited                    float64

	Margin                 int
	Penalty, Rise, Relief  float64
	Ceiling, MostImbalance float64

	Quick          Force
	Planar, Layers Schedule
}

// DealWave returns the batches of a wave of nets that get their first routes. A
// wave is a small share of the nets, so it takes fewer to keep them apart.
func (v *Values) DealWave(nets []int32) iter.Seq[[]int32] {
	const fewer = 4
	return parallel.Deal(nets, v.NeighbourhoodNets/fewer, v.Batches/fewer, nil)
}

type Schedule struct {
	ClearFirst                                     bool
	KeptHistory                                    float64
	Balance                                        int
	FirstStep, LastStep, Stiffness, Greed, MinGain float64
	SearchEvery, JunctionEvery, ProposeEvery       int
	Span, Rest                                     int
	Force                                          Force
	Polish                                         int
	PolishProposes, PolishJunctions                bool
}

type Force struct {
	Step, Growth, Stiffness, Greed, Budget float64
	Span                                   int
	Proposes                               bool
}

func For(effort int, slanted, beforeLayers, freeVias bool) *Values {
	v := &Values{
		Waves: 16, Breaks: 16, Dodging: 0.8, CertainOverflow: 2, ReserveCost: 4.5,
		NeighbourhoodNets: 32768, Batches: 64, LeastBatch: 8, PlacingPhases: 16, Scarcity: 1.5, Inherited: 0.25,
		Margin: 4, Penalty: 0.3, Rise: 0.4, Relief: 0.6, Ceiling: 100, MostImbalance: 3,
		Quick: Force{Step: 0.7, Growth: 1.2, Stiffness: 2, Budget: 4},
	}
	v.Planar = [...]Schedule{
		{Balance: 40, FirstStep: 0.15, LastStep: 0.25, Stiffness: 3, JunctionEvery: 5, ProposeEvery: 5, Polish: 1, PolishJunctions: true, Force: Force{Step: 0.25, Growth: 1.12, Stiffness: 3, Budget: 12}},
		{Polish: 1},
		{Balance: 160, FirstStep: 0.12, LastStep: 0.12, Stiffness: 4, JunctionEvery: 2, ProposeEvery: 5, Polish: 2, PolishJunctions: true, Force: Force{Step: 0.12, Growth: 1.04, Stiffness: 4, Budget: 12}},
	}[effort]
	v.Layers = [...]Schedule{
		{Balance: 5, FirstStep: 0.25, LastStep: 0.4, Stiffness: 3, Polish: 1, Force: Force{Step: 0.4, Growth: 1.2, Stiffness: 3, Budget: 12}},
		{Polish: 1, FirstStep: 0.25, LastStep: 0.4, Stiffness: 3, Force: Force{Step: 0.7, Growth: 1.2, Stiffness: 1, Budget: 4}},
		{Balance: 24, FirstStep: 0.15, LastStep: 0.2, Stiffness: 3, JunctionEvery: 8, ProposeEvery: 3, Polish: 1, PolishJunctions: true, Force: Force{Step: 0.2, Growth: 1.08, Stiffness: 3, Budget: 12}},
	}[effort]
	p := &v.Planar
	p.ClearFirst, p.KeptHistory = true, 0.5
	for _, s := range []*Schedule{p, &v.Layers} {
		s.SearchEvery, s.MinGain = 1, 0.02
	}
	if slanted {
		v.Breaks = 6
		p.Balance, p.FirstStep, p.LastStep, p.Force.Step = p.Balance/4, p.FirstStep/2, p.LastStep/2, p.Force.Step/2
	}
	if beforeLayers {
		p.Balance, p.Polish = 0, 0
	}
	if freeVias {
		v.Layers.Balance, v.Layers.Polish = 0, 0
	}
	override("", v)
	return v
}
