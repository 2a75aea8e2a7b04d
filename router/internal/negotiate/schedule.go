package negotiate

import (
	"lambdaroute/internal/portable"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/tuning"
)

// Run negotiates by a schedule, or until the context ends, and leaves the best
// routing seen in the trees and their demand in the store.
func (s *Session) Run(plan *tuning.Schedule) {
	s.planned = plan.Balance + plan.Polish
	s.roundWork = max(float64(s.size.Length)/resource.Unit*float64(s.Costs.Depth*int(s.Costs.Lambda-1)), k("leastwork", 150000))
	s.unblock()
	s.tolerateProved()
	if plan.ClearFirst {
		s.force(&s.Tuning.Quick)
	}
	if plan.Balance > 0 && float64(s.best.overflow) <= k("widespread", 0.02)*max(float64(len(s.nets)), 5000) {
		s.balance(plan)
		s.force(&plan.Force)
	} else if !plan.ClearFirst {
		s.force(&plan.Force)
	}
	s.restore()
	s.polish(plan)
}

// balance moves history costs both ways, and lets every net answer.
func (s *Session) balance(plan *tuning.Schedule) {
	t := s.Tuning
	for i := range plan.Balance {
		step := s.scale * plan.FirstStep * portable.Pow(plan.LastStep/plan.FirstStep, float64(i)/float64(max(plan.Balance-1, 1)))
		// Counting from the end lets the last round do everything.
		every := func(period int) bool { return period > 0 && (plan.Balance-1-i)%period == 0 }
		r := &round{
			history: resource.HistoryStep{Keep: 1, Up: float32(step), Down: float32(step), Least: float32(tuning.Knob("bleast", 0)), Most: float32(t.MostImbalance)},
			penalty: s.smoothPenalty(step, plan.Stiffness, s.scale*t.Ceiling),
			propose: every(plan.ProposeEvery), search: every(plan.SearchEvery),
			limits:  maze.Limits{Quick: true, Margin: t.Margin, Span: plan.Span, Greed: plan.Greed, MinGain: resource.CostOf(plan.MinGain), Junctions: every(plan.JunctionEvery)},
			maxRest: uint8(plan.Rest), markedRest: uint8(tuning.Knob("mrest", 0)),
		}
		if i == 0 && plan.ClearFirst {
			r.history.Keep = float32(plan.KeptHistory)
		}
		s.play(r)
		s.tolerateProved()
	}
}

// polish lets nets get shorter without history costs, and forbids overflow.
func (s *Session) polish(plan *tuning.Schedule) {
	s.Costs.HistoryShare = 0
	s.Costs.Wake()
	for i := range plan.Polish {
		s.play(&round{
			history: resource.Unchanged(), penalty: resource.Forbidding(), propose: plan.PolishProposes, search: true,
			limits: maze.Limits{
				Quick: true, Margin: int(tuning.Knob("pmargin", 4)), Span: int(tuning.Knob("pspan", 0)), MinGain: resource.Unit / 128, Junctions: plan.PolishJunctions,
				// Where vias are free, nothing else has looked at needless bends.
				Tidy: s.Vias.Cost == 0 && i == plan.Polish-1 && tuning.Knob("tidy", 1) > 0,
			},
		})
	}
	s.restore()
	s.Costs.HistoryShare = 1
}

func (s *Session) smoothPenalty(step, stiffness, ceiling float64) resource.Penalty {
	t := s.Tuning
	return resource.Penalty{
		Step: float32(t.Penalty * step), Ceiling: float32(ceiling),
		Rise: float32(t.Rise * stiffness * step), Relief: float32(t.Relief * stiffness * step),
	}
}
