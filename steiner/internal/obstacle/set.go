// Package obstacle builds trees that keep out of rectilinear obstacles (the
// survey, section 4.3). An obstacle is open: wires may run along its border.
package obstacle

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/hanan"
)

// Set is some obstacles, which may touch and overlap.
type Set struct {
	outlines []geometry.Polygon
	// nodes is a tree of bounding boxes in preorder. Its leaves cover the obstacles.
	nodes []node
}

type node struct {
	geometry.Rect
	obstacle int // of a leaf
	end      int // the first node that is not below this one
}

// NewSet takes simple rectilinear polygons.
func NewSet(outlines []geometry.Polygon, name func(i int) string) (*Set, error) {
	var leaves []node
	for i, outline := range outlines {
		boxes, err := hanan.Boxes(outline, name(i))
		if err != nil {
			return nil, err
		}
		for _, box := range boxes {
			leaves = append(leaves, node{Rect: box, obstacle: i})
		}
	}
	s := &Set{outlines: outlines}
	if len(leaves) > 0 {
		s.build(leaves)
	}
	return s, nil
}

func (s *Set) build(leaves []node) {
	at, all := len(s.nodes), leaves[0]
	for _, leaf := range leaves {
		all.Rect = geometry.Bounds([]geometry.Point{all.Min, all.Max, leaf.Min, leaf.Max})
	}
	s.nodes = append(s.nodes, all)
	if len(leaves) > 1 {
		axis := geometry.Point{X: 1}
		if all.Height() > all.Width() {
			axis = geometry.Point{Y: 1}
		}
		slices.SortStableFunc(leaves, func(a, b node) int { return cmp.Compare(a.Min.Add(a.Max).Dot(axis), b.Min.Add(b.Max).Dot(axis)) })
		s.build(leaves[:len(leaves)/2])
		s.build(leaves[len(leaves)/2:])
	}
	s.nodes[at].end = len(s.nodes)
}

// leaves yields those that meet a box or touch it.
func (s *Set) leaves(box geometry.Rect) iter.Seq[*node] {
	return func(yield func(*node) bool) {
		for i := 0; i < len(s.nodes); {
			n := &s.nodes[i]
			i++
			if box.Max.X < n.Min.X || box.Min.X > n.Max.X || box.Max.Y < n.Min.Y || box.Min.Y > n.Max.Y {
				i = n.end
			} else if n.end == i && !yield(n) {
				return
			}
		}
	}
}

// holder returns the number of an obstacle that has p inside it, or −1.
func (s *Set) holder(p geometry.Point) int {
	for leaf := range s.leaves(geometry.Rect{Min: p, Max: p}) {
		outline, onBorder := s.outlines[leaf.obstacle], false
		for i, corner := range outline {
			onBorder = onBorder || geometry.Bounds([]geometry.Point{corner, outline[(i+1)%len(outline)]}).Contains(p)
		}
		if !onBorder {
			return leaf.obstacle
		}
	}
	return -1
}

// blocks reports whether the straight line from p to q goes deeper than the
// margin into an obstacle.
func (s *Set) blocks(p, q geometry.Point, margin float64) bool {
	v := q.Sub(p)
	low := geometry.Point{X: min(p.X, q.X) + margin, Y: min(p.Y, q.Y) + margin}
	high := geometry.Point{X: max(p.X, q.X) - margin, Y: max(p.Y, q.Y) - margin}
	slanted, across := v.X != 0 && v.Y != 0, geometry.Point{X: math.Abs(v.Y), Y: math.Abs(v.X)}
	for i := 0; i < len(s.nodes); {
		n := &s.nodes[i]
		i++
		apart := high.X <= n.Min.X || low.X >= n.Max.X || high.Y <= n.Min.Y || low.Y >= n.Max.Y
		if !apart && slanted {
			half := n.Max.Sub(n.Min).Scale(0.5)
			apart = math.Abs(v.Cross(n.Min.Sub(p).Add(half))) >= across.Dot(half.Sub(geometry.Point{X: margin, Y: margin}))
		}
		if apart {
			i = n.end
		} else if n.end == i {
			return true
		}
	}
	return false
}
