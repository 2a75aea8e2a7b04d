package negotiate

import (
	"lambdaroute/internal/portable"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tuning"
)

// Negotiate improves routes that have just been made, by a schedule. Unless that is
// direct, it first clears their overflow as effort fast does.
func (s *Session) Negotiate(plan *tuning.Schedule) {
	s.begin(plan)
	if !plan.Direct {
		s.force(&s.Tuning.Quick)
	}
	if plan.Direct || plan.Balance > 0 && !s.isWidespread(s.best.Overflow) {
		s.balance(plan, tuning.KeptHistory)
		s.settleOverflow(plan)
	}
	s.finish(plan)
}

// Refine improves routes whose overflow has been cleared in the plane.
func (s *Session) Refine(plan *tuning.Schedule) {
	kept := float32(1)
	if s.rounds > 0 {
		kept = tuning.KeptHistory
	}
	s.begin(plan)
	if s.isWidespread(s.toleratedOverflow) {
		s.force(&plan.Force)
	} else {
		s.balance(plan, kept)
		s.settleOverflow(plan)
	}
	s.relieveSteepSlots()
	s.finish(plan)
}

func (s *Session) begin(plan *tuning.Schedule) {
	// A round's work grows with the wire, the layers and the orientations.
	length := max(float64(s.size.Length)/resource.Unit*float64(s.Costs.Depth), tuning.SmallCircuit*tuning.UsualLength)
	s.planned, s.roundWork, s.peak = s.rounds+plan.Balance+plan.Polish, length*float64(s.Costs.Lambda-1), resource.Peak{}
	s.Costs.SetHistoryShare(1)
	if plan.Annealing.Attempts > 0 && s.pools == nil {
		s.pools = make([]pool, len(s.nets))
	}
	s.unblock()
	s.tolerateProved()
}

func (s *Session) isWidespread(overflow int64) bool {
	return float64(overflow) > s.Tuning.Stall.Widespread*float64(max(len(s.nets), tuning.SmallCircuit))
}

// balance moves history costs both ways, from a share of what they are, and lets every net answer.
func (s *Session) balance(plan *tuning.Schedule, kept float32) {
	if s.prices != nil {
		kept = 1
		s.resumePrices()
	}
	if plan.Balance > 0 {
		defer s.savePrices()
	}
	t := s.Tuning
	for i := range plan.Balance {
		step := s.scale * plan.Step * portable.Pow(plan.LastStep/plan.Step, float64(i)/float64(max(plan.Balance-1, 1)))
		// Counting from the end lets the last round do everything.
		every := func(period int) bool { return period > 0 && (plan.Balance-1-i)%period == 0 }
		penalty := s.smoothPenalty(step, plan.Stiffness, s.scale*t.Stall.Ceiling)
		if i > 0 && every(plan.LiquidEvery) {
			s.playLiquid(penalty)
		}
		s.play(&round{
			history: resource.HistoryStep{Keep: kept, Up: float32(step), Down: float32(step), Most: float32(t.MostImbalance)},
			penalty: penalty,
			propose: every(plan.ProposeEvery), search: true, exact: plan.Exact && i == plan.Balance-1, rest: uint8(plan.Rest),
			limits: maze.Limits{Margin: t.Margin, MinGain: resource.CostOf(tuning.RestlessGain), Junctions: every(plan.JunctionEvery)},
		})
		s.tolerateProved()
		kept = 1
		if s.moves == 0 && s.overflow() == 0 && every(max(plan.JunctionEvery, 1)) {
			return // No net had anything to gain, so none would in a later round.
		}
	}
}

func (s *Session) savePrices() { s.prices = append(s.prices[:0], s.Costs.History...) }

func (s *Session) resumePrices() {
	copy(s.Costs.History, s.prices)
	s.Costs.Wake()
}

// finish goes back to the best routing seen, and lets its nets get shorter with
// overflow forbidden. The trees and the store then hold the result.
func (s *Session) finish(plan *tuning.Schedule) {
	s.retreat()
	s.Costs.SetHistoryShare(0)
	for i := range plan.Polish {
		s.play(&round{
			history: resource.Unchanged(), penalty: resource.Forbidding(),
			propose: plan.PolishProposes, search: true, exact: plan.Exact && i == 0, movedOnly: plan.MovedOnly,
			limits: maze.Limits{
				Margin: s.Tuning.Margin, MinGain: resource.CostOf(tuning.PolishGain), Junctions: plan.JunctionEvery > 0 && s.Costs.OnGrid(),
				// Where vias are free, nothing else has looked at needless bends.
				Tidy: s.Vias.Cost == 0 && i == plan.Polish-1,
			},
		})
	}
	s.restore()
	if s.IsFinal {
		s.conclude()
	}
}

// relieveSteepSlots reroutes what lies on the slots that dominate a score.
func (s *Session) relieveSteepSlots() {
	for i := range s.Tuning.SteepRounds {
		s.play(&round{
			history: resource.Unchanged(), penalty: resource.Forbidding(), search: true,
			limits: maze.Limits{Care: ripup.TurnsBack, MarkedOnly: true, Margin: s.Tuning.Margin << (i + 1), MinGain: resource.Unit},
		})
		if s.moves == 0 {
			return
		}
	}
}

// VacateReserve raises the cost of reserved tracks for the proposer alone, which
// moves wires to other layers and never on a detour.
func (s *Session) VacateReserve() {
	if s.Costs.Totals.Standing == 0 || s.Tuning.ReserveClimb == 0 {
		return
	}
	s.Costs.SetReserveCost(s.Tuning.ReserveClimb * s.scale)
	s.keep()
	s.play(&round{history: resource.Unchanged(), penalty: resource.Forbidding(), propose: true, limits: maze.Limits{MinGain: resource.CostOf(tuning.PolishGain)}})
	s.restore()
}

func (s *Session) smoothPenalty(step, stiffness, ceiling float64) resource.Penalty {
	t := s.Tuning
	return resource.Penalty{
		Step: float32(t.Penalty * step), Ceiling: float32(ceiling),
		Rise: float32(t.Rise * stiffness * step), Relief: float32(t.Relief * stiffness * step),
	}
}
