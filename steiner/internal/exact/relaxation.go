package exact

import (
	"math"

	"lambdaroute/steiner/internal/fulltree"
	"lambdaroute/steiner/internal/scratch"
)

// relaxation is the linear program for a spanning tree in the hypergraph whose
// vertices are the groups and whose edges are the candidates. Candidate F is
// chosen to the degree x(F), and for each set S of groups there is the subtour
// constraint
//
//	Σ max(|F ∩ S| − 1, 0) · x(F) + slack(S) = |S| − 1,
//
// where the set of all groups has no slack. Only the few that matter are ever
// written down. The variables are the candidates and then the slacks.
type relaxation struct {
	simplex
	*fulltree.Instance
	trees    []fulltree.FullTree
	costs    []float64
	touching [][]int // the candidates at each group
	// cuts has the groups of each slack's set, and unused the slacks that are free.
	cuts   [][]int
	unused []int
	// The first sets are the clusters of Kruskal's algorithm, as a binary tree
	// over the groups: cluster i is node groups + i, and spanning edge i makes it.
	above    []int
	clusters scratch.DisjointSets

	stamps []int
	prices []float64
}

// start sets up the basis of the spanning tree, whose edges are the last
// candidates. The reduced cost of any other is then minus what it saves alone.
func (r *relaxation) start(in *fulltree.Instance, trees []fulltree.FullTree) {
	r.Instance, r.trees = in, trees
	edges := len(in.Spanning)
	branched := len(trees) - edges
	r.costs, r.variables = scratch.Resized(r.costs, len(trees)), scratch.Resized(r.variables, len(trees)+edges)
	r.basic, r.nonbasic, r.tableau = r.basic[:0], scratch.Resized(r.nonbasic, len(trees)), r.tableau[:0]
	r.reducedCosts, r.objective = scratch.Resized(r.reducedCosts, len(trees)), 0
	r.cuts, r.unused, r.touching = r.cuts[:0], r.unused[:0], r.touching[:0]
	r.costTolerance = in.Tolerance / 64
	r.findClusters()
	for i, l := range in.Spanning {
		// A cluster's constraint less those of its two parts leaves only one edge.
		edge, slack, column := branched+i, len(trees)+i, branched+i
		r.costs[edge], r.objective = l.Length, r.objective+l.Length
		r.variables[edge] = variable{high: 1, value: 1}
		r.addRow(edge)[column] = 1
		r.nonbasic[column], r.reducedCosts[column] = slack, -l.Length
	}
	for i, parent := range r.above[in.Groups : in.Groups+edges-1] {
		r.row(parent - in.Groups)[branched+i] = -1
		r.reducedCosts[branched+i] += in.Spanning[parent-in.Groups].Length
	}
	r.stamps = scratch.Filled(r.stamps, in.Groups+edges, none)
	for i := range branched {
		r.addCandidate(i)
	}
}

// findClusters links the tree of clusters, and makes their slacks.
func (r *relaxation) findClusters() {
	n, edges := r.Groups, len(r.Spanning)
	r.above = scratch.Filled(r.above, n+edges, none)
	r.clusters.Reset(n + edges)
	r.stamps = scratch.Filled(r.stamps, n+edges, 1)
	sizes := r.stamps
	for i, l := range r.Spanning {
		a, b := r.clusters.Find(r.Group[l.A]), r.clusters.Find(r.Group[l.B])
		r.clusters.Parent[a], r.clusters.Parent[b] = n+i, n+i
		r.above[a], r.above[b], sizes[n+i] = n+i, n+i, sizes[a]+sizes[b]
		r.variables[len(r.trees)+i] = variable{high: float64(sizes[n+i] - 1), row: none, column: len(r.trees) - edges + i}
	}
	r.variables[len(r.variables)-1].high = 0
}

// addCandidate fills in a column. The candidate displaces the edge of each
// cluster in both of whose parts it has a terminal.
func (r *relaxation) addCandidate(i int) {
	f := &r.trees[i]
	// The small charge for each Steiner point settles ties for fulsome trees.
	r.costs[i] = f.Length + float64(r.Tolerance*float64(len(f.Terminals)-2))
	r.variables[i], r.nonbasic[i], r.reducedCosts[i] = variable{row: none, column: i}, i, r.costs[i]
	for _, t := range f.Terminals {
		node := r.above[r.Group[t]]
		for node != none && r.stamps[node] != i {
			r.stamps[node], node = i, r.above[node]
		}
		if node != none {
			r.row(node - r.Groups)[i] = 1
			r.reducedCosts[i] -= r.Spanning[node-r.Groups].Length
		}
	}
	r.setBounds(i, 0, 1)
}

// index lists the candidates at each group, unless that is done.
func (r *relaxation) index() {
	if len(r.touching) > 0 {
		return
	}
	r.touching = scratch.Emptied(r.touching, r.Groups)
	for i := range r.trees {
		for _, t := range r.trees[i].Terminals {
			r.touching[r.Group[t]] = append(r.touching[r.Group[t]], i)
		}
	}
}

// eachTerm calls term once for each unit of each coefficient of a set's constraint.
func (r *relaxation) eachTerm(set []int, term func(candidate int)) {
	r.stamps = scratch.Filled(r.stamps, len(r.trees), 0)
	for _, group := range set {
		for _, i := range r.touching[group] {
			r.stamps[i]++
			if r.stamps[i] > 1 {
				term(i)
			}
		}
	}
}

// addCut adds the subtour constraint of a set of groups.
func (r *relaxation) addCut(set []int) {
	if len(r.tableau) > maxTableau {
		r.Stopped = true
		return
	}
	r.index()
	cut := len(r.cuts)
	if last := len(r.unused) - 1; last >= 0 {
		cut, r.unused = r.unused[last], r.unused[:last]
	} else {
		r.cuts, r.variables = scratch.Extended(r.cuts), append(r.variables, variable{})
	}
	r.cuts[cut] = append(r.cuts[cut][:0], set...)
	slack := &r.variables[r.firstCut()+cut]
	*slack = variable{high: float64(len(set) - 1), value: float64(len(set) - 1)}
	row := r.addRow(r.firstCut() + cut)
	r.eachTerm(set, func(i int) {
		v := &r.variables[i]
		slack.value -= v.value
		if v.column != none {
			row[v.column]++
			return
		}
		for c, a := range r.row(v.row) {
			row[c] -= a
		}
		r.Spend(len(row))
	})
}

// firstCut returns the slack of the first set that is not a cluster.
func (r *relaxation) firstCut() int { return len(r.trees) + len(r.Spanning) }

// dropLooseCuts keeps the tableau small. A cut that is needed again is found again.
func (r *relaxation) dropLooseCuts() {
	for row := len(r.basic) - 1; row >= 0; row-- {
		if slack := r.basic[row]; slack >= r.firstCut() && r.variables[slack].value > feasibilityTolerance {
			r.removeRow(row)
			r.unused = append(r.unused, slack-r.firstCut())
		}
	}
}

// certifiedBound returns a lower bound within the present bounds of the
// variables. It takes only the multipliers from the tableau, and any
// multipliers give a valid bound, so rounding in the pivots cannot falsify it.
func (r *relaxation) certifiedBound() float64 {
	multiplier := func(slack int) float64 {
		if column := r.variables[slack].column; column != none {
			return r.reducedCosts[column]
		}
		return 0
	}
	// The constraint of a cluster counts once for each terminal in it, less one.
	// So joining its parts earns its own multiplier and those of all above it.
	n, m := r.Groups, len(r.trees)
	r.prices = scratch.Resized(r.prices, m+len(r.Spanning))
	prices, earned := r.prices[:m], r.prices[m:]
	bound := 0.0
	for i := len(earned) - 1; i >= 0; i-- {
		earned[i] = multiplier(m + i)
		bound += float64(scratch.Smaller(earned[i], 0) * r.variables[m+i].high)
		if parent := r.above[n+i]; parent != none {
			earned[i] += earned[parent-n]
		}
		bound -= earned[i]
		prices[m-len(earned)+i] = r.Spanning[i].Length + earned[i]
	}
	r.stamps = scratch.Filled(r.stamps, len(r.above), none)
	for i := range m - len(earned) {
		prices[i] = r.costs[i]
		for _, t := range r.trees[i].Terminals {
			node := r.above[r.Group[t]]
			for node != none && r.stamps[node] != i {
				r.stamps[node], node = i, r.above[node]
			}
			if node != none {
				prices[i] += earned[node-n]
			}
		}
	}
	for cut, set := range r.cuts {
		if y := multiplier(r.firstCut() + cut); y > 0 {
			bound -= float64(y * float64(len(set)-1))
			r.eachTerm(set, func(i int) { prices[i] += y })
			r.Spend(m)
		}
	}
	for i, price := range prices {
		bound += math.Min(price*r.variables[i].low, price*r.variables[i].high)
	}
	return bound
}
