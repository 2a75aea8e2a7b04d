package negotiate

import (
	"context"
	"math"

	"lambdaroute/router/internal/maze"
)

// Schedule says how much work to spend. Steps are in tiles per wire.
type Schedule struct {
	// Balance is the number of rounds in which prices move both ways and every
	// net may answer. Their step grows from FirstStep to LastStep.
	Balance             int
	FirstStep, LastStep float64
	// In those rounds Steiner points move every JunctionEvery-th time, and the
	// proposer is asked every ProposeEvery-th. For both, 0 is never.
	JunctionEvery, ProposeEvery int
	// Stiffness scales the tariff's slopes. A stiff tariff calms the rounds,
	// which pays when there are many.
	Stiffness float64
	// Growth is the factor by which the step grows each round after that, while
	// the last overflow is forced out.
	Growth float64
	// Attempts bounds the tries at a local overflow that will not go.
	Attempts int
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

// The tariff, in steps. A cost that is nearly smooth across the capacity lets a
// net push another out, so that room is handed along a crowded region; a high
// penalty left overflow on ibm04 and cost 1% of wire.
const (
	penaltySteps = 0.3
	riseSteps    = 0.4
	reliefSteps  = 0.6
)

const (
	// baseMargin, in tiles, is enough for most detours. Routes drift further
	// over the rounds.
	baseMargin = 4
	// balanceGain is the least gain for which a net moves while prices still do.
	balanceGain = maze.Unit / 50
	// polishGain is above the rounding of lengths and below any real saving.
	polishGain = maze.Unit / 128
)

// negotiation is one call of Run.
type negotiation struct {
	*Session
	plan        Schedule
	report      func(Progress)
	done, total int
	// scale keeps prices in proportion to a detour whose vias are dear.
	scale float64
}

// Run negotiates until overflow is gone or stops falling, or the context ends.
func (s *Session) Run(ctx context.Context, plan Schedule, report func(Progress)) {
	if s.Hopeless {
		// Prices find no balance where there is none, and high ones slow the search.
		plan.Balance, plan.JunctionEvery, plan.Growth = 0, 0, impatientGrowth
	}
	n := &negotiation{Session: s, plan: plan, report: report, total: plan.Balance + plan.Polish, scale: max(1, s.ViaCost)}
	s.unblock(ctx)
	for i := range plan.Balance {
		if n.playRound(ctx, n.balanceRound(i)); len(s.visits) == 0 && s.market.overflow == 0 {
			break // No net pays for anything, so no later round would move one.
		}
	}
	n.force(ctx)
	s.restore()
	for i := range plan.Polish {
		r := &round{tariff: hardTariff(), scope: hopefulNets, limits: maze.Limits{Margin: baseMargin, MinGain: polishGain, Junctions: plan.JunctionEvery > 0}}
		if s.ViaCost == 0 && i == plan.Polish-1 {
			// Where vias are free, nothing else has looked at needless bends.
			if r.limits.Tidy = true; plan.Balance > 0 {
				r.scope = everyNet // Those rounds have moved nets that now look settled.
			}
		}
		n.playRound(ctx, r)
	}
}

func (n *negotiation) playRound(ctx context.Context, r *round) {
	if ctx.Err() != nil {
		return
	}
	n.prepare(r)
	n.visit(ctx, r)
	n.done++
	n.report(Progress{n.done, n.total, float64(n.length) / maze.Unit, int(n.market.overflow + n.market.blockedOverflow)})
}

func (n *negotiation) balanceRound(i int) *round {
	p := &n.plan
	step := n.scale * p.FirstStep * math.Pow(p.LastStep/p.FirstStep, float64(i)/float64(max(p.Balance-1, 1)))
	// Counting from the end lets the last round do everything.
	every := func(period int) bool { return period > 0 && (p.Balance-1-i)%period == 0 }
	return &round{
		pricing: pricing{keep: 1, up: float32(step), down: float32(step)},
		tariff:  smoothTariff(step, p.Stiffness, n.scale*firstCeiling),
		scope:   hopefulNets, propose: every(p.ProposeEvery),
		limits: maze.Limits{Margin: baseMargin, MinGain: balanceGain, Junctions: every(p.JunctionEvery)},
	}
}

func smoothTariff(step, stiffness, ceiling float64) tariff {
	return tariff{
		penalty: float32(penaltySteps * step), ceiling: float32(ceiling),
		rise: float32(riseSteps * stiffness * step), relief: float32(reliefSteps * stiffness * step),
	}
}

// hardTariff makes free room cost nothing, and overflow more than any detour.
func hardTariff() tariff {
	return tariff{penalty: maxSlotCost / maze.Unit, ceiling: maxSlotCost / maze.Unit}
}
