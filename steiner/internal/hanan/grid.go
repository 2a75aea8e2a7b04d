package hanan

import (
	"cmp"
	"fmt"
	"slices"

	"lambdaroute/geometry"
)

// maxCrossings keeps the arrays over a Hanan grid to some 200 MB.
const maxCrossings = 1 << 24

// grid numbers the crossings of its lines row by row.
type grid struct{ xs, ys []float64 }

func newGrid(points []geometry.Point) grid {
	var h grid
	for _, p := range points {
		h.xs, h.ys = append(h.xs, p.X), append(h.ys, p.Y)
	}
	slices.Sort(h.xs)
	slices.Sort(h.ys)
	return grid{slices.Compact(h.xs), slices.Compact(h.ys)}
}

func (h grid) crossing(p geometry.Point) int {
	column, _ := slices.BinarySearch(h.xs, p.X)
	row, _ := slices.BinarySearch(h.ys, p.Y)
	return row*len(h.xs) + column
}

func (h grid) point(crossing int) geometry.Point {
	return geometry.Point{X: h.xs[crossing%len(h.xs)], Y: h.ys[crossing/len(h.xs)]}
}

// trace walks round a polygon, which errors call name. For each crossing it
// returns the number of the step that reaches it, or 0, and whether the cell to
// its upper right is inside.
func (h grid) trace(region geometry.Polygon, name string) (step []int32, inside []bool, err error) {
	width := len(h.xs)
	step, inside = make([]int32, width*len(h.ys)), make([]bool, width*len(h.ys))
	steps := int32(0)
	for i, p := range region {
		q := region[(i+1)%len(region)]
		if p.X != q.X && p.Y != q.Y {
			return nil, nil, fmt.Errorf("%s's side from %g,%g to %g,%g is slanted: make it horizontal or vertical", name, p.X, p.Y, q.X, q.Y)
		}
		stride := cmp.Compare(q.X, p.X) + width*cmp.Compare(q.Y, p.Y)
		for at, end := h.crossing(p), h.crossing(q); at != end; at += stride {
			if step[at] != 0 {
				return nil, nil, fmt.Errorf("%s's boundary meets itself at %g,%g: give a simple polygon", name, h.point(at).X, h.point(at).Y)
			}
			steps++
			step[at] = steps
			if p.X == q.X {
				inside[min(at, at+stride)] = true
			}
		}
	}
	if steps < 4 {
		return nil, nil, fmt.Errorf("%s has no area: give at least 4 corners", name)
	}
	// So far inside marks the vertical sides. Each one passed swaps in and out.
	for at := 1; at < len(inside); at++ {
		inside[at] = inside[at] != inside[at-1]
	}
	return step, inside, nil
}

func (h grid) points() []geometry.Point {
	all := make([]geometry.Point, len(h.xs)*len(h.ys))
	for at := range all {
		all[at] = h.point(at)
	}
	return all
}
