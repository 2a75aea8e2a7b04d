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
	s.unblock(ctx)
	for i := 0; i < plan.Balance && ctx.Err() == nil; i++ {
		play(s.balanceRound(plan, i))
	}
	least, stale := s.market.overflow, 0
	var last *round
	for i := 0; s.market.overflow > 0 && stale < plan.Patience && ctx.Err() == nil; i++ {
		total++
		last = s.forceRound(i)
		play(last)
		if stale++; float64(s.market.overflow) < T("prog", 0.97)*float64(least) {
			least, stale = s.market.overflow, 0
		}
	}
	for i := 0; i < int(T("SE", 6)) && s.market.overflow > 0 && ctx.Err() == nil && last != nil; i++ {
		g := float32(T("sg", 1.6))
		last.pricing.up, last.pricing.down = float32(T("su", 1))*last.pricing.up, float32(T("su", 1))*last.pricing.down
		last.tariff.penalty *= g
		last.tariff.relief *= g
		last.tariff.rise *= g
		last.limits.Junctions = i%3 == 2
		last.scope = scope(T("ss", 1))
		if last.scope != markedNets {
			last.limits.Marked = nil
		}
		play(last)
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
	step := between(T("s0", 0.15), T("s1", 0.5), t)
	return &round{
		pricing: pricing{1, step, step * float32(T("dn", 1))},
		tariff:  tariff{ceiling: 1000, penalty: step * float32(T("p", 0.3)), rise: step * float32(T("r", 0.4)), relief: step * float32(T("l", 0.6))},
		propose: every(plan.ProposeEvery, i), search: every(plan.SearchEvery, i),
		limits: maze.Limits{Margin: int(T("m", 4)), MinGain: int64(maze.Unit * T("g", 0.02)), Junctions: every(plan.JunctionEvery, i)},
	}
}

func (s *Session) forceRound(i int) *round {
	step := float32(min(T("fs", 0.6)*math.Pow(T("fg", 1.15), float64(i)), T("fm", 4)))
	few := i > 0 && len(s.visits) < int(T("few", 200))
	margin := int(T("m", 4)) + int(T("mi", 1)*float64(i))
	if !few {
		margin = min(margin, int(T("mm", 20)))
	}
	return &round{
		pricing: pricing{1, step, step * float32(T("fd", 0))},
		tariff:  tariff{ceiling: float32(T("fc", 100)), penalty: float32(T("fp", 0.3)) * step, rise: float32(T("fr", 0.4)) * step, relief: float32(T("fl", 0.6)) * step},
		scope:   markedNets, search: true,
		limits: maze.Limits{Margin: margin, Marked: s.market.overfull, MinGain: maze.Unit / 64, Junctions: few || i >= 8 && i%4 == 0},
	}
}

func (s *Session) hardTariff() tariff {
	return tariff{ceiling: maxSlotCost, penalty: maxSlotCost / maze.Unit / 2}
}

func (s *Session) polishRound(plan Schedule, i int) *round {
	r := &round{
		tariff: s.hardTariff(), search: true, propose: plan.ProposeEvery > 0,
		limits: maze.Limits{Margin: int(T("m", 6)), MinGain: maze.Unit / 128, Junctions: plan.JunctionEvery > 0, Tidy: true},
	}
	return r
}
