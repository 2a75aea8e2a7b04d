package flexibility_test

import (
	"math/rand/v2"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

// grownTree returns a full tree whose edges meet at about 120°. It is shortest
// for its topology, and often fulsome. Whole-number lengths make it full of ties.
func grownTree(random *rand.Rand, lambda geometry.Lambda, terminals int, bend float64) steiner.Tree {
	l := int(lambda)
	k, third := random.IntN(2*l), 2*l/3
	directions := [3][2]int{{k, k + 1}, {k + third + 1, k + third + 1}, {k - third, k - third}}
	if l%3 == 0 {
		directions = [3][2]int{{k, k + 1}, {k + third, k + third + 1}, {k - third, k - third + 1}}
	}
	whole, bias := random.IntN(2) == 0, random.Float64()
	amount := func(least, most int) float64 {
		if whole {
			return float64(least + random.IntN(most-least+1))
		}
		return float64(least) + random.Float64()*float64(most-least)
	}
	step := func(class, sense int) geometry.Point {
		main := 0
		if random.Float64() < bias*bias*bias {
			main = 1
		}
		v := lambda.Direction(directions[class][main] + sense*l).Scale(amount(2, 12))
		if random.Float64() < bend {
			v = v.Add(lambda.Direction(directions[class][1-main] + sense*l).Scale(amount(0, 3)))
		}
		return v
	}

	// A leaf is an edge that still lacks its far end.
	type leaf struct{ from, class, sense int }
	tree := steiner.Tree{Points: make([]geometry.Point, terminals+1), Terminals: terminals}
	leaves := []leaf{{terminals, 0, 0}, {terminals, 1, 0}, {terminals, 2, 0}}
	finish := func(e leaf, v int) {
		tree.Points[v] = tree.Points[e.from].Add(step(e.class, e.sense))
		tree.Edges = append(tree.Edges, steiner.Edge{A: e.from, B: v})
	}
	for len(leaves) < terminals {
		i, v := random.IntN(len(leaves)), len(tree.Points)
		e := leaves[i]
		tree.Points = append(tree.Points, geometry.Point{})
		finish(e, v)
		leaves[i] = leaf{v, (e.class + 1) % 3, 1 - e.sense}
		leaves = append(leaves, leaf{v, (e.class + 2) % 3, 1 - e.sense})
	}
	for t, e := range leaves {
		finish(e, t)
	}
	random.Shuffle(len(tree.Edges), func(i, j int) { tree.Edges[i], tree.Edges[j] = tree.Edges[j], tree.Edges[i] })
	for i, e := range tree.Edges {
		if random.IntN(2) == 0 {
			tree.Edges[i] = steiner.Edge{A: e.B, B: e.A}
		}
	}
	tree.Length = length(lambda, tree)
	return tree
}

// solvedTree moves the terminals of a grown tree to a coarse grid, as on a
// chip, and leaves it to the linear program to place the Steiner points.
func solvedTree(random *rand.Rand, lambda geometry.Lambda, terminals int) steiner.Tree {
	tree := grownTree(random, lambda, terminals, 0.3)
	for i, p := range tree.Points {
		tree.Points[i] = geometry.Point{X: float64(int(p.X/2 + 100)), Y: float64(int(p.Y/2 + 100))}
	}
	return newOracle(lambda, tree).current()
}

// sampleTree returns a random shortest tree: a mix of two extreme ones.
func sampleTree(random *rand.Rand, o *oracle) steiner.Tree {
	extreme := func() steiner.Tree {
		objective := make([]float64, len(o.barred))
		for j := range objective {
			objective[j] = random.NormFloat64()
		}
		o.maximise(objective)
		return o.current()
	}
	tree, other := extreme(), extreme()
	share := max(0, 2*random.Float64()-1)
	for v := tree.Terminals; v < len(tree.Points); v++ {
		tree.Points[v] = mix(tree.Points[v], other.Points[v], share)
	}
	return tree
}

func mix(p, q geometry.Point, share float64) geometry.Point { return p.Add(q.Sub(p).Scale(share)) }

func length(lambda geometry.Lambda, tree steiner.Tree) float64 {
	sum := 0.0
	for _, e := range tree.Edges {
		sum += lambda.Distance(tree.Points[e.A], tree.Points[e.B])
	}
	return sum
}

// polygon reads x, y, x, y, ...
func polygon(coordinates ...float64) geometry.Polygon {
	var p geometry.Polygon
	for xy := range slices.Chunk(coordinates, 2) {
		p = append(p, geometry.Point{X: xy[0], Y: xy[1]})
	}
	return p
}

// newTree reads edges as a, b, a, b, ...
func newTree(terminals int, points geometry.Polygon, edges ...int) steiner.Tree {
	tree := steiner.Tree{Points: points, Terminals: terminals}
	for ab := range slices.Chunk(edges, 2) {
		tree.Edges = append(tree.Edges, steiner.Edge{A: ab[0], B: ab[1]})
	}
	return tree
}
