package negotiate

import (
	"math"
	"slices"

	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/anneal"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tuning"
)

// settleOverflow clears the overflow that balancing has left, by annealing where the schedule has that.
func (s *Session) settleOverflow(plan *tuning.Schedule) {
	// Where no slot has a price, the nets have nothing to settle among themselves.
	if plan.Annealing.Attempts == 0 || slices.Max(s.prices) == 0 {
		s.force(&plan.Force)
		return
	}
	menu := &menu{Session: s}
	for attempt, fruitless := 0, 0; attempt < plan.Annealing.Attempts && fruitless < plan.Annealing.Patience && !s.isStopped(); attempt++ {
		before := s.best
		s.resumePrices()
		s.cool(&plan.Annealing, menu)
		s.force(&plan.Force)
		s.retreat()
		s.tolerateProved()
		if fruitless++; s.best.Beats(before) {
			fruitless = 0
		} else if s.best.Overflow > s.toleratedOverflow || len(menu.nets) == 0 {
			return // More attempts would only force again, and in vain.
		}
	}
}

// cool takes a balanced routing towards one without overflow, in cycles. In each, the maze finds new
// trees at the prices of the moment, and annealing then chooses among all that the nets have had.
func (s *Session) cool(plan *tuning.Annealing, m *menu) {
	s.Costs.AddWeights()
	defer s.Costs.DropWeights()
	for i := 0; i < plan.Cycles && !s.isStopped(); i++ {
		climate := plan.At(i, s.scale)
		s.play(&round{
			history: resource.Unchanged(), search: true, exact: plan.ExactEvery > 0 && (i+1)%plan.ExactEvery == 0,
			penalty: resource.Penalty{
				Step: float32(climate.Penalty), Rise: float32(climate.Rise / 2),
				Relief: float32(plan.Relief * s.scale), Ceiling: float32(s.scale * s.Tuning.Stall.Ceiling),
			},
			limits: maze.Limits{
				MarkedOnly: (i+1)%tuning.FullEvery != 0, Care: ripup.TurnsBack, Junctions: i%2 == 1,
				Margin: s.Tuning.Margin + i*tuning.CoolingMargin/plan.Cycles, MinGain: resource.CostOf(tuning.RestlessGain),
			},
		})
		if m.draft(); len(m.nets) == 0 {
			return
		}
		s.anneal(m, &climate, plan.Sweeps)
		if i == int(plan.Turn*float64(plan.Cycles)) {
			s.savePrices()
		}
	}
}

// anneal lets the nets choose from a menu, and brings the history costs and the weights up to date.
func (s *Session) anneal(m *menu, climate *tuning.Climate, sweeps int) {
	s.graph.Suspend()
	bound := int64(math.MaxInt64)
	if s.best.Overflow <= s.toleratedOverflow {
		bound = s.best.Cost - s.Score().Cost
	}
	choices := anneal.Run(&m.problem, climate, sweeps, bound, s.Seed+uint64(s.rounds), s.isStopped)
	for i, row := range m.problem.Rows {
		s.Costs.SetHistory(int(m.slots[i]), float32(row.Price)/resource.Unit)
		s.Costs.Weights()[m.slots[i]] = float32(row.Weight) / resource.Unit
	}
	s.Costs.Wake()
	for i, net := range m.nets {
		if choices[i] > 0 {
			s.workers[0].commit(net, &m.options[net][choices[i]-1])
		}
	}
	s.settleAndKeep()
	s.tolerateProved()
}
