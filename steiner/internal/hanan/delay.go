package hanan

import (
	"context"
	"math"
	"math/bits"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// Delay finds, among the shortest rectilinear trees, one with the least weighted
// sum of path lengths from the first terminal. Its Steiner points lie on the
// Hanan grid (the survey, Theorem 4.2).
//
// It is Dreyfus and Wagner's recurrence with a pair of costs. A wire adds to the
// second once for each sink beyond it, so that cost depends on the subset, and
// no graph with fixed weights can stand for it. For k terminals it takes
// O(3^k·k²) time. The zero value is ready, and reuses its memory.
type Delay struct {
	grid
	nodes     int
	tolerance float64
	// The tables have a row for each subset of the sinks, and in it an entry for
	// each crossing: the best tree for both.
	costs []cost
	// branch is the crossing at which that tree first branches or ends, and part
	// the subset on one side of a tree that branches at the crossing itself.
	branch, part []int32
	edges        []plane.Edge
}

type cost struct{ length, paths float64 }

func (c cost) beats(other cost, tolerance float64) bool {
	return c.length <= other.length+tolerance && (c.length < other.length-tolerance || c.paths < other.paths)
}

// Tree takes two distinct terminals or more, with a weight for each. Its edges
// may be bent. If ctx ends first, the error is that of ctx.
func (d *Delay) Tree(ctx context.Context, terminals []geometry.Point, weights []int) (network.Tree, error) {
	d.grid = newGrid(terminals)
	d.nodes, d.tolerance = len(d.xs)*len(d.ys), plane.NewFrame(2, terminals).Tolerance
	sets := 1 << (len(terminals) - 1)
	d.costs = scratch.Filled(d.costs, sets*d.nodes, cost{length: math.Inf(1)})
	d.branch, d.part = scratch.Resized(d.branch, sets*d.nodes), scratch.Filled(d.part, sets*d.nodes, 0)
	crossings := make([]int, len(terminals))
	for t, p := range terminals {
		crossings[t] = d.crossing(p)
	}
	load := make([]int, sets)
	for set := 1; set < sets; set++ {
		if err := ctx.Err(); err != nil {
			return network.Tree{}, err
		}
		sink, rest := bits.TrailingZeros(uint(set))+1, set&(set-1)
		load[set] = load[rest] + weights[sink]
		if rest == 0 {
			d.costs[set*d.nodes+crossings[sink]] = cost{}
		}
		for part := rest; part > 0; part = (part - 1) & rest {
			d.merge(set, part)
		}
		d.spread(set, float64(load[set]))
	}
	d.edges = d.edges[:0]
	d.follow(sets-1, crossings[0])
	return network.Extract(d.points(), crossings, d.edges), nil
}

func (d *Delay) merge(set, part int) {
	row, parts := d.costs[set*d.nodes:][:d.nodes], d.part[set*d.nodes:][:d.nodes]
	one, other := d.costs[part*d.nodes:][:d.nodes], d.costs[(set^part)*d.nodes:][:d.nodes]
	for v := range row {
		if both := (cost{one[v].length + other[v].length, one[v].paths + other[v].paths}); both.beats(row[v], d.tolerance) {
			row[v], parts[v] = both, int32(part)
		}
	}
}

// spread lets each tree of a set begin with a wire. One sweep each way is
// enough, as a shortest path need bend only once.
func (d *Delay) spread(set int, load float64) {
	row, branch := d.costs[set*d.nodes:][:d.nodes], d.branch[set*d.nodes:][:d.nodes]
	for v := range branch {
		branch[v] = int32(v)
	}
	extend := func(from, to int, length float64) {
		if longer := (cost{row[from].length + length, row[from].paths + float64(load*length)}); longer.beats(row[to], d.tolerance) {
			row[to], branch[to] = longer, branch[from]
		}
	}
	sweep := func(first, stride int, lines []float64) {
		for i := 1; i < len(lines); i++ {
			extend(first+(i-1)*stride, first+i*stride, lines[i]-lines[i-1])
		}
		for i := len(lines) - 1; i > 0; i-- {
			extend(first+i*stride, first+(i-1)*stride, lines[i]-lines[i-1])
		}
	}
	for y := range d.ys {
		sweep(y*len(d.xs), 1, d.xs)
	}
	for x := range d.xs {
		sweep(x, len(d.xs), d.ys)
	}
}

func (d *Delay) follow(set, from int) {
	to := int(d.branch[set*d.nodes+from])
	d.edges = append(d.edges, plane.Edge{A: from, B: to})
	if part := int(d.part[set*d.nodes+to]); part != 0 {
		d.follow(part, to)
		d.follow(set^part, to)
	}
}
