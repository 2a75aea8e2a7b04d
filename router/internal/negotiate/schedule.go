package negotiate

import (
	"context"
	"math"
	"os"
	"strconv"

	"lambdaroute/router/internal/maze"
)

// T is for tuning.
func T(name string, v float64) float64 {
	if s := os.Getenv("T_" + name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}

// Schedule says how much work to spend.
type Schedule struct {
	// Balance is the number of rounds in which prices move both ways.
	Balance int
	// Steiner points move in every JunctionEvery-th of those rounds, and the
	// proposer is asked in every ProposeEvery-th. The maze search sits out all
	// but every SearchEvery-th. For each, 0 is never.
	JunctionEvery, ProposeEvery, SearchEvery int
	// Patience is the number of rounds without less overflow after which to give up.
	Patience int
	// Polish is the number of last rounds, without prices.
	Polish int
}

// Progress is the state after a round.
type Progress struct {
	Done, Total int
	// Length is in tiles, and Overflow in the map's unit.
	Length   float64
	Overflow int
}

// Run negotiates until overflow is gone or stops falling, or the context ends.
func (s *Session) Run(ctx context.Context, plan Schedule, report func(Progress)) {
	done, total := 0, plan.Balance+plan.Polish+1
	play := func(r *round) {
		s.play(ctx, r)
		done++
		if os.Getenv("T_V") != "" {
			println(done, len(s.visits), s.length/maze.Unit, (s.length+s.vias)/maze.Unit, s.market.overflow)
		}
		report(Progress{done, max(total, done), float64(s.length) / maze.Unit, int(s.market.overflow)})
	}
	for i := 0; i < plan.Balance && ctx.Err() == nil; i++ {
		play(s.balanceRound(plan, i))
	}
	least, stale := s.score(), 0
	for i := 0; s.score().overflow > 0 && stale < plan.Patience && ctx.Err() == nil; i++ {
		total++
		play(s.forceRound(i))
		if stale++; s.score().clears(least) {
			least, stale = s.score(), 0
		}
	}
	s.restore()
	for i := 0; i < plan.Polish && ctx.Err() == nil; i++ {
		play(s.polishRound(plan, i))
	}
}

func between(first, last, t float64) float32 { return float32(first * math.Pow(last/first, t)) }

func every(n, i int) bool { return n > 0 && i%n == n-1 }

func (s *Session) balanceRound(plan Schedule, i int) *round {
	t := float64(i) / float64(max(plan.Balance-1, 1))
	step := between(T("s0", 0.15), T("s1", 0.1), t)
	return &round{
		pricing: pricing{1, step, step * float32(T("dn", 1))},
		tariff:  tariff{ceiling: 1000, penalty: between(T("p0", 0.02), T("p1", 0.5), t), rise: between(T("r0", 0.1), T("r1", 0.2), t), relief: between(T("l0", 0.1), T("l1", 0.2), t)},
		propose: every(plan.ProposeEvery, i), search: every(plan.SearchEvery, i),
		limits: maze.Limits{Margin: int(T("m", 6)), MinGain: int64(maze.Unit * T("g", 0.02)), Junctions: every(plan.JunctionEvery, i)},
	}
}

func (s *Session) forceRound(i int) *round {
	grow := float32(math.Pow(T("fg", 1.1), float64(min(i, 60))))
	grow = min(grow, float32(T("fm", 1000)))
	step := float32(T("fs", 0.1)) * grow
	return &round{
		pricing: pricing{1, step, step * float32(T("fd", 0))},
		tariff:  tariff{ceiling: float32(T("fc", 1000)) * step, penalty: float32(T("fp", 1)) * step, rise: float32(T("fr", 0.5)) * step, relief: float32(T("fl", 0.3)) * step},
		scope:   overfullNets, search: true,
		limits: maze.Limits{Margin: int(T("m", 6)) + int(T("mi", 2)*float64(i)), MinGain: maze.Unit / 64, Junctions: i >= int(T("fj", 3))},
	}
}

func (s *Session) hardTariff() tariff { return tariff{ceiling: maxSlotCost, penalty: maxSlotCost / maze.Unit / 2} }

func (s *Session) polishRound(plan Schedule, i int) *round {
	r := &round{
		tariff: s.hardTariff(), search: true, propose: plan.ProposeEvery > 0,
		limits: maze.Limits{Margin: int(T("m", 6)), MinGain: maze.Unit / 128, Junctions: plan.JunctionEvery > 0, Tidy: true},
	}
	return r
}
