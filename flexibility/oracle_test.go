package flexibility_test

import (
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

const pivotTolerance = 1e-9

// oracle is the linear program of a full topology, held at its optimal length.
// It knows nothing of direction sets. A variable is the wire that one edge has
// in one direction, and two rows per terminal make the wires reach it from
// terminal 0.
//
// It pivots by Bland's rule on a tableau of its own, because these programs
// are highly degenerate and are solved again for hundreds of objectives.
type oracle struct {
	lambda geometry.Lambda
	tree   steiner.Tree
	// parentEdge leads from each point towards terminal 0, and parent is its other end.
	parentEdge, parent []int
	rows               [][]float64 // the last column is the right-hand side
	basis              []int
	// barred marks the variables that would make the tree longer.
	barred []bool
	length float64
}

func newOracle(lambda geometry.Lambda, tree steiner.Tree) *oracle {
	o := &oracle{lambda: lambda, tree: tree, parentEdge: make([]int, len(tree.Points)), parent: make([]int, len(tree.Points))}
	o.orient(0, -1)
	columns := o.column(len(tree.Edges), 0)
	o.barred = make([]bool, columns)
	for t := 1; t < tree.Terminals; t++ {
		v := tree.Points[t].Sub(tree.Points[0])
		o.rows = append(o.rows, append(o.position(t, geometry.Point{X: 1}), v.X), append(o.position(t, geometry.Point{Y: 1}), v.Y))
		// Start with all Steiner points on terminal 0.
		k, _, _ := lambda.Split(v)
		first, second := o.column(o.parentEdge[t], k), o.column(o.parentEdge[t], (k+1)%(2*int(lambda)))
		x := len(o.rows) - 2
		if math.Abs(o.rows[x][first]) < 0.5 {
			first, second = second, first
		}
		if math.Abs(o.rows[x][first]) < pivotTolerance {
			first, second = second, first
		}
		o.basis = append(o.basis, 0, 0)
		o.pivot(x, first)
		o.pivot(x+1, second)
	}
	cost := slices.Repeat([]float64{-1}, columns)
	o.length = -o.maximise(cost)
	for j := range o.barred {
		o.barred[j] = o.gain(cost, j) < -pivotTolerance
	}
	return o
}

func (o *oracle) orient(v, from int) {
	for e, edge := range o.tree.Edges {
		if e != from && (edge.A == v || edge.B == v) {
			child := edge.A + edge.B - v
			o.parent[child], o.parentEdge[child] = v, e
			o.orient(child, e)
		}
	}
}

func (o *oracle) column(e, direction int) int { return e*2*int(o.lambda) + direction }

// position returns the linear form that gives w·(point v − terminal 0).
func (o *oracle) position(v int, w geometry.Point) []float64 {
	form := make([]float64, len(o.barred))
	for ; v != 0; v = o.parent[v] {
		for k := range 2 * int(o.lambda) {
			form[o.column(o.parentEdge[v], k)] = w.Dot(o.lambda.Direction(k))
		}
	}
	return form
}

func (o *oracle) pivot(i, j int) {
	row, scale := o.rows[i], o.rows[i][j]
	for c := range row {
		row[c] /= scale
	}
	for r, other := range o.rows {
		if factor := other[j]; r != i && factor != 0 {
			for c := range other {
				other[c] -= factor * row[c]
			}
		}
	}
	o.basis[i] = j
}

func (o *oracle) gain(objective []float64, j int) float64 {
	gain := objective[j]
	for i, row := range o.rows {
		gain -= objective[o.basis[i]] * row[j]
	}
	return gain
}

func (o *oracle) maximise(objective []float64) float64 {
	last := len(objective)
	for j := 0; j < last; j++ {
		if o.barred[j] || o.gain(objective, j) <= pivotTolerance {
			continue
		}
		leaving, least := -1, math.Inf(1)
		for i, row := range o.rows {
			if row[j] <= pivotTolerance {
				continue
			}
			if ratio := row[last] / row[j]; ratio < least-pivotTolerance || ratio < least+pivotTolerance && o.basis[i] < o.basis[leaving] {
				leaving, least = i, ratio
			}
		}
		o.pivot(leaving, j)
		j = -1
	}
	return o.value(objective)
}

func (o *oracle) value(form []float64) float64 {
	sum := 0.0
	for i, row := range o.rows {
		sum += form[o.basis[i]] * row[len(form)]
	}
	return sum
}

// current returns the shortest tree that the last objective led to.
func (o *oracle) current() steiner.Tree {
	tree := o.tree
	tree.Points, tree.Length = slices.Clone(tree.Points), o.length
	for v := tree.Terminals; v < len(tree.Points); v++ {
		offset := geometry.Point{X: o.value(o.position(v, geometry.Point{X: 1})), Y: o.value(o.position(v, geometry.Point{Y: 1}))}
		tree.Points[v] = tree.Points[0].Add(offset)
	}
	return tree
}

// pointExtreme returns the greatest w·v over all shortest trees.
func (o *oracle) pointExtreme(v int, w geometry.Point) float64 {
	return w.Dot(o.tree.Points[0]) + o.maximise(o.position(v, w))
}

// edgeExtreme does the same for any point of an edge, which gets furthest by
// laying first the wire that advances along w.
func (o *oracle) edgeExtreme(e int, w geometry.Point) float64 {
	start := o.tree.Edges[e].A
	if start != 0 && o.parentEdge[start] == e {
		start = o.tree.Edges[e].B
	}
	form := o.position(start, w)
	for k := range 2 * int(o.lambda) {
		form[o.column(e, k)] = max(0, w.Dot(o.lambda.Direction(k)))
	}
	return w.Dot(o.tree.Points[0]) + o.maximise(form)
}

// shortestEdge returns the least length of any edge in any shortest tree.
func (o *oracle) shortestEdge() float64 {
	least := math.Inf(1)
	for e := range o.tree.Edges {
		form := make([]float64, len(o.barred))
		for k := range 2 * int(o.lambda) {
			form[o.column(e, k)] = -1
		}
		least = min(least, -o.maximise(form))
	}
	return least
}

// reaches reports whether edge e passes through q in some shortest tree: then
// q can be joined to that edge as a further terminal at no cost.
func (o *oracle) reaches(e int, q geometry.Point) bool {
	n := o.tree.Terminals
	shift := func(v int) int {
		if v >= n {
			return v + 1
		}
		return v
	}
	with := steiner.Tree{Points: append(slices.Insert(slices.Clone(o.tree.Points), n, q), q), Terminals: n + 1}
	joint := len(with.Points) - 1
	for i, edge := range o.tree.Edges {
		a, b := shift(edge.A), shift(edge.B)
		if i == e {
			with.Edges = append(with.Edges, steiner.Edge{A: a, B: joint}, steiner.Edge{A: n, B: joint})
			a = joint
		}
		with.Edges = append(with.Edges, steiner.Edge{A: a, B: b})
	}
	return newOracle(o.lambda, with).length <= o.length+tolerance
}
