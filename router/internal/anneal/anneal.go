package anneal

import (
	"math"
	"math/rand/v2"
	"slices"

	"lambdaroute/internal/portable"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tuning"
)

const (
	// Rates of change are in fixed point, since they may be far below one unit of cost.
	rateBits = 8
	// mostPrice bounds prices and weights, far above what any option gains.
	mostPrice = 1 << 28
	noiseBits = 10
)

// gumbel has evenly spaced quantiles of Gumbel's distribution, in fixed point. The cheapest
// option after such noise is a sample of Boltzmann's distribution.
var gumbel = func() (quantiles [1 << noiseBits]int32) {
	for i := range quantiles {
		quantiles[i] = int32(-portable.Log(-portable.Log((float64(i)+0.5)/(1<<noiseBits))) * (1 << noiseBits))
	}
	return quantiles
}()

// annealer is the state of one run.
type annealer struct {
	*Problem
	random *rand.PCG
	// These are the climate's, as costs. The last two are rates.
	heat, penalty, rise, step, weigh int64

	// choices is by net, among all the problem's options, and cost is their sum.
	choices []int32
	cost    int64
	// live lists, from each net's first on, its liveCounts options that are worth a look.
	live, liveCounts []int32
	costs            []int64
	// isDue is by net: whether it can change a row that is out of balance.
	isDue              []bool
	rowFirsts, rowNets []int32
}

// Run returns an option for each net, counted from its own first. They are the cheapest that it has seen
// without overflow and below a bound, or else the last. It leaves the rows' prices and weights as they have come to be.
func Run(p *Problem, c *tuning.Climate, sweeps int, bound int64, seed uint64, stop func() bool) (choices []int32) {
	a := newAnnealer(p, c, seed)
	for sweep := 0; !stop(); sweep++ {
		if isLegal := a.movePrices(); isLegal && a.cost < bound {
			choices, bound = append(choices[:0], a.choices...), a.cost
		}
		if sweep == sweeps {
			break
		}
		for net, isDue := range a.isDue {
			switch {
			case sweep%tuning.ReviewEvery == 0:
				a.review(net)
			case a.liveCounts[net] > 1 && (isDue || (sweep+net)%tuning.CalmEvery == 0):
				a.choose(net)
			}
		}
	}
	if choices == nil {
		choices = a.choices
	}
	for net := range choices {
		choices[net] -= p.firsts[net]
	}
	return choices
}

func newAnnealer(p *Problem, c *tuning.Climate, seed uint64) *annealer {
	rate := func(tiles float64) int64 { return resource.CostOf(tiles * (1 << rateBits)) }
	a := &annealer{
		Problem: p, random: rand.NewPCG(seed, 0),
		heat: resource.CostOf(c.Heat), penalty: resource.CostOf(c.Penalty), rise: resource.CostOf(c.Rise), step: rate(c.Step), weigh: rate(c.Weigh),
		choices: slices.Clone(p.firsts[:p.nets()]), live: make([]int32, len(p.options)), liveCounts: make([]int32, p.nets()), isDue: make([]bool, p.nets()),
	}
	a.rowFirsts, a.rowNets = p.netsByRow()
	return a
}

// movePrices lets every row answer to its excess, and reports whether none has any.
func (a *annealer) movePrices() (isLegal bool) {
	const shift, mostImbalance = rateBits + wireBits, 2 * Wire
	decay := int64(math.Round(tuning.WeightDecay * (1 << shift)))
	isLegal, dither := true, int64(a.random.Uint64()>>(64-shift)) // It rounds up as often as a fraction says.
	rounded := func(x int64) int32 { return int32((x + dither) >> shift) }
	clear(a.isDue)
	for i := range a.Rows {
		r := &a.Rows[i]
		if r.Excess > 0 {
			r.Price = min(r.Price+rounded(a.step*int64(min(max(r.Excess, tuning.LeastExcess*Wire), mostImbalance))), mostPrice)
			r.Weight, isLegal = min(r.Weight+rounded(a.weigh*Wire), mostPrice), false
		} else {
			r.Price = max(r.Price+rounded(a.step*int64(max(r.Excess, -mostImbalance))), 0)
			r.Weight -= rounded(int64(r.Weight) * decay)
		}
		// A free track is worth filling where its price stands out from the noise.
		if r.Excess > 0 || r.Excess <= -Wire && int64(r.Price) > 2*a.heat {
			for _, net := range a.rowNets[a.rowFirsts[i]:a.rowFirsts[i+1]] {
				a.isDue[net] = true
			}
		}
	}
	return isLegal
}

// review has a net choose among all its options, and keeps those live that come near the chosen one.
func (a *annealer) review(net int) {
	first := a.firsts[net]
	live := a.live[first:a.firsts[net+1]]
	for i := range live {
		live[i] = first + int32(i)
	}
	a.liveCounts[net], a.costs = int32(len(live)), slices.Grow(a.costs[:0], len(live))[:len(live)]
	a.choose(net)
	limit := a.costs[a.choices[net]-first] + a.penalty + tuning.LiveHeats*a.heat
	a.liveCounts[net] = int32(len(slices.DeleteFunc(live, func(o int32) bool { return a.costs[o-first] > limit })))
}

// choose gives a net one of its live options at random, the cheaper the likelier.
func (a *annealer) choose(net int) {
	a.take(a.choices[net], -1)
	// An option's number is kept below its cost, so that the least is found without a branch.
	const numberBits = 16
	least, bits := int64(math.MaxInt64), a.random.Uint64()
	live := a.live[a.firsts[net]:][:a.liveCounts[net]]
	costs := a.costs[:len(live)]
	for i, o := range live {
		const multiplier = 6364136223846793005 // of Knuth's linear congruential generator
		costs[i], bits = a.costOf(&a.options[o]), bits*multiplier+1
		least = min(least, (costs[i]-a.heat*int64(gumbel[bits>>(64-noiseBits)])>>noiseBits)<<numberBits|int64(i))
	}
	a.choices[net] = live[least&(1<<numberBits-1)]
	a.take(a.choices[net], 1)
}

func (a *annealer) take(option, times int32) {
	o := &a.options[option]
	a.cost += int64(times) * o.cost
	for _, c := range a.changes[o.first:o.end] {
		a.Rows[c.row].Excess += times * c.amount
	}
}

// costOf returns what an option adds: its own cost, the price of its wires, and the penalty for overflow.
func (a *annealer) costOf(o *option) int64 {
	const free = -tuning.PricedRoom * Wire
	rows, penalty, rise := a.Rows, a.penalty, a.rise
	var cost int64
	for _, c := range a.changes[o.first:o.end] {
		r := &rows[c.row]
		before, after := int64(r.Excess), int64(r.Excess+c.amount)
		beyond := func(limit int64) int64 { return max(after, limit) - max(before, limit) }
		cost += int64(r.Price)*beyond(free) + (penalty+int64(r.Weight))*beyond(0) + rise*beyond(Wire)
	}
	return o.cost + cost>>wireBits
}
