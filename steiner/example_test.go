package steiner_test

import (
	"context"
	"fmt"
	"log"

	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

func ExampleSolver_Tree() {
	plus := []geometry.Point{{X: 0, Y: 2}, {X: 4, Y: 2}, {X: 2, Y: 0}, {X: 2, Y: 4}}
	solver, err := steiner.NewSolver(2)
	if err != nil {
		log.Fatal(err)
	}
	tree, err := solver.Tree(context.Background(), plus)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Length, tree.Optimal, tree.Points[tree.Terminals:])
	// Output: 8 true [{2 2}]
}

func ExampleSolver_Exact() {
	var lattice []geometry.Point
	for i := range 9 {
		lattice = append(lattice, geometry.Point{X: float64(i % 3), Y: float64(i / 3)})
	}
	solver, err := steiner.NewSolver(3)
	if err != nil {
		log.Fatal(err)
	}
	for _, budget := range []steiner.Budget{1, steiner.DefaultBudget} {
		tree, err := solver.Exact(context.Background(), lattice, budget)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(tree.Optimal)
	}
	// Output:
	// false
	// true
}

func ExampleTree_Components() {
	tree := steiner.Tree{
		Points:    []geometry.Point{{X: 0, Y: 0}, {X: 2, Y: 2}, {X: 4, Y: 0}, {X: 9, Y: 0}, {X: 2, Y: 0}},
		Terminals: 4,
		Edges:     []steiner.Edge{{A: 0, B: 4}, {A: 1, B: 4}, {A: 2, B: 4}, {A: 2, B: 3}},
	}
	for _, c := range tree.Components() {
		fmt.Println(c.Terminals, c.SteinerPoints, c.Edges)
	}
	// Output:
	// [0 1 2] [4] [0 1 2]
	// [2 3] [] [3]
}

func ExampleForTopology() {
	terminals := []geometry.Point{{X: 0, Y: 0}, {X: 0, Y: 2}, {X: 6, Y: 0}, {X: 6, Y: 2}}
	edges := []steiner.Edge{{A: 0, B: 4}, {A: 1, B: 4}, {A: 4, B: 5}, {A: 2, B: 5}, {A: 3, B: 5}}
	tree, err := steiner.ForTopology(4, terminals, edges)
	fmt.Printf("%.4f %v\n", tree.Length, err)
	_, err = steiner.ForTopology(2, terminals, edges)
	fmt.Println(err)
	// Output:
	// 9.6569 <nil>
	// the topology has no full and fulsome shortest tree
}

func ExampleInRegion() {
	u := geometry.Polygon{{X: 0, Y: 0}, {X: 5, Y: 0}, {X: 5, Y: 4}, {X: 4, Y: 4}, {X: 4, Y: 1}, {X: 1, Y: 1}, {X: 1, Y: 4}, {X: 0, Y: 4}}
	tree, err := steiner.InRegion(context.Background(), u, []geometry.Point{{X: 1, Y: 4}, {X: 4, Y: 4}})
	fmt.Println(tree.Length, tree.Points[tree.Terminals:], err)
	// Output: 9 [{1 1} {4 1}] <nil>
}

func ExampleHalfPerimeter() {
	square := []geometry.Point{{X: 0, Y: 0}, {X: 1, Y: 0}, {X: 1, Y: 1}, {X: 0, Y: 1}}
	fmt.Println(steiner.HalfPerimeter(2, square))
	// Output: 2 <nil>
}

func ExampleSpanningTree() {
	tree, err := steiner.SpanningTree(2, []geometry.Point{{X: 0, Y: 0}, {X: 2, Y: 2}, {X: 4, Y: 0}})
	fmt.Println(tree.Length, err)
	// Output: 8 <nil>
}

func ExampleSolver_Avoiding() {
	obstacles, err := steiner.NewObstacles([]geometry.Polygon{{{X: 2, Y: -1}, {X: 4, Y: 3}}})
	if err != nil {
		log.Fatal(err)
	}
	solver, err := steiner.NewSolver(2)
	if err != nil {
		log.Fatal(err)
	}
	for _, end := range []geometry.Point{{X: 6, Y: 0}, {X: 3, Y: 0}} {
		tree, err := solver.Avoiding(context.Background(), obstacles, []geometry.Point{{X: 0, Y: 0}, end}, steiner.BriefBudget)
		fmt.Println(tree.Length, tree.Optimal, err)
	}
	// Output:
	// 8 true <nil>
	// 0 false terminal 3,0 is inside obstacle 1: move it onto the border, or outside
}

func ExampleSolver_Groups() {
	solver, err := steiner.NewSolver(2)
	if err != nil {
		log.Fatal(err)
	}
	groups := [][]geometry.Point{{{X: 0, Y: 0}}, {{X: 9, Y: 0}, {X: 0, Y: 4}}, {{X: 9, Y: 1}, {X: 2, Y: 5}}}
	tree, err := solver.Groups(context.Background(), groups, steiner.BriefBudget)
	fmt.Println(tree.Length, tree.Points[:tree.Terminals], err)
	// Output: 7 [{0 0} {0 4} {2 5}] <nil>
}

func ExampleSolver_LeastDelay() {
	solver, err := steiner.NewSolver(2)
	if err != nil {
		log.Fatal(err)
	}
	square := []geometry.Point{{X: 0, Y: 0}, {X: 0, Y: 2}, {X: 2, Y: 2}, {X: 2, Y: 0}}
	tree, err := solver.LeastDelay(context.Background(), square, steiner.BriefBudget)
	fmt.Println(tree.Length, tree.PathLength(2), err)
	// Output: 6 8 <nil>
}

func ExampleSolver_Rotated() {
	solver, err := steiner.NewSolver(2)
	if err != nil {
		log.Fatal(err)
	}
	square := []geometry.Point{{X: 0, Y: 0}, {X: 0, Y: 2}, {X: 2, Y: 2}, {X: 2, Y: 0}}
	tree, degrees, err := solver.Rotated(context.Background(), square, steiner.DefaultBudget)
	fmt.Printf("%.4f at %g° %v\n", tree.Length, degrees, err)
	// Output: 5.6569 at 45° <nil>
}

func ExampleOrientations_Tree() {
	orientations, err := steiner.NewOrientations([]steiner.Orientation{{Degrees: 0, Cost: 1}, {Degrees: 60, Cost: 1.5}, {Degrees: 90, Cost: 1}})
	if err != nil {
		log.Fatal(err)
	}
	tree, err := orientations.Tree(context.Background(), []geometry.Point{{X: 0, Y: 0}, {X: 10, Y: 5}, {X: 3, Y: 8}}, steiner.BriefBudget)
	fmt.Println(tree.Length, orientations.Unused(), err)
	// Output: 18 [{60 1.5}] <nil>
}

func ExampleHomotopic() {
	sketch := steiner.Sketch{
		Width: 10, Height: 8,
		Modules: []geometry.Rect{{Min: geometry.Point{X: 4, Y: 2}, Max: geometry.Point{X: 6, Y: 5}}},
		Nets: []steiner.SketchNet{{
			Terminals: []geometry.Point{{X: 0, Y: 3}, {X: 10, Y: 3}},
			Paths:     [][]geometry.Point{{{X: 0, Y: 3}, {X: 3, Y: 6.2}, {X: 7, Y: 6.2}, {X: 10, Y: 3}}},
		}},
	}
	trees, cut, err := steiner.Homotopic(context.Background(), sketch)
	if err != nil || cut != nil {
		log.Fatal(err, cut)
	}
	fmt.Println(trees[0].Length, trees[0].Optimal)
	// Output: 16 true
}
