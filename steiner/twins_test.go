package steiner

import (
	"math"
	"math/bits"
	"slices"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"lambdaroute/geometry"
)

// The functions here are slow and plain, for the fast ones to be held against.

// insertTerminal returns the topology with terminal t, out of n, joined to edge i.
func insertTerminal(edges []Edge, n, t, i int) []Edge {
	grown, steiner := slices.Clone(edges), n+t-2
	grown[i].B = steiner
	return append(grown, Edge{steiner, edges[i].B}, Edge{t, steiner})
}

func allTopologies(n int) [][]Edge {
	all := [][]Edge{{{0, 1}}}
	for t := 2; t < n; t++ {
		var next [][]Edge
		for _, edges := range all {
			for i := range edges {
				next = append(next, insertTerminal(edges, n, t, i))
			}
		}
		all = next
	}
	return all
}

// worth orders trees by length, and then by their number of full components.
type worth struct {
	length     float64
	components int
}

func (w worth) beats(other worth) bool {
	const tie = 1e-8
	return w.length < other.length-tie || (w.length < other.length+tie && w.components > other.components)
}

// shortestFullTree tries every full topology, and the cross.
func shortestFullTree(l geometry.Lambda, points []geometry.Point) float64 {
	best := math.Inf(1)
	for _, edges := range allTopologies(len(points)) {
		if tree, err := ForTopology(l, points, edges); err == nil {
			best = min(best, tree.Length)
		}
	}
	if len(points) == 4 {
		for i := range 3 {
			a, b, c, d := points[i], points[(i+1)%3], points[(i+2)%3], points[3]
			if sine := b.Sub(a).Cross(d.Sub(c)); math.Abs(sine) > 1e-9 {
				x := a.Add(b.Sub(a).Scale(c.Sub(a).Cross(d.Sub(c)) / sine))
				best = min(best, l.Distance(x, a)+l.Distance(x, b)+l.Distance(x, c)+l.Distance(x, d))
			}
		}
	}
	return best
}

// exhaustiveSearch takes each subset as a full tree, or splits it at a terminal.
func exhaustiveSearch(l geometry.Lambda, points []geometry.Point) worth {
	best := make([]worth, 1<<len(points))
	for set := uint(1); set < uint(len(best)); set++ {
		if bits.OnesCount(set) < 2 {
			continue
		}
		var subset []geometry.Point
		for i, p := range points {
			if set>>i&1 == 1 {
				subset = append(subset, p)
			}
		}
		best[set] = worth{shortestFullTree(l, subset), 1}
		for part := (set - 1) & set; part > 0; part = (part - 1) & set {
			for rest := part; rest > 0 && bits.OnesCount(part) > 1; rest &= rest - 1 {
				a, b := best[part], best[set&^part|rest&-rest]
				if both := (worth{a.length + b.length, a.components + b.components}); both.beats(best[set]) {
					best[set] = both
				}
			}
		}
	}
	return best[len(best)-1]
}

// dreyfusWagner returns the length of a shortest tree on the unit grid, where
// open tells whether the link with a given midpoint may be used.
func dreyfusWagner(side int, terminals []geometry.Point, open func(geometry.Point) bool) float64 {
	var links []Edge
	for v := range side * side {
		x, y := float64(v%side), float64(v/side)
		if v%side < side-1 && open(geometry.Point{X: x + 0.5, Y: y}) {
			links = append(links, Edge{v, v + 1})
		}
		if v/side < side-1 && open(geometry.Point{X: x, Y: y + 0.5}) {
			links = append(links, Edge{v, v + side})
		}
	}
	const far = 1 << 20
	cost := make([][]int, 1<<len(terminals))
	for set := 1; set < len(cost); set++ {
		c := slices.Repeat([]int{far}, side*side)
		if set&(set-1) == 0 {
			p := terminals[bits.TrailingZeros(uint(set))]
			c[int(p.Y)*side+int(p.X)] = 0
		}
		for part := (set - 1) & set; part > set&^part; part = (part - 1) & set {
			for v := range c {
				c[v] = min(c[v], cost[part][v]+cost[set&^part][v])
			}
		}
		for changed := true; changed; {
			changed = false
			for _, e := range links {
				if limit := min(c[e.A], c[e.B]) + 1; max(c[e.A], c[e.B]) > limit {
					c[e.A], c[e.B], changed = min(c[e.A], limit), min(c[e.B], limit), true
				}
			}
		}
		cost[set] = c
	}
	return float64(slices.Min(cost[len(cost)-1]))
}

// linearProgram returns the least length of a topology (the survey's section
// 3.1), with each edge as a sum of legal vectors. Taking the Steiner points out
// leaves one equation per axis for the path from terminal 0 to each other one.
func linearProgram(t require.TestingT, l geometry.Lambda, terminals []geometry.Point, edges []Edge) float64 {
	directions := 2 * int(l)
	a := mat.NewDense(2*len(terminals)-2, directions*len(edges), nil)
	b := make([]float64, 2*len(terminals)-2)
	var walk func(at, from int, path []int)
	walk = func(at, from int, path []int) {
		if at > 0 && at < len(terminals) {
			v := terminals[at].Sub(terminals[0])
			b[2*at-2], b[2*at-1] = v.X, v.Y
			for _, i := range path {
				for k := range directions {
					a.Set(2*at-2, i*directions+k, l.Direction(k).X)
					a.Set(2*at-1, i*directions+k, l.Direction(k).Y)
				}
			}
		}
		for i, e := range edges {
			if (e.A == at || e.B == at) && e.A+e.B-at != from {
				walk(e.A+e.B-at, at, append(path, i))
			}
		}
	}
	walk(0, -1, nil)
	// A start in which each terminal's own edge does all the work spares gonum its first phase.
	var basis []int
	for i, e := range edges {
		if leaf := min(e.A, e.B); leaf > 0 && leaf < len(terminals) {
			k, _, _ := l.Split(terminals[leaf].Sub(terminals[0]))
			basis = append(basis, i*directions+k, i*directions+(k+1)%directions)
		}
	}
	length, _, err := lp.Simplex(slices.Repeat([]float64{1}, directions*len(edges)), a, b, 1e-10, basis)
	require.NoError(t, err)
	return length
}

func prim(l geometry.Lambda, points []geometry.Point) (length float64) {
	rest, gaps := slices.Clone(points), slices.Repeat([]float64{math.Inf(1)}, len(points))
	for gaps[0] = 0; len(rest) > 0; {
		i := slices.Index(gaps, slices.Min(gaps))
		p := rest[i]
		length += gaps[i]
		rest, gaps = slices.Delete(rest, i, i+1), slices.Delete(gaps, i, i+1)
		for j, q := range rest {
			gaps[j] = min(gaps[j], l.Distance(p, q))
		}
	}
	return length
}
