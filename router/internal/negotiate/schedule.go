package negotiate

import (
	"lambdaroute/internal/portable"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/tuning"
)

const (
	// restlessGain is the least gain for which a net moves while history costs still do.
	restlessGain = resource.Unit / 50
	// polishGain is above the rounding of lengths and below any real saving.
	polishGain = resource.Unit / 128
	// smallCircuit is the nets below which a circuit is given the patience of one
	// of this size, since that costs little.
	smallCircuit = 10_000
)

// Negotiate clears the overflow of routes that have just been made, as effort fast
// does, and then goes on by a schedule.
func (s *Session) Negotiate(plan *tuning.Schedule) {
	s.begin(plan)
	s.force(&s.Tuning.Quick)
	if plan.Balance > 0 && !s.isWidespread(s.best.overflow) {
		// Forcing overshoots by about twice.
		const kept = 0.5
		s.balance(plan, kept)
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
	if s.Costs.Scored {
		s.relieveSteepSlots()
	}
	s.finish(plan)
	if s.Costs.Totals.Standing > 0 && !s.Costs.Scored {
		s.vacateReserve()
	}
}

func (s *Session) begin(plan *tuning.Schedule) {
	// A round's work grows with the wire, the layers and the orientations.
	const usualLength = 15 // tiles to a net
	length := float64(s.size.Length) / resource.Unit * float64(s.Costs.Depth*int(s.Costs.Lambda-1))
	s.planned, s.roundWork = plan.Balance+plan.Polish, max(length, smallCircuit*usualLength)
	s.unblock()
	s.tolerateProved()
}

func (s *Session) isWidespread(overflow int64) bool {
	return float64(overflow) > s.Tuning.Stall.Widespread*float64(max(len(s.nets), smallCircuit))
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
			limits: maze.Limits{Quick: true, Margin: t.Margin, MinGain: restlessGain, Junctions: every(plan.JunctionEvery)},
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
			propose: s.Costs.Scored && plan.ProposeEvery > 0, search: true, exact: plan.Exact && i == 0,
			limits: maze.Limits{
				Quick: true, Margin: s.Tuning.Margin, MinGain: polishGain, Junctions: plan.JunctionEvery > 0 && s.Costs.Lambda == 2,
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
			limits: maze.Limits{Quick: true, MarkedOnly: true, Margin: s.Tuning.Margin << (i + 1), MinGain: resource.Unit},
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
	s.play(&round{history: resource.Unchanged(), penalty: resource.Forbidding(), propose: true, limits: maze.Limits{MinGain: polishGain}})
	s.restore()
}

func (s *Session) smoothPenalty(step, stiffness, ceiling float64) resource.Penalty {
	t := s.Tuning
	return resource.Penalty{
		Step: float32(t.Penalty * step), Ceiling: float32(ceiling),
		Rise: float32(t.Rise * stiffness * step), Relief: float32(t.Relief * stiffness * step),
	}
}
