package router

import (
	"math"
	"math/rand/v2"
	"slices"
)

// calmRisk is the risk of overflow below which a region counts as free, so
// that flexibility alone ranks the nets there.
const calmRisk = 0.05

// queue is the nets that wait for their first route.
type queue struct {
	run  *run
	nets []int32
	// risks is a summed-area table of the slots' costs, with a border of zeroes.
	risks []int64
	keys  []uint64
}

func (r *run) newQueue() *queue {
	q := &queue{run: r}
	for i, n := range r.nets {
		if n.shape != nil {
			q.nets = append(q.nets, int32(i))
		}
	}
	switch r.options.Order {
	case OrderShortest:
		q.sortBy(func(n *net) float64 { return n.shape.tree.Length })
	case OrderRandom:
		rand.New(rand.NewPCG(r.options.Seed, 0)).Shuffle(len(q.nets), func(i, j int) { q.nets[i], q.nets[j] = q.nets[j], q.nets[i] })
	}
	return q
}

// take removes and returns the next nets. The orders by flexibility rank them
// anew by how congested their regions now look.
func (q *queue) take(count int, f *forecast) []int32 {
	switch q.run.options.Order {
	case OrderLeastFlexible:
		q.sumRisks(f)
		q.sortBy(func(n *net) float64 { return flexibilityOf(n) / q.riskAround(n, f) })
	case OrderMostFlexible:
		q.sumRisks(f)
		q.sortBy(func(n *net) float64 { return 1 / (flexibilityOf(n) * q.riskAround(n, f)) })
	}
	next := q.nets[:count]
	q.nets = q.nets[count:]
	return next
}

// flexibilityOf is a net's polygon area over its length squared, which does not
// grow with size: a long, thin net has more to lose than a small square one.
// It is kept above 0 so that congestion ranks the rigid nets too.
func flexibilityOf(n *net) float64 {
	const rigid = 1e-4
	return n.shape.area/(n.shape.tree.Length*n.shape.tree.Length) + rigid
}

// sortBy sorts by a positive key, and among equals by net. The bits of such
// floats are in the same order as their values.
func (q *queue) sortBy(key func(*net) float64) {
	q.keys = q.keys[:0]
	for _, i := range q.nets {
		q.keys = append(q.keys, uint64(math.Float32bits(float32(key(&q.run.nets[i]))))<<32|uint64(i))
	}
	slices.Sort(q.keys)
	for i, k := range q.keys {
		q.nets[i] = int32(uint32(k))
	}
}

func (q *queue) sumRisks(f *forecast) {
	m := f.planar
	perTile, width := len(f.costs)/(m.Columns*m.Rows), m.Columns+1
	if q.risks == nil {
		q.risks = make([]int64, width*(m.Rows+1))
	}
	for y := range m.Rows {
		row := int64(0)
		for x := range m.Columns {
			row += int64(min(slices.Max(f.costs[(y*m.Columns+x)*perTile:][:perTile]), certainOverflowCost))
			q.risks[(y+1)*width+x+1] = q.risks[y*width+x+1] + row
		}
	}
}

// riskAround returns the mean, over a net's bounding box, of each tile's worst risk.
func (q *queue) riskAround(n *net, f *forecast) float64 {
	low, high := n.bounds()
	at := func(x, y int) int64 { return q.risks[y*(f.planar.Columns+1)+x] }
	sum := at(high.X+1, high.Y+1) - at(low.X, high.Y+1) - at(high.X+1, low.Y) + at(low.X, low.Y)
	return calmRisk + float64(sum)/certainOverflowCost/float64((high.X-low.X+1)*(high.Y-low.Y+1))
}
