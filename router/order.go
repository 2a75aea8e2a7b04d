package router

import (
	"math"
	"math/rand/v2"
	"slices"

	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tuning"
)

// fullRisk is a risk of 1 in the table. The sum over the largest grid fits 32 bits.
const fullRisk = 128

// order is the nets that wait for their first route.
type order struct {
	*run
	waiting []int32
	// risks is a summed-area table of each tile's worst risk, with a border of zeroes.
	risks []uint32
	// flexibilities and keys are by net.
	flexibilities []float64
	items         []uint64
	keys          []float32
}

func (r *run) newOrder() *order {
	o := &order{run: r, waiting: make([]int32, 0, len(r.nets)), keys: make([]float32, len(r.nets))}
	for _, place := range r.places {
		if place > 0 {
			o.waiting = append(o.waiting, place-1)
		}
	}
	switch r.options.Order {
	case OrderShortest:
		o.sortBy(func(net int) float64 { return r.nets[net].shape.tree.Length })
	case OrderRandom:
		rand.New(rand.NewPCG(r.options.Seed, 0)).Shuffle(len(o.waiting), func(i, j int) { o.waiting[i], o.waiting[j] = o.waiting[j], o.waiting[i] })
	}
	return o
}

// take removes and returns the nets of one of so many waves. The orders by
// flexibility rank them anew by how congested their regions now look.
func (o *order) take(wave, waves int) []int32 {
	if byFlexibility := o.options.Order == OrderLeastFlexible || o.options.Order == OrderMostFlexible; byFlexibility && wave*tuning.Rankings%waves < tuning.Rankings {
		if wave == 0 {
			o.refreshCosts()
			o.flexibilities = make([]float64, len(o.nets))
			o.team.For(len(o.nets), func(_, net int) { o.flexibilities[net] = flexibilityOf(&o.nets[net]) })
		}
		o.sumRisks()
		if o.options.Order == OrderLeastFlexible {
			o.sortBy(func(net int) float64 { return o.flexibilities[net] / o.riskAround(&o.nets[net]) })
		} else {
			o.sortBy(func(net int) float64 { return 1 / (o.flexibilities[net] * o.riskAround(&o.nets[net])) })
		}
	}
	next := o.waiting[:(len(o.waiting)+waves-wave-1)/(waves-wave)]
	o.waiting = o.waiting[len(next):]
	// A wave that fills many neighbourhoods takes them one by one.
	if len(next) > o.tuning.NeighbourhoodNets/tuning.WaveBatching {
		o.putInListOrder(next)
	}
	return next
}

// flexibilityOf is a net's polygon area over its length squared, which does not
// grow with size: a long, thin net has more to lose than a small square one.
// It is kept above 0 so that congestion ranks the rigid nets too.
func flexibilityOf(n *net) float64 {
	const rigid = 1e-4
	return n.shape.area/(n.shape.tree.Length*n.shape.tree.Length) + rigid
}

// sortBy sorts by a positive key. The bits of such floats are in the same order
// as their values.
func (o *order) sortBy(key func(net int) float64) {
	// Going through all nets as they lie in memory is quicker than picking out the waiting ones.
	o.team.For(len(o.keys), func(_, net int) { o.keys[net] = float32(key(net)) })
	o.sort(o.waiting, func(net int32) uint32 { return math.Float32bits(o.keys[net]) })
}

func (o *order) putInListOrder(nets []int32) {
	o.sort(nets, func(net int32) uint32 { return uint32(net) })
}

func (o *order) sort(nets []int32, key func(net int32) uint32) {
	o.items = slices.Grow(o.items[:0], 2*len(nets))[:2*len(nets)]
	items := o.items[:len(nets)]
	o.team.For(len(nets), func(_, i int) { items[i] = uint64(key(nets[i]))<<32 | uint64(nets[i]) })
	sortByKey(o.team, items, o.items[len(nets):])
	o.team.For(len(nets), func(_, i int) { nets[i] = int32(uint32(items[i])) })
}

func (o *order) sumRisks() {
	costs, certain := o.costs.Whole(), resource.CostOf(o.tuning.CertainOverflow)
	columns, perTile := o.planar.Columns, 2*o.planar.Depth
	if o.risks == nil {
		o.risks = make([]uint32, (columns+1)*(o.planar.Rows+1))
	}
	o.team.For(o.planar.Rows, func(_, y int) {
		row := uint32(0)
		for x := range columns {
			if worst := int64(slices.Max(costs[(y*columns+x)*perTile:][:perTile])); worst > 0 {
				row += uint32(min(worst, certain) * fullRisk / certain)
			}
			o.risks[(y+1)*(columns+1)+x+1] = row
		}
	})
	for i, below := range o.risks[:len(o.risks)-columns-1] {
		o.risks[i+columns+1] += below
	}
}

// riskAround returns the mean, over a net's bounding box, of each tile's worst risk.
func (o *order) riskAround(n *net) float64 {
	low, high := n.bounds()
	at := func(x, y int) uint32 { return o.risks[y*(o.planar.Columns+1)+x] }
	sum := at(high.X+1, high.Y+1) - at(low.X, high.Y+1) - at(high.X+1, low.Y) + at(low.X, low.Y)
	return tuning.CalmRisk + float64(sum)/float64(fullRisk*int64(high.X-low.X+1)*int64(high.Y-low.Y+1))
}
