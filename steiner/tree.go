// Package steiner builds Steiner minimum trees in any λ metric.
package steiner

import "lambdaroute/geometry"

// Tree is a Steiner tree. Each edge stands for any shortest path between its
// ends, so it may be bent.
type Tree struct {
	// Points has the distinct terminals first, in the order given, and then
	// the Steiner points.
	Points []geometry.Point
	// Terminals is the number of points that are terminals.
	Terminals int
	Edges     []Edge
	Length    float64
	// Optimal is true only when it is proved that no tree is shorter.
	Optimal bool
}

// Edge joins two of a tree's points, by index.
type Edge struct{ A, B int }
