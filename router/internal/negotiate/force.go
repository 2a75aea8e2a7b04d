package negotiate

import (
	"math"

	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tuning"
)

// forcing is the state of one call of force.
type forcing struct {
	*Session
	tuning.Stall
	plan *tuning.Force
	// fewest is the overflow at the latest progress, and fewestAt the effort until then.
	fewest, fewestAt float64
	// provedAt is fewest when a proof was last looked for.
	provedAt float64
	// played counts its rounds.
	played int
}

// force drives out the last overflow with history costs that only rise,
// rerouting only what lies on overfull slots. Each attempt lets nets go twice as
// far as the last, until too much effort has brought nothing.
func (s *Session) force(plan *tuning.Force) {
	f := &forcing{Session: s, Stall: s.Tuning.Stall, plan: plan, fewest: math.Inf(1), fewestAt: s.effort(), provedAt: math.Inf(1)}
	defer s.Costs.DropWeights()
	// The last attempt pays for going twice round the die.
	farthest := min(float64(8*(s.Costs.Columns+s.Costs.Rows))/f.Ceiling, tuning.MostReach)
	step := s.scale * plan.Step
	for reach := 1; f.goesOn(); reach *= 2 {
		f.attempt(step, reach)
		if float64(2*reach) > farthest || s.effort()-f.fewestAt > plan.Budget {
			return
		}
		step = f.largestStep(reach) / 2
	}
}

// largestStep returns an attempt's. Where fine steps have stalled, later attempts take coarser ones.
func (f *forcing) largestStep(reach int) float64 {
	return f.scale * f.Ceiling * float64(reach) / max(f.StepsToCeiling/float64(reach*reach), tuning.FewestStepsToCeiling)
}

func (f *forcing) goesOn() bool {
	return f.overflow() > 0 && !f.isStopped() && (f.plan.MostRounds == 0 || f.played < f.plan.MostRounds)
}

// attempt raises history costs until overflow is gone or stalls.
func (f *forcing) attempt(step float64, reach int) {
	t, ceiling := f.Tuning, f.scale*f.Ceiling*float64(reach)
	maxStep := f.largestStep(reach)
	r := &round{search: true, limits: maze.Limits{MarkedOnly: true}}
	use, weight := 1.0, 0.0
	if f.Weight > 0 {
		use, weight = f.Use, f.Weight
		f.Costs.AddWeights()
	}
	// waited is the share of its patience that the attempt has used up.
	least, waited, firmness, plainEffort := math.Inf(1), 0.0, 1.0, math.Inf(1)
	for i := 0; f.goesOn() && waited < 1; i++ {
		// A stiff penalty at a large step would reach the ceiling, and tell no slots apart.
		if p := f.smoothPenalty(step*firmness, min(f.plan.Stiffness, max(maxStep/step, 1)), ceiling); i == 0 || f.isWorthChanging(r.penalty, p) {
			r.penalty = p
		}
		r.history = resource.HistoryStep{
			Keep: 1, Up: float32(use * step), Weigh: float32(weight * step), Compound: float32(f.plan.Compound),
			Least: tuning.LeastExcess, Most: float32(t.MostImbalance),
		}
		r.limits.Margin, r.limits.MinGain = min(t.Margin+i, t.WidestMargin)*reach, resource.CostOf(f.LeastGain*step)
		cheap := plainEffort < f.Cheap || reach > 1 && plainEffort < f.LaterCheap
		r.limits.Junctions = cheap && i%2 == 1 || (i+1)%f.JunctionEvery == 0
		switch {
		case cheap && waited > 0 && (i+1)%tuning.ThoroughEvery == 0:
			r.limits.Care = ripup.Thorough
		case f.plan.Onward && reach == 1:
			r.limits.Care = ripup.Onward
		default:
			r.limits.Care = ripup.TurnsBack
		}
		if cheap {
			r.limits.MinGain = resource.CostOf(tuning.RestlessGain)
		}
		effort := f.playRound(r)
		if !r.limits.Junctions {
			plainEffort = effort
		}
		step = min(step*f.plan.Growth, maxStep)

		if f.hasFallenFrom(least) {
			least, waited = f.allOverflow(), 0
			continue
		}
		rounds := f.Rounds
		if least <= tuning.LastOverflow {
			rounds = max(rounds, f.LastRounds)
		}
		waited += min(max(effort/f.Patience, 1/rounds), 1.0/tuning.LeastRounds)
		firmness *= f.Firming
		if firmness > f.Firmest {
			firmness = 1
		}
		f.proveOnce(waited)
	}
	r.limits.Care = ripup.TurnsBack
	for i := 1; i <= f.HardeningRounds && f.goesOn(); i++ {
		step *= f.Hardening
		r.penalty, r.limits.Junctions = f.smoothPenalty(step, 1, ceiling), i == f.HardeningRounds && plainEffort < 1
		f.playRound(r)
	}
}

// isWorthChanging reports whether a new penalty is worth a pass over all slots.
func (f *forcing) isWorthChanging(from, to resource.Penalty) bool {
	return len(f.visits)*f.SlotsPerVisit > f.Costs.Size() || max(from.Step, to.Step) >= f.HeldWithin*min(from.Step, to.Step)
}

func (f *forcing) allOverflow() float64 { return float64(f.overflow() + f.toleratedOverflow) }

// hasFallenFrom reports whether the overflow is far enough below an earlier one to count as progress.
func (f *forcing) hasFallenFrom(earlier float64) bool {
	if f.isWidespread(f.overflow()) {
		return f.allOverflow() < (1-f.WidespreadProgress)*earlier
	}
	return f.allOverflow() < (1-f.Progress)*earlier
}

// playRound returns the effort of a round.
func (f *forcing) playRound(r *round) float64 {
	before := f.effort()
	f.play(r)
	f.played++
	if f.hasFallenFrom(f.fewest) {
		f.fewest, f.fewestAt = f.allOverflow(), f.effort()
	}
	f.tolerateProved()
	return f.effort() - before
}

// proveOnce looks for a proof when an attempt has waited a while, unless there has
// been no progress since the last look.
func (f *forcing) proveOnce(waited float64) {
	if f.Prove != nil && waited > f.ProveAfter && f.fewest < f.provedAt {
		f.provedAt = f.fewest
		f.prove()
	}
}
