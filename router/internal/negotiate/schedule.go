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
		s.force(&plan.Force)
	}
	s.finish(plan)
}

// Refine improves routes whose overflow has been cleared in the plane.
func (s *Session) Refine(plan *tuning.Schedule) {
	s.begin(plan)
	if !s.isWidespread(s.toleratedOverflow) {
		s.balance(plan, 1)
	}
	s.force(&plan.Force)
	s.relieveSteepSlots()
	s.finish(plan)
	if s.Costs.Totals.Standing > 0 && s.Tuning.ReserveClimb > 0 {
		s.vacateReserve()
	}
}

// Liquefy lets the nets of a finished routing take liquid wires where those save more in vias than
// they cost in tracks. A reserved track has the maze's price.
func (s *Session) Liquefy() {
	for _, w := range s.workers {
		w.gauge.Meter.Liquid = true
	}
	s.Costs.SetReserveCost(s.Tuning.ReserveDetour)
	s.keep()
	s.planned = tuning.LiquidRounds
	for range tuning.LiquidRounds {
		s.play(&round{
			history: resource.Unchanged(), penalty: resource.Forbidding(), search: true,
			limits: maze.Limits{Liquid: true, MinGain: resource.CostOf(tuning.PolishGain)},
		})
	}
	s.restore()
}

func (s *Session) begin(plan *tuning.Schedule) {
	// A round's work grows with the wire, the layers and the orientations.
	length := max(float64(s.size.Length)/resource.Unit*float64(s.Costs.Depth), tuning.SmallCircuit*tuning.UsualLength)
	s.planned, s.roundWork = plan.Balance+plan.Polish, length*float64(s.Costs.Lambda-1)
	s.unblock()
	s.tolerateProved()
}

func (s *Session) isWidespread(overflow int64) bool {
	return float64(overflow) > s.Tuning.Stall.Widespread*float64(max(len(s.nets), tuning.SmallCircuit))
}

// balance moves history costs both ways, from a share of what they are, and lets every net answer.
func (s *Session) balance(plan *tuning.Schedule, kept float32) {
	t := s.Tuning
	for i := range plan.Balance {
		step := s.scale * plan.Step * portable.Pow(plan.LastStep/plan.Step, float64(i)/float64(max(plan.Balance-1, 1)))
		// Counting from the end lets the last round do everything.
		every := func(period int) bool { return period > 0 && (plan.Balance-1-i)%period == 0 }
		s.play(&round{
			history: resource.HistoryStep{Keep: kept, Up: float32(step), Down: float32(step), Most: float32(t.MostImbalance)},
			penalty: s.smoothPenalty(step, plan.Stiffness, s.scale*t.Stall.Ceiling),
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

// finish goes back to the best routing seen, and lets its nets get shorter with
// overflow forbidden. The trees and the store then hold the result.
func (s *Session) finish(plan *tuning.Schedule) {
	s.restore()
	s.Costs.SetHistoryShare(0)
	for i := range plan.Polish {
		s.play(&round{
			history: resource.Unchanged(), penalty: resource.Forbidding(),
			propose: plan.PolishProposes, search: true, exact: plan.Exact && i == 0,
			limits: maze.Limits{
				Margin: s.Tuning.Margin, MinGain: resource.CostOf(tuning.PolishGain), Junctions: plan.JunctionEvery > 0 && s.Costs.OnGrid(),
				// Where vias are free, nothing else has looked at needless bends.
				Tidy: s.Vias.Cost == 0 && i == plan.Polish-1,
			},
		})
	}
	s.restore()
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

// vacateReserve raises the cost of reserved tracks for the proposer alone, which
// moves wires to other layers and never on a detour.
func (s *Session) vacateReserve() {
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
