package flexibility_test

import (
	"fmt"

	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

// The two Steiner points of this rectilinear tree can move up and down together.
func ExampleComponents() {
	tree := steiner.Tree{
		Points:    []geometry.Point{{X: 0, Y: 0}, {X: 2, Y: 5}, {X: 5, Y: -3}, {X: 8, Y: 2}, {X: 2, Y: 0}, {X: 5, Y: 0}},
		Terminals: 4,
		Edges:     []steiner.Edge{{A: 0, B: 4}, {A: 1, B: 4}, {A: 4, B: 5}, {A: 2, B: 5}, {A: 3, B: 5}},
	}
	for _, c := range flexibility.Components(2, tree) {
		fmt.Println(c.Area, c.SteinerRegions)
	}
	// Output: 16 [[{2 0} {2 2}] [{5 0} {5 2}]]
}

func ExampleMostFlexible() {
	tree := steiner.Tree{
		Points:    []geometry.Point{{X: 0, Y: 0}, {X: 2, Y: 5}, {X: 6, Y: 4}, {X: 9, Y: 0}, {X: 2, Y: 0}, {X: 6, Y: 0}},
		Terminals: 4,
		Edges:     []steiner.Edge{{A: 0, B: 4}, {A: 1, B: 4}, {A: 4, B: 5}, {A: 2, B: 5}, {A: 3, B: 5}},
	}
	flexible := flexibility.MostFlexible(tree, flexibility.BoxArea)
	fmt.Println(flexibility.BoxArea.Of(tree), flexibility.BoxArea.Of(flexible), flexible.Points[4:])
	// Output: 0 15 [{2 3} {6 3}]
}
