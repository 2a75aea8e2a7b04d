package flexibility

import (
	"math"

	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

// Measure says how flexible a rectilinear edge is. A straight edge scores 0.
type Measure int

// The measures of the rectilinear paper's section II-D.
const (
	// HalfPerimeter is g1, a bent edge's width plus height: its number of Z shapes.
	HalfPerimeter Measure = iota
	// BoxArea is g2, an edge's width times height.
	BoxArea
)

// Of returns the sum of the measure over a tree's edges.
func (m Measure) Of(tree steiner.Tree) float64 {
	sum := 0.0
	for _, e := range tree.Edges {
		sum += m.ofEdge(tree.Points[e.B].Sub(tree.Points[e.A]))
	}
	return sum
}

func (m Measure) ofEdge(v geometry.Point) float64 {
	switch {
	case !isBent(v):
		return 0
	case m == BoxArea:
		return math.Abs(v.X * v.Y)
	}
	return span(v)
}

func isBent(v geometry.Point) bool { return v.X != 0 && v.Y != 0 }

// span returns the rectilinear length of v.
func span(v geometry.Point) float64 { return math.Abs(v.X) + math.Abs(v.Y) }
