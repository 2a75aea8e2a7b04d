package homotopy

import (
	"cmp"
	"slices"
	"sort"

	"lambdaroute/geometry"
)

// span is the whole numbers from low to high. It is empty if low > high.
type span struct{ low, high int }

func (s span) empty() bool         { return s.low > s.high }
func (s span) has(y int) bool      { return s.low <= y && y <= s.high }
func (s span) within(t span) span  { return span{max(s.low, t.low), min(s.high, t.high)} }
func (s span) widened(by int) span { return span{s.low - by, s.high + by} }
func (s span) shifted(by int) span { return span{s.low + by, s.high + by} }
func (s span) nearest(y int) int   { return min(max(y, s.low), s.high) }
func (s span) gap(t span) int      { return max(0, s.low-t.high, t.low-s.high) }

func (s span) hull(t span) span {
	switch {
	case s.empty():
		return t
	case t.empty():
		return s
	}
	return span{min(s.low, t.low), max(s.high, t.high)}
}

// The sides of a cell or a portal.
const (
	left = iota
	right
)

type gridPoint struct{ x, y int }

func onGrid(p geometry.Point) gridPoint { return gridPoint{int(p.X), int(p.Y)} }

func (p gridPoint) point() geometry.Point { return geometry.Point{X: float64(p.x), Y: float64(p.y)} }

// cell is a free rectangle one unit wide, with obstacles below and above it.
// The grid has a wall round it, one unit outside its border.
type cell struct {
	x int // of its left side
	span
	portals [2][]*portal // on each side, upwards

	// dual has the parent of each node in the cell's part of the dual tree.
	// Parents come first, and the root is a face.
	dual []int32
	// walls and marks are the obstacles on each side.
	walls [2][]wall
	marks [2][]mark
}

// portal is a free stretch of a vertical grid line, between two cells. Its ends
// are on obstacles, and the points between them are free.
type portal struct {
	span
	cells [2]*cell
	// slot is its place among all portals of each of its cells.
	slot [2]int
	// strands are the lifts of its right cell that nets enter through it, upwards.
	strands []*lift
	// nodes has the faces and lifts along it, upwards, in the dual tree of each cell.
	nodes [2][]int32
}

// wall is a run of obstacle points that all lie in one face.
type wall struct {
	span
	face int32
}

// mark is a run of points that a net has taken.
type mark struct {
	span
	owner *lift
	kind  markKind
}

type markKind int

const (
	terminalMark markKind = iota
	exitMark              // beside a terminal, where its wire must go
	wireMark
)

// portalAt returns the portal on one side that reaches y, or nil.
func (c *cell) portalAt(side int, y float64) *portal {
	portals := c.portals[side]
	i := sort.Search(len(portals), func(i int) bool { return float64(portals[i].high) >= y-tolerance })
	if i == len(portals) || !portals[i].reaches(y) {
		return nil
	}
	return portals[i]
}

func (s span) reaches(y float64) bool {
	return float64(s.low)-tolerance <= y && y <= float64(s.high)+tolerance
}

// space is the cells of a sketch. Strip x + 1 has those whose left side is at x.
type space struct {
	width, height int
	strips        [][]*cell
}

func newSpace(width, height int, modules []geometry.Rect) *space {
	s := &space{width, height, make([][]*cell, width+2)}
	modules = slices.SortedFunc(slices.Values(modules), func(a, b geometry.Rect) int { return cmp.Compare(a.Min.Y, b.Min.Y) })
	freeAt := func(x float64) (free []span) {
		low := -1
		for _, m := range modules {
			if m.Min.X <= x && x <= m.Max.X {
				if int(m.Min.Y) > low {
					free = append(free, span{low, int(m.Min.Y)})
				}
				low = max(low, int(m.Max.Y))
			}
		}
		return append(free, span{low, height + 1})
	}
	for x := -1; x <= width; x++ {
		for _, free := range freeAt(float64(x) + 0.5) {
			s.strips[x+1] = append(s.strips[x+1], &cell{x: x, span: free})
		}
	}
	for x := range width + 1 {
		for _, free := range freeAt(float64(x)) {
			p := &portal{span: free, cells: [2]*cell{s.cellAt(x-1, free.low), s.cellAt(x, free.low)}}
			for side, c := range p.cells {
				p.slot[side] = len(c.portals[left]) + len(c.portals[right])
				c.portals[1-side] = append(c.portals[1-side], p)
			}
		}
	}
	return s
}

// cellAt returns the cell with its left side at x that reaches y, or nil.
func (s *space) cellAt(x, y int) *cell {
	cells := s.strips[x+1]
	i := sort.Search(len(cells), func(i int) bool { return cells[i].high >= y })
	if !cells[i].has(y) {
		return nil
	}
	return cells[i]
}
