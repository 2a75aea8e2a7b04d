package nearby

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/geometry"
)

// leafSize is the most points in a leaf, where scanning beats descending.
const leafSize = 8

// KDTree finds near neighbours in the λ metric.
type KDTree struct {
	lambda geometry.Lambda
	Points []geometry.Point
	Order  []int    // the points, with those of each node side by side
	nodes  []kdNode // in preorder, so a node's first child follows it
}

type kdNode struct {
	box        geometry.Rect
	begin, end int // in order
	second     int // the second child, or 0 in a leaf
}

// Neighbour is a point, by index, with its distance.
type Neighbour struct {
	Point    int
	distance float64
}

// NewKDTree indexes one point or more.
func NewKDTree(l geometry.Lambda, points []geometry.Point) *KDTree {
	t := &KDTree{lambda: l, Points: points, Order: make([]int, len(points))}
	for i := range t.Order {
		t.Order[i] = i
	}
	t.build(0, len(points))
	return t
}

func (t *KDTree) build(begin, end int) {
	members := t.Order[begin:end]
	box := geometry.Rect{Min: t.Points[members[0]], Max: t.Points[members[0]]}
	for _, i := range members {
		p := t.Points[i]
		box.Min = geometry.Point{X: min(box.Min.X, p.X), Y: min(box.Min.Y, p.Y)}
		box.Max = geometry.Point{X: max(box.Max.X, p.X), Y: max(box.Max.Y, p.Y)}
	}
	node := len(t.nodes)
	t.nodes = append(t.nodes, kdNode{box: box, begin: begin, end: end})
	if len(members) <= leafSize {
		return
	}
	axis := geometry.Point{X: 1}
	if box.Height() > box.Width() {
		axis = geometry.Point{Y: 1}
	}
	slices.SortFunc(members, func(a, b int) int {
		return cmp.Or(cmp.Compare(t.Points[a].Dot(axis), t.Points[b].Dot(axis)), a-b)
	})
	t.build(begin, (begin+end)/2)
	t.nodes[node].second = len(t.nodes)
	t.build((begin+end)/2, end)
}

// gap returns the distance from p to a node's box. Clamping finds it because
// every λ metric is symmetric about both axes.
func (t *KDTree) gap(node int, p geometry.Point) float64 {
	box := &t.nodes[node].box
	return t.lambda.Distance(p, geometry.Point{X: min(max(p.X, box.Min.X), box.Max.X), Y: min(max(p.Y, box.Min.Y), box.Max.Y)})
}

// children returns the children of a node, the one nearer to p first, with
// their distances.
func (t *KDTree) children(node int, p geometry.Point) [2]Neighbour {
	a, b := node+1, t.nodes[node].second
	first, second := Neighbour{a, t.gap(a, p)}, Neighbour{b, t.gap(b, p)}
	if second.distance < first.distance {
		return [2]Neighbour{second, first}
	}
	return [2]Neighbour{first, second}
}

// Nearest fills found with the points nearest to p, nearest first. There must
// be that many.
func (t *KDTree) Nearest(p geometry.Point, found []Neighbour) {
	for i := range found {
		found[i].distance = math.Inf(1)
	}
	t.collect(0, p, found)
}

func (t *KDTree) collect(node int, p geometry.Point, found []Neighbour) {
	last := len(found) - 1
	if t.nodes[node].second != 0 {
		for _, child := range t.children(node, p) {
			if child.distance < found[last].distance {
				t.collect(child.Point, p, found)
			}
		}
		return
	}
	for _, i := range t.Order[t.nodes[node].begin:t.nodes[node].end] {
		d := t.lambda.Distance(p, t.Points[i])
		if d >= found[last].distance {
			continue
		}
		at := last
		for ; at > 0 && found[at-1].distance > d; at-- {
			found[at] = found[at-1]
		}
		found[at] = Neighbour{i, d}
	}
}
