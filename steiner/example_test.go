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
