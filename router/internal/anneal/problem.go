// Package anneal chooses one option for each net, at the least cost in all, so that no
// slot overflows. It knows nothing of geometry: an option is a cost and some changes in demand.
//
// Judging an option takes a hundredth of the time of a search for it, so the nets can
// answer one another, and the slots' prices can answer them, thousands of times.
package anneal

import "lambdaroute/internal/resource"

const (
	wireBits = 10
	// Wire is one ordinary wire, in the unit of amounts.
	Wire = 1 << wireBits
	// MostAmount bounds amounts and excesses either way, which keeps all sums in range.
	MostAmount = 1 << 20
)

// Problem is built net by net. Each starts with option 0, which changes and costs nothing.
type Problem struct {
	Rows []Row
	// The options of net i are options[firsts[i]:firsts[i+1]].
	firsts  []int32
	options []option
	changes []change
}

// Row is a slot that the options could overfill. Costs are those of package resource.
type Row struct {
	// Excess is its demand less its capacity.
	Excess int32
	// Every wire pays Price, and a wire of overflow Weight besides.
	Price, Weight int32
}

// PriceOf returns a price or a weight of so many tiles.
func PriceOf(tiles float32) int32 { return int32(min(tiles*resource.Unit, mostPrice)) }

type change struct{ row, amount int32 }

// option has changes[first:end].
type option struct {
	cost       int64
	first, end int32
}

// Reset empties the problem, and keeps its memory.
func (p *Problem) Reset() { *p = Problem{p.Rows[:0], p.firsts[:0], p.options[:0], p.changes[:0]} }

// AddNet starts the options of another net.
func (p *Problem) AddNet() {
	p.firsts = append(p.firsts[:p.nets()], int32(len(p.options)), int32(len(p.options)))
	p.CloseOption(0)
}

// AddChange adds to the option at hand, which must not change that row yet.
func (p *Problem) AddChange(row, amount int32) { p.changes = append(p.changes, change{row, amount}) }

// CloseOption ends the option at hand.
func (p *Problem) CloseOption(cost int64) {
	o := option{cost: cost, end: int32(len(p.changes))}
	if len(p.options) > 0 {
		o.first = p.options[len(p.options)-1].end
	}
	p.options = append(p.options, o)
	p.firsts[p.nets()]++
}

func (p *Problem) nets() int { return max(len(p.firsts)-1, 0) }

// netsByRow lists, for each row, the nets that can change it: nets[firsts[row]:firsts[row+1]].
func (p *Problem) netsByRow() (firsts, nets []int32) {
	firsts = make([]int32, len(p.Rows)+2)
	eachPair := func(do func(row, net int32)) {
		latest := make([]int32, len(p.Rows))
		for net := range int32(p.nets()) {
			for _, c := range p.changes[p.options[p.firsts[net]].first:p.options[p.firsts[net+1]-1].end] {
				if latest[c.row] != net+1 {
					latest[c.row] = net + 1
					do(c.row, net)
				}
			}
		}
	}
	eachPair(func(row, _ int32) { firsts[row+2]++ })
	for row := range p.Rows {
		firsts[row+2] += firsts[row+1]
	}
	nets = make([]int32, firsts[len(p.Rows)+1])
	eachPair(func(row, net int32) {
		nets[firsts[row+1]] = net
		firsts[row+1]++
	})
	return firsts, nets
}
