package check

import (
	"iter"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// boxesPerCell keeps both the cells of an index and the pairs within one few.
const boxesPerCell = 16

// boxIndex sorts boxes into side × side cells over their bounds, so that two
// boxes with a point in common share a cell.
type boxIndex struct {
	bounds geometry.Rect
	side   int
	cells  [][]int
}

func (x *boxIndex) build(boxes []Box) {
	x.bounds, x.side = boxes[0].Rect, max(int(math.Sqrt(float64(len(boxes)/boxesPerCell))), 1)
	for i := 1; x.side > 1 && i < len(boxes); i++ {
		x.bounds = geometry.Bounds([]geometry.Point{x.bounds.Min, x.bounds.Max, boxes[i].Min, boxes[i].Max})
	}
	// Large boxes get large cells, so that the entries stay in proportion.
	for x.side > 1 && x.entries(boxes) > boxesPerCell*len(boxes) {
		x.side /= 2
	}
	x.cells = slices.Grow(x.cells[:0], x.side*x.side)[:x.side*x.side]
	for i := range x.cells {
		x.cells[i] = x.cells[i][:0]
	}
	for i, b := range boxes {
		for cell := range x.cellsOf(b.Rect) {
			x.cells[cell] = append(x.cells[cell], i)
		}
	}
}

func (x *boxIndex) entries(boxes []Box) (count int) {
	for _, b := range boxes {
		low, high := x.cellAt(b.Min), x.cellAt(b.Max)
		count += (high.X - low.X + 1) * (high.Y - low.Y + 1)
	}
	return count
}

func (x *boxIndex) cellAt(p geometry.Point) circuit.Tile {
	if x.side == 1 {
		return circuit.Tile{}
	}
	index := func(share float64) int {
		if !(share > 0) {
			return 0
		}
		return min(int(min(share, 1)*float64(x.side)), x.side-1)
	}
	return circuit.Tile{X: index((p.X - x.bounds.Min.X) / x.bounds.Width()), Y: index((p.Y - x.bounds.Min.Y) / x.bounds.Height())}
}

func (x *boxIndex) cellsOf(r geometry.Rect) iter.Seq[int] {
	return func(yield func(int) bool) {
		low, high := x.cellAt(r.Min), x.cellAt(r.Max)
		for row := low.Y; row <= high.Y; row++ {
			for column := low.X; column <= high.X; column++ {
				if !yield(row*x.side + column) {
					return
				}
			}
		}
	}
}
