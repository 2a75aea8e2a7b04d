package tuning

import "lambdaroute/internal/portable"

// Annealing says how long nets choose among the trees that they have had.
type Annealing struct {
	// Attempts each cool the routing in so many Cycles, and end by forcing. Those that follow
	// have the trees at hand which forcing needed, and find cheaper ways to fit them in.
	Attempts, Cycles int
	// Patience is the attempts in a row that may bring nothing.
	Patience int
	// ExactEvery-th cycle also gives its nets the exact search.
	ExactEvery int
	// Sweeps is how often a net may choose in one cycle.
	Sweeps int
	// The climate goes from Warm to Mild over the share Turn of the cycles, and then to Cold.
	// Until Turn the prices settle; after it the overflow is squeezed out.
	Warm, Mild, Cold Climate
	Turn             float64
	// Relief is that of the maze's penalty. With little, it also finds trees that only fit once others have moved.
	Relief float64
}

// Climate is what holds during one cycle. All are in tiles.
type Climate struct {
	// Heat is the temperature: the loss that a net takes on fairly often.
	Heat float64
	// Penalty is paid for each wire of overflow, and Rise besides for each after a slot's first.
	Penalty, Rise float64
	// In one sweep, Step is what a wire of excess or of room moves a price by, and Weigh is
	// what is added to the weight of an overfull slot.
	Step, Weigh float64
}

// These are the same in every annealing.
const (
	// PoolSize is the most trees that a net chooses among.
	PoolSize = 24
	// A net looks at all of them in every ReviewEvery-th sweep. In between, it leaves out those
	// that were dearer than its choice by the penalty and LiveHeats times the heat.
	ReviewEvery = 16
	LiveHeats   = 7
	// A net that cannot change a slot which is out of balance chooses only in every CalmEvery-th sweep.
	CalmEvery = 4
	// A slot with more than PricedRoom wires of room is free, whatever its price.
	PricedRoom = 3
	// WeightDecay is the share of its weight that a slot without overflow loses in a sweep.
	WeightDecay = 0.03
	// Every FullEvery-th cycle searches for all nets, and not only for those on overfull slots.
	FullEvery = 6
	// CoolingMargin, in tiles, is how much further searches stray by the last cycle.
	CoolingMargin = 6
)

// annealingFor gives a circuit the more work the less that costs.
func annealingFor(c Case) Annealing {
	perNet := func(total, least, most int) int { return min(max(total/max(c.Nets, 1), least), most) }
	a := Annealing{
		Attempts: perNet(120_000, 4, 30), Patience: perNet(4000, 3, 10), Cycles: 20, Sweeps: 150, ExactEvery: 3, Turn: 0.6, Relief: 0.05,
		Warm: Climate{Heat: 0.2, Penalty: 0.15, Rise: 0.3, Step: 0.03, Weigh: 0.001},
		Mild: Climate{Heat: 0.15, Penalty: 0.6, Rise: 0.6, Step: 0.02, Weigh: 0.01},
		Cold: Climate{Heat: 0.15, Penalty: 3, Rise: 1, Step: 0.003, Weigh: 0.2},
	}
	if c.Layered {
		// Most nets have a choice of layers, so a sweep takes ten times as long. The exact search gains nothing.
		a.Attempts, a.Cycles, a.Sweeps, a.ExactEvery = perNet(20_000, 1, 4), perNet(1_000_000, 18, 28), 100, 0
		// The prices of layers are smaller than those of detours, and so take a finer touch.
		a.Warm.Heat, a.Mild.Heat, a.Cold.Heat = 0.14, 0.1, 0.1
		a.Warm.Step, a.Mild.Step, a.Mild.Penalty, a.Cold.Penalty = 0.015, 0.012, 0.4, 2
	}
	return a
}

// At returns the climate of a cycle, times a scale.
func (a *Annealing) At(cycle int, scale float64) Climate {
	from, to, share := &a.Warm, &a.Mild, float64(cycle)/float64(a.Cycles-1)/a.Turn
	if share > 1 {
		from, to, share = &a.Mild, &a.Cold, (share-1)*a.Turn/(1-a.Turn)
	}
	between := func(x, y float64) float64 { return scale * x * portable.Pow(y/x, share) }
	return Climate{
		between(from.Heat, to.Heat), between(from.Penalty, to.Penalty), between(from.Rise, to.Rise),
		between(from.Step, to.Step), between(from.Weigh, to.Weigh),
	}
}
