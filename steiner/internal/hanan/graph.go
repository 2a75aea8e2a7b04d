package hanan

import (
	"fmt"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/network"
)

// Crossings returns the size of the points' Hanan grid.
func Crossings(points []geometry.Point) int {
	h := newGrid(points)
	return len(h.xs) * len(h.ys)
}

// Graph returns the Hanan grid of some groups and further points, without the
// links that run inside a box. The sides of a box that cross the grid must lie
// on its lines.
func Graph(groups [][]geometry.Point, further []geometry.Point, boxes []geometry.Rect) *network.Graph {
	h := newGrid(append(slices.Concat(groups...), further...))
	width := len(h.xs)
	g := &network.Graph{Points: h.points()}
	for _, group := range groups {
		nodes := make([]int32, len(group))
		for i, p := range group {
			nodes[i] = int32(h.crossing(p))
		}
		g.Groups = append(g.Groups, nodes)
	}
	// closed tells, for each crossing, whether its links to the right and up are.
	closed := make([]struct{ right, up bool }, len(g.Points))
	for _, box := range boxes {
		left, _ := slices.BinarySearch(h.xs, box.Min.X)
		bottom, _ := slices.BinarySearch(h.ys, box.Min.Y)
		for row := bottom; row < len(h.ys) && h.ys[row] < box.Max.Y; row++ {
			for column := left; column < width && h.xs[column] < box.Max.X; column++ {
				c := &closed[row*width+column]
				c.right, c.up = c.right || h.ys[row] > box.Min.Y, c.up || h.xs[column] > box.Min.X
			}
		}
	}
	for at, p := range g.Points {
		if (at+1)%width != 0 && !closed[at].right {
			g.Link(at, at+1, g.Points[at+1].X-p.X)
		}
		if at+width < len(g.Points) && !closed[at].up {
			g.Link(at, at+width, g.Points[at+width].Y-p.Y)
		}
	}
	return g
}

// Boxes returns rectangles that lie in a simple rectilinear polygon, such that
// a wire enters the polygon just when it enters one of them. They are the runs
// of its cells along the rows and along the columns, which cover each other's seams.
func Boxes(polygon geometry.Polygon, name string) ([]geometry.Rect, error) {
	h := newGrid(polygon)
	if len(h.xs)*len(h.ys) > maxCrossings {
		return nil, fmt.Errorf("%s has %d corners: cut it into overlapping parts with fewer", name, len(polygon))
	}
	_, inside, err := h.trace(polygon, name)
	if err != nil {
		return nil, err
	}
	var boxes []geometry.Rect
	width := len(h.xs)
	for _, stride := range [2]int{1, width} {
		for first := range inside {
			if !inside[first] || first >= stride && inside[first-stride] {
				continue
			}
			last := first
			for inside[last+stride] {
				last += stride
			}
			boxes = append(boxes, geometry.Rect{Min: h.point(first), Max: h.point(last + width + 1)})
		}
	}
	return slices.Compact(boxes), nil
}
