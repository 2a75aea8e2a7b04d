package ripup

import (
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// Care says which paths a search must not miss.
type Care uint8

// The degrees of care.
const (
	// Onward finds the paths that keep heading for their goal.
	Onward Care = iota
	// TurnsBack also finds those that leave a crowded spot, or enter one, from behind.
	TurnsBack
	// Thorough finds paths of any shape, and takes many times as long.
	Thorough
	// Unblocking also finds a way round blocked sides.
	Unblocking
	// Exhaustive also finds one through the narrowest channel, or along the die's very border.
	Exhaustive
)

// Query says where and how hard to look for a star.
type Query struct {
	// Window holds the new wires, and Margin is by how many tiles it exceeds the old ones.
	Window tree.Box
	Margin int
	// Bound is the cost that the star must be below.
	Bound int64
	Care  Care
	// Lines says which lines a line search takes, and Draw picks among the ways to do so.
	Lines tuning.Lines
	Draw  uint32
}

// VertexWork is the work of A* on a vertex of the grid. Searches count their work
// in units of what a sweep does on one.
const VertexWork = 20
