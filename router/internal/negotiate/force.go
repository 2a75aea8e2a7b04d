package negotiate

import (
	"math"

	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/tuning"
)

var k = tuning.Knob

// forcing is the state of one call of force.
type forcing struct {
	*Session
	plan *tuning.Force
	// fewest is the least overflow so far, and fewestAt the effort when it was reached.
	fewest   int64
	fewestAt float64
	// provedAt is fewest when a proof was last looked for.
	provedAt int64
}

// force drives out the last overflow with history costs that only rise,
// rerouting only what lies on overfull slots. Each attempt lets nets go twice as
// far as the last, until too much effort has brought nothing.
func (s *Session) force(plan *tuning.Force) {
	f := &forcing{Session: s, plan: plan, fewest: math.MaxInt64, provedAt: math.MaxInt64}
	step := s.scale * plan.Step
	// The last attempt would pay for a way round the whole die.
	farthest := max(float64(8*(s.Costs.Columns+s.Costs.Rows))/s.Tuning.Ceiling, 1)
	for reach := 1; float64(reach) <= min(farthest, k("reach", 32)) && f.isWorthGoingOn(); reach *= 2 {
		f.attempt(step, reach)
		step = s.scale * s.Tuning.Ceiling * float64(reach) / k("tosteps", 25) / 2
	}
}

func (f *forcing) isWorthGoingOn() bool {
	return f.overflow() > 0 && !f.isStopped() && (f.fewest == math.MaxInt64 || f.effort()-f.fewestAt < f.plan.Budget)
}

// playRound returns the effort of a round.
func (f *forcing) playRound(r *round) float64 {
	before := f.effort()
	f.play(r)
	if overflow := f.overflow() + f.toleratedOverflow; float64(overflow) < (1-k("progress", 0.04))*float64(f.fewest) {
		f.fewest, f.fewestAt = overflow, f.effort()
	}
	f.tolerateProved()
	return f.effort() - before
}

// attempt raises history costs until overflow is gone or stalls.
func (f *forcing) attempt(step float64, reach int) {
	t, plan := f.Tuning, f.plan
	ceiling := f.scale * t.Ceiling * float64(reach)
	maxStep := ceiling / k("tosteps", 25)
	r := &round{search: true, limits: maze.Limits{MarkedOnly: true}}
	least, waited, firmness, quickEffort := int64(math.MaxInt64), 0.0, 1.0, math.Inf(1)
	for i := 0; f.overflow() > 0 && waited < 1 && !f.isStopped(); i++ {
		// Stiffness ends where a slope would come near the ceiling.
		r.penalty = f.smoothPenalty(step*firmness, min(plan.Stiffness, max(maxStep/step, 1)), ceiling)
		r.history = resource.HistoryStep{Keep: 1, Up: float32(step), Down: float32(step * k("fdown", 0)), Least: float32(k("fleast", 0.5)), Most: float32(t.MostImbalance)}
		if i == 0 && reach > 1 {
			r.history.Keep = float32(k("kept", 0.5))
		}
		l := &r.limits
		l.Margin = min(t.Margin+int(float64(i)*k("widen", 1)), int(k("cmargin", 20))) * reach
		l.MinGain, l.Span, l.Greed = max(resource.CostOf(k("cgain", 0.3)*step), resource.Unit/50), plan.Span*reach, plan.Greed
		cheap := quickEffort < k("cheap", 0.1)
		l.Junctions = cheap && i%2 == 1 || (i+1)%int(k("cjunction", 12)) == 0
		l.Quick = !(quickEffort < k("exact", 0.03) && waited > 0 && i%4 == 3)
		if cheap {
			l.MinGain, l.Span = resource.Unit/50, 0
		}
		effort := f.playRound(r)
		if !l.Junctions {
			quickEffort = effort
		}

		growth := plan.Growth
		if overflow := f.overflow() + f.toleratedOverflow; float64(overflow) < (1-k("progress", 0.04))*float64(least) {
			least, waited = overflow, 0
		} else {
			firmness *= k("firming", 1.3)
			if firmness > 8 {
				firmness = 1
			}
			waited += min(max(effort/k("patience", 3), 1/k("rounds", 48)), 1/k("leastrounds", 4))
			if waited > 0.25 {
				growth = k("impatient", 1.4)
			}
			if waited > k("provewait", 0.1) && f.fewest < f.provedAt {
				f.provedAt = f.fewest
				f.prove()
			}
		}
		step = min(step*growth, maxStep)
	}
	r.limits.Quick = true
	for i := 0; i < int(k("hardrounds", 6)) && f.overflow() > 0; i++ {
		step *= 1.6
		r.penalty, r.limits.Junctions = f.smoothPenalty(step, 1, ceiling), i == 5 && quickEffort < 1
		f.playRound(r)
	}
}
