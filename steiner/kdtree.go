package steiner

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/geometry"
)

// leafSize is the most points in a leaf, where scanning beats descending.
const leafSize = 8

// kdTree finds near neighbours in the λ metric.
type kdTree struct {
	lambda geometry.Lambda
	points []geometry.Point
	order  []int    // the points, with those of each node side by side
	nodes  []kdNode // in preorder, so a node's first child follows it
}

type kdNode struct {
	box        geometry.Rect
	begin, end int // in order
	second     int // the second child, or 0 in a leaf
}

type neighbour struct {
	point    int
	distance float64
}

func newKDTree(l geometry.Lambda, points []geometry.Point) *kdTree {
	t := &kdTree{lambda: l, points: points, order: make([]int, len(points))}
	for i := range t.order {
		t.order[i] = i
	}
	t.build(0, len(points))
	return t
}

func (t *kdTree) build(begin, end int) {
	members := t.order[begin:end]
	box := geometry.Rect{Min: t.points[members[0]], Max: t.points[members[0]]}
	for _, i := range members {
		p := t.points[i]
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
		return cmp.Or(cmp.Compare(t.points[a].Dot(axis), t.points[b].Dot(axis)), a-b)
	})
	t.build(begin, (begin+end)/2)
	t.nodes[node].second = len(t.nodes)
	t.build((begin+end)/2, end)
}

// gap returns the distance from p to a node's box. Clamping finds it because
// every λ metric is symmetric about both axes.
func (t *kdTree) gap(node int, p geometry.Point) float64 {
	box := &t.nodes[node].box
	return t.lambda.Distance(p, geometry.Point{X: min(max(p.X, box.Min.X), box.Max.X), Y: min(max(p.Y, box.Min.Y), box.Max.Y)})
}

// children returns the children of a node, the one nearer to p first, with
// their distances.
func (t *kdTree) children(node int, p geometry.Point) [2]neighbour {
	a, b := node+1, t.nodes[node].second
	first, second := neighbour{a, t.gap(a, p)}, neighbour{b, t.gap(b, p)}
	if second.distance < first.distance {
		return [2]neighbour{second, first}
	}
	return [2]neighbour{first, second}
}

// nearest fills found with the points nearest to p, nearest first. There must
// be that many.
func (t *kdTree) nearest(p geometry.Point, found []neighbour) {
	for i := range found {
		found[i].distance = math.Inf(1)
	}
	t.collect(0, p, found)
}

func (t *kdTree) collect(node int, p geometry.Point, found []neighbour) {
	last := len(found) - 1
	if t.nodes[node].second != 0 {
		for _, child := range t.children(node, p) {
			if child.distance < found[last].distance {
				t.collect(child.point, p, found)
			}
		}
		return
	}
	for _, i := range t.order[t.nodes[node].begin:t.nodes[node].end] {
		d := t.lambda.Distance(p, t.points[i])
		if d >= found[last].distance {
			continue
		}
		at := last
		for ; at > 0 && found[at-1].distance > d; at-- {
			found[at] = found[at-1]
		}
		found[at] = neighbour{i, d}
	}
}
