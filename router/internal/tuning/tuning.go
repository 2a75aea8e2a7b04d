// Package tuning holds the values that steer the search. They were measured on
// the ISPD98 circuits, flat and on six layers, with capacity as given and cut by a
// tenth, and on the converted chips. Costs and lengths are in tiles.
package tuning

import (
	"iter"

	"lambdaroute/internal/parallel"
)

// Values is everything that a run's search is tuned by.
type Values struct {
	// Waves is how often the pattern stage brings its estimate up to date.
	Waves int
	// PlacingWaves is the same for layer assignment and its history costs.
	PlacingWaves int
	// Breaks is the most Z shapes that are tried for each leg of an edge.
	Breaks int
	// Dodging discounts the waiting wire, some of which will avoid a full side.
	// 0.7 to 0.8 leaves 2% less overflow than 1.
	Dodging float64
	// CertainOverflow is what a pattern pays for a side that is sure to overflow:
	// what negotiation will pay for the smallest detour.
	CertainOverflow float64
	// A risk below NegligibleRisk counts as none, so that calm regions cost no search.
	NegligibleRisk float64

	// NeighbourhoodNets are worked on before the next ones, so that their slots and
	// trees stay in the cache. They are dealt out over Batches, whose nets do not see
	// one another's changes: fewer batches waste more work, and more wait more.
	NeighbourhoodNets, Batches int

	// A net is long if the sides of its box add up to LongExtent tiles.
	LongExtent int
	Regions    Regions

	// Penalty, Rise and Relief are those of a slot's cost, as shares of the history
	// step. A cost that is nearly smooth across the capacity lets a net push another
	// out, so that room is handed along a crowded region; a high penalty costs 1% of wire.
	Penalty, Rise, Relief float64
	// MostImbalance, in wires, bounds how far one round moves a history cost, so
	// that a crowded start does not overshoot.
	MostImbalance float64
	// ReserveDetour is the cost of a reserved track to the maze. At 1, designs with
	// long wires get over 3% longer. ReserveClimb is its cost to the last layer
	// assignment: more than the four vias that take a wire two layers up.
	ReserveDetour, ReserveClimb float64

	// Margin is how far a search may stray, which is enough for most detours.
	// Forcing widens it by a tile a round, up to WidestMargin.
	Margin, WidestMargin int

	// Scarcity is the worth, in vias, of a track below a layer that all wires must
	// use. From 1 to 2 makes no difference. Inherited is the share of the plane's
	// history costs that the layers start from; those overshoot, and 0.9 costs 0.1%.
	Scarcity, Inherited float64

	// Steep is, under a score, the cost of an overfull slot at which its nets look for
	// other routes at any effort, in up to SteepRounds rounds. An exponential that is
	// left alone there outweighs the rest of the chip.
	Steep       float64
	SteepRounds int

	Samplings Samplings

	Stall Stall
	// Quick is how effort fast clears overflow. The other efforts do the same first,
	// so that they have as good a routing to hand out when they are cut short.
	Quick Force
	// Planar and Layers are the schedules in the plane and on a taller stack.
	Planar, Layers Schedule
	// Liquid is that of the stage which lays liquid wires.
	Liquid Schedule
}

// Regions says how the die is cut up for threads that each own a part.
type Regions struct {
	// Wanted is enough regions to keep 16 threads evenly busy. A side under LeastSide, in tiles,
	// would hold too few nets. A die with under Fewest regions gets none.
	Wanted, LeastSide, Fewest int
}

// Schedule says how much work to spend on a store.
type Schedule struct {
	// Balance is the number of rounds in which history costs move both ways and
	// every net may answer. Smaller steps over more rounds give shorter wire.
	Balance int
	// Step is what a wire of overflow adds to a history cost in the first of them,
	// and LastStep in the last.
	Step, LastStep float64
	// Stiffness multiplies Rise and Relief. It calms the rounds, which pays when there are many.
	Stiffness float64
	// Steiner points move every JunctionEvery-th round, and the proposer is asked
	// every ProposeEvery-th. For both, 0 is never.
	JunctionEvery, ProposeEvery int
	// Liquid wires are offered before every LiquidEvery-th round.
	LiquidEvery int
	// Rest lets a net whose searches keep failing skip up to 2^Rest rounds.
	Rest int
	// Annealing follows balancing.
	Annealing Annealing
	// Force clears what overflow is left.
	Force Force
	// Polish is the number of last rounds, without history costs and with overflow forbidden.
	Polish int
	// PolishProposes asks the proposer in those too, which gives nets their first trees back.
	PolishProposes bool
	// Exact gives small nets their cheapest trees when balancing ends, and in polishing.
	Exact bool
	// MovedOnly polishes no net that has kept its first route.
	MovedOnly bool
	// Direct balances at once, without clearing the overflow by Quick first.
	Direct bool
}

// Force says how history costs rise until overflow is gone.
type Force struct {
	// Step is that of the first round, and Growth its factor from round to round.
	Step, Growth, Stiffness float64
	// Budget is the effort, in rounds over all nets, after which no more attempts
	// are made if the overflow has not fallen.
	Budget float64
	// Compound is the share by which an overfull slot's prices grow in a round, besides
	// the step. It lets the step stay fine for fresh overflow while stubborn overflow gets dear.
	Compound float64
	// Onward spares the first attempt the search for paths that turn back.
	Onward bool
	// MostRounds ends it in any case, unless it is 0.
	MostRounds int
}

// Stall says when forcing has stalled, and what it tries then.
type Stall struct {
	// Where Weight is set, an overfull slot's history cost rises by only Use times the
	// step, and its weight by Weight times. Fractions of wires pack far better so, since
	// it stays cheap to fill the room that there is.
	Use, Weight float64
	// Steiner points move every JunctionEvery-th round, since that takes thrice the work.
	JunctionEvery int
	// Ceiling is the longest detour that the first attempt trades for a wire of
	// overflow, and each further one doubles it. It takes that attempt at least
	// StepsToCeiling steps to get there.
	Ceiling, StepsToCeiling float64
	// Progress is the share by which overflow must fall to count as falling.
	// WidespreadProgress is that while it is widespread, when rounds are dear and hope is small.
	Progress, WidespreadProgress float64
	// An attempt ends when it has gone without progress for an effort of Patience,
	// or for Rounds rounds. With only LastOverflow left, it waits for LastRounds if that is more.
	Patience, Rounds, LastRounds float64
	// LeastGain is the share of a step that a change must save. Smaller ones only
	// stir up other nets, and take a quarter more time.
	LeastGain float64
	// Without progress, nets are mostly trading places. Each such round multiplies
	// the penalty by Firming, and past Firmest it goes soft again so that they can
	// push one another on. Without this, tight circuits end 1.4% longer.
	Firming, Firmest float64
	// An attempt ends with HardeningRounds, each multiplying the penalty by
	// Hardening. They take up to a quarter off an overflow that stays.
	HardeningRounds int
	Hardening       float64
	// Rounds of less effort than Cheap also move Steiner points, and search exactly.
	// From the second attempt on, that holds for those below LaterCheap.
	Cheap, LaterCheap float64
	// A new penalty takes a pass over all slots. A round with a visit for fewer than one in
	// SlotsPerVisit of them keeps the old one, until the new one is over HeldWithin times that.
	SlotsPerVisit int
	HeldWithin    float32
	// ProveAfter is the share of its patience after which an attempt looks for a proof.
	// Overflow that will go mostly does so sooner.
	ProveAfter float64
	// Widespread is the overflow, for each net, at which balancing is not worth starting.
	Widespread float64
}

// Effort trades time for wirelength.
type Effort uint8

// The efforts.
const (
	Fast Effort = iota
	Normal
	High
)

// Case is what the values depend on.
type Case struct {
	Effort Effort
	// Slanted is λ > 2 or exact pins, where wires take fractions of slots. Many is λ > 4.
	Slanted, Many bool
	// Exact says that pins stand at their true positions.
	Exact bool
	// OnCentres says that all orientations lead from tile centre to tile centre, as at
	// λ = 4 on square tiles. Charges are then whole wires and halves.
	OnCentres bool
	// Scarce says that a slanted orientation has few tracks, by ScarceShare.
	Scarce bool
	// HasAxes says that λ is even, so that nets can take their rectilinear trees.
	HasAxes    bool
	PricesVias bool
	// Layered says that vias cost, and that negotiation goes on from the plane to a taller stack.
	Layered bool
	// ChargesVias says that vias take tracks, and Scored that the aim is a congestion score.
	ChargesVias, Scored bool
	// Resumed says that the run starts from a routing, and Mending that only a few nets need new routes there.
	Resumed, Mending bool
	// Nets counts those of the circuit.
	Nets int
	// Stacked says that the stack is not its own plane.
	Stacked bool
}

// For returns the values for a case.
func For(c Case) *Values {
	v := &Values{
		Waves: 16, PlacingWaves: 16, Breaks: 16, Dodging: 0.8, CertainOverflow: 2, NegligibleRisk: 0.004,
		NeighbourhoodNets: 1 << 14, Batches: 64,
		Regions: Regions{Wanted: 100, LeastSide: 48, Fewest: 16},
		Penalty: 0.3, Rise: 0.4, Relief: 0.6, MostImbalance: 3, ReserveDetour: 0.75, ReserveClimb: 4.5,
		Margin: 4, WidestMargin: 20, Scarcity: 1.5, Inherited: 0.25,
		Samplings: defaultSamplings(),
		Stall: Stall{
			JunctionEvery: 8,
			Ceiling:       100, StepsToCeiling: FewestStepsToCeiling, Progress: 0.04, WidespreadProgress: 0.04, Patience: 3, Rounds: 48, LeastGain: 0.3,
			Firming: 1.3, Firmest: 8, HardeningRounds: 6, Hardening: 1.6, Cheap: 0.08, LaterCheap: 0.08, ProveAfter: 0.1, Widespread: 0.02,
		},
		Quick:  Force{Step: 0.7, Growth: 1.2, Stiffness: 2, Budget: 4},
		Planar: planarSchedule(c.Effort), Layers: layersSchedule(c.Effort),
	}
	if c.Slanted {
		v.slant(c)
	} else {
		v.straighten(c)
	}
	if c.Exact {
		// Between tile centres there are too few short jogs for this to pay.
		v.Liquid = Schedule{
			Balance: [...]int{Fast: 0, Normal: 12, High: 24}[c.Effort], Step: 0.3, LastStep: 0.1, Stiffness: 2, ProposeEvery: 1, LiquidEvery: 2, Rest: 4,
			Force: Force{Step: 0.15, Growth: 1.3, Stiffness: 3, Budget: 4},
		}
	}
	if c.Mending {
		v.mend()
	}
	if c.Scored {
		// There is no reserve, and the slots' own costs do the work of history costs.
		v.Steep, v.SteepRounds, v.ReserveClimb, v.Scarcity, v.Inherited = 5, 3, 0, 0, 0
	}
	switch {
	case c.Scored && c.Stacked:
		// The score has no overflow to clear, so every round is a plain descent.
		v.Planar, v.Layers, v.Margin = Schedule{}, [...]Schedule{Fast: {}, Normal: {Polish: 1}, High: {Polish: 4, JunctionEvery: 1, PolishProposes: true}}[c.Effort], 2
	case c.Layered:
		v.Planar = Schedule{} // The layers redo all that more work in the plane would achieve.
		if c.ChargesVias && (!c.Slanted || c.Effort != Normal) {
			v.Layers.Balance = v.Layers.Balance * 2 / 5 // A round takes that much longer.
		}
	default:
		v.Layers.Balance, v.Layers.Polish = 0, 0 // The plane has settled the length, and nothing else counts.
	}
	return v
}

func planarSchedule(effort Effort) Schedule {
	return [...]Schedule{
		Fast: {Polish: 1},
		Normal: {
			Balance: 16, Step: 0.15, LastStep: 0.25, Stiffness: 3, JunctionEvery: 8, ProposeEvery: 8, Rest: 3,
			Force: Force{Step: 0.25, Growth: 1.12, Stiffness: 3, Budget: 12}, Polish: 1,
		},
		High: {
			Balance: 160, Step: 0.12, LastStep: 0.12, Stiffness: 4, JunctionEvery: 3, ProposeEvery: 5, Rest: 2,
			Force: Force{Step: 0.12, Growth: 1.04, Stiffness: 4, Budget: 40}, Polish: 2, Exact: true,
		},
	}[effort]
}

func layersSchedule(effort Effort) Schedule {
	return [...]Schedule{
		Fast: {Force: Force{Step: 0.7, Growth: 1.2, Stiffness: 1, Budget: 4}, Polish: 1},
		Normal: {
			Balance: 5, Step: 0.25, LastStep: 0.4, Stiffness: 3, Rest: 2,
			Force: Force{Step: 0.4, Growth: 1.2, Stiffness: 3, Budget: 12}, Polish: 1,
		},
		High: {
			Balance: 32, Step: 0.15, LastStep: 0.2, Stiffness: 3, JunctionEvery: 6, ProposeEvery: 4, Rest: 2,
			Force: Force{Step: 0.2, Growth: 1.08, Stiffness: 3, Budget: 40}, Polish: 2,
		},
	}[effort]
}

// DealWave returns the batches of a wave of nets that get their first routes.
func (v *Values) DealWave(nets []int32) iter.Seq[[]int32] {
	return parallel.Deal(nets, v.NeighbourhoodNets/WaveBatching, v.Batches/WaveBatching, nil)
}
