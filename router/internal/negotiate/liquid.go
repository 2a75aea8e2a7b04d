package negotiate

import (
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/tuning"
)

// Liquefy lets the nets of a finished routing take liquid wires where those save more in vias than
// they cost in tracks. A reserved track has the maze's price. Where the schedule balances, liquid
// wires bid for tracks against the other wires; after that they take only those that are free.
func (s *Session) Liquefy(plan *tuning.Schedule) {
	for _, w := range s.workers {
		w.gauge.Meter.Liquid = true
	}
	s.Costs.SetReserveCost(s.Tuning.ReserveDetour)
	s.keep()
	// Bidding would stir up overflow that has been levelled, and no track there is for sale.
	if plan.Balance > 0 && s.Score().Overflow == 0 {
		s.begin(plan)
		s.balance(plan, tuning.KeptHistory)
		s.force(&plan.Force)
		s.retreat()
		s.Costs.SetHistoryShare(0)
	}
	s.planned, s.peak = s.rounds+tuning.LiquidRounds, s.Costs.Peak()
	for range tuning.LiquidRounds {
		s.playLiquid(resource.Forbidding())
	}
	s.restore()
}

func (s *Session) playLiquid(p resource.Penalty) {
	s.play(&round{history: resource.Unchanged(), penalty: p, search: true, limits: maze.Limits{Liquid: true, MinGain: resource.CostOf(tuning.PolishGain)}})
}
