package negotiate

import (
	"context"
	"math"

	"lambdaroute/router/internal/maze"
)

const (
	// firstCeiling, in tiles, is the longest detour that the first attempt will
	// trade for one wire of overflow. Each further attempt doubles it.
	firstCeiling = 100
	// stepsToCeiling keeps the step fine enough to tell routes apart.
	stepsToCeiling = 25
	// A round makes progress when overflow is this share below its last low.
	minProgress = 0.04
	// An attempt stalls after patience rounds without progress. A round that
	// visits at most fewNets is cheap: it searches harder and counts for less.
	// One that leaves a hopeless overflow counts for more.
	patience          = 12
	fewNets           = 200
	cheapRoundWait    = 0.25
	hopelessRoundWait = 3
	// hopelessOverflow, in wires, is too much to hope to clear once progress ends.
	hopelessOverflow = 500
	// impatientGrowth replaces a gentler growth of the step while nothing moves.
	impatientGrowth = 1.4
	// crowdedMargin, in tiles, bounds the windows of other rounds. Their searches
	// flood, since the distance to go says little where prices are high.
	crowdedMargin = 20
	// Those rounds move Steiner points only so often, at thrice the work.
	crowdedJunctionPeriod = 12
	// They also take no gain below this share of a step, which only stirs up others.
	crowdedGain = 0.3
	// Without progress, nets are mostly trading places. Each such round firms
	// the tariff to stop that, and past the maximum it goes soft again so that
	// they can push one another on.
	firming     = 1.3
	maxFirmness = 8
	// A stalled attempt ends by hardening the tariff, from a step to about the ceiling.
	hardeningRounds = 6
	hardening       = 1.6
	// Another attempt follows one that took off this share of the overflow, or
	// whose rounds are cheap. Up to the schedule's attempts, so does one that
	// leaves only a local trouble: localNets nets, or one in localShare.
	worthRepeating = 0.2
	localNets      = 2500
	localShare     = 20
	// keptPrice is the share of its prices that an attempt hands on. All of them
	// would lead back to the same routes.
	keptPrice = 0.5
	// maxAttempts is where windows span 640 tiles, and the ceiling 3,200.
	maxAttempts = 6
)

// force drives out the last overflow with prices that only rise, rerouting
// only what lies on overfull slots.
func (n *negotiation) force(ctx context.Context) {
	step := n.scale * n.plan.LastStep
	for attempt := 0; attempt < maxAttempts && n.market.overflow > 0 && ctx.Err() == nil; attempt++ {
		before := n.best.overflow
		n.attempt(ctx, step, 1<<attempt)
		gained := float64(n.best.overflow) <= (1-worthRepeating)*float64(before)
		local := len(n.visits) <= max(localNets, len(n.nets)/localShare) && attempt+1 < n.plan.Attempts
		if n.best.overflow == 0 || n.Hopeless || !gained && !local && len(n.visits) > fewNets {
			return
		}
		step = n.scale * math.Ldexp(firstCeiling/stepsToCeiling, attempt-1)
	}
}

// attempt raises prices until overflow is gone or stalls. Reach scales how far
// nets may go.
func (n *negotiation) attempt(ctx context.Context, step float64, reach int) {
	ceiling := n.scale * float64(firstCeiling*reach)
	maxStep := ceiling / stepsToCeiling
	r := &round{scope: markedNets, limits: maze.Limits{Marked: n.market.overfull}}
	play := func() {
		n.total++
		n.playRound(ctx, r)
	}
	least, waited, firmness := n.market.overflow, 0.0, 1.0
	for i := 0; n.market.overflow > 0 && waited < patience && ctx.Err() == nil; i++ {
		// Stiffness ends where a slope would come near the ceiling.
		r.tariff = smoothTariff(step*firmness, min(n.plan.Stiffness, max(maxStep/step, 1)), ceiling)
		if r.pricing = (pricing{keep: 1, up: float32(step)}); i == 0 && reach > 1 {
			r.pricing.keep = keptPrice
		}
		cheap := i > 0 && len(n.visits) <= fewNets
		r.limits.Margin, r.limits.MinGain, r.limits.Junctions = (baseMargin+i)*reach, balanceGain, true
		if !cheap {
			r.limits.MinGain = max(int64(crowdedGain*step*maze.Unit), balanceGain)
			r.limits.Margin = min(r.limits.Margin, crowdedMargin*reach)
			r.limits.Junctions = (i+1)%crowdedJunctionPeriod == 0 && !n.Hopeless
		}
		play()

		growth := n.plan.Growth
		if float64(n.market.overflow) < (1-minProgress)*float64(least) {
			least, waited = n.market.overflow, 0
		} else {
			if firmness *= firming; firmness > maxFirmness {
				firmness = 1
			}
			if waited += n.wait(cheap); waited > patience/4 {
				growth = impatientGrowth
			}
		}
		step = min(step*growth, maxStep)
	}
	for i := 0; i < hardeningRounds && n.market.overflow > 0; i++ {
		step *= hardening
		r.tariff, r.limits.Junctions = smoothTariff(step, 1, ceiling), i == hardeningRounds-1 && !n.Hopeless
		play()
	}
}

// wait returns how much patience a round without progress uses up.
func (n *negotiation) wait(cheap bool) float64 {
	switch {
	case n.Hopeless || n.market.overflow > hopelessOverflow*int64(n.market.ordinary[0]):
		return hopelessRoundWait
	case cheap:
		return cheapRoundWait
	}
	return 1
}
