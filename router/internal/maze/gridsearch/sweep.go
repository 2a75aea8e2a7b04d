package gridsearch

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
)

// A sweep is the quick search. It cuts the window into lines, and takes
// costs from each line to the next in loops that have no branches, so a vertex
// takes under a twentieth of its time in A*. It finds the paths that never turn back
// from line to line. Within a line a path may go up the planes, down, and up again.

const (
	// Its costs are doubled, and the lowest bit says that a vertex was reached by a
	// via. Three of the largest add up within 31 bits.
	byVia       = 1
	unreached   = 1 << 29
	dearestStep = 1 << 27
	// sweepBound is the highest bound under which a sweep is of use.
	sweepBound = dearestStep / 2
)

// sweep holds the costs of a window. Its arrays are by line, plane and place on the line.
type sweep struct {
	grid *grid
	view *resource.View

	window box
	// planes are the graph's, up to the window's highest.
	planes []plane
	// onward is the facing of the sides between one line and the next.
	onward circuit.Facing
	// A line has breadth places, which a row pads to whole blocks.
	lines, breadth, row int
	// ahead is the cost from the line before, and aside that to the next place.
	ahead, aside []int32
	// Where vias take slots, lift is the cost from the plane below, and pass that
	// of going on from one via to the next.
	lift, pass  []int32
	blockedCuts []resource.LayerSet // of one line
	// work counts the steps priced.
	work int64
}

// distances has the cheapest cost of each vertex from a subtree.
type distances []int32

func (s *sweep) placeOf(v vertex) (line, place int) {
	line, place = int(v.x)-s.window.left, int(v.y)-s.window.bottom
	if s.onward == circuit.North {
		return place, line
	}
	return line, place
}

func (s *sweep) lineOf(v vertex) int {
	line, _ := s.placeOf(v)
	return line
}

func (s *sweep) index(v vertex) int {
	line, place := s.placeOf(v)
	return (line*len(s.planes)+int(v.plane))*s.row + place
}

func (s *sweep) holds(v vertex) bool {
	return s.window.holdsVertex(v) && int(v.plane) < len(s.planes)
}

func (s *sweep) vertices() int { return s.lines * len(s.planes) * s.row }

func (s *sweep) vertexAt(line, plane, place int) vertex {
	if s.onward == circuit.North {
		line, place = place, line
	}
	return vertex{int16(s.window.left + line), int16(s.window.bottom + place), uint8(plane)}
}

func sized(buffer []int32, n int) []int32 { return slices.Grow(buffer[:0], n)[:n] }

func fill(buffer []int32, value int32) {
	buffer[0] = value
	for filled := 1; filled < len(buffer); filled *= 2 {
		copy(buffer[filled:], buffer[:filled])
	}
}

func stepOf(cost int64) int32 { return int32(min(2*cost, dearestStep)) }

// seed starts distances at a subtree, and returns the first and last line that it has.
func (s *sweep) seed(d *distances, from *subtree) (first, last int) {
	*d = sized(*d, s.vertices())
	fill(*d, unreached)
	first, last = s.lines, -1
	for i := range from.terminals {
		if t := &from.terminals[i]; s.holds(t.vertex) {
			cost, at := stepOf(t.cost), &(*d)[s.index(t.vertex)]
			if t.bare {
				cost |= byVia
			}
			*at, first, last = min(*at, cost), min(first, s.lineOf(t.vertex)), max(last, s.lineOf(t.vertex))
		}
	}
	return first, last
}

// run takes distances from one line to another, in either direction.
func (s *sweep) run(d distances, from, to int) {
	p, size := &s.grid.programs[len(s.planes)-1][s.onward], len(s.planes)*s.row
	stride := size
	if to < from {
		stride = -size
	}
	execute(s, d, p.instructions[p.advances:], from*size, stride, 1)
	execute(s, d, p.instructions, from*size+stride, stride, abs(to-from))
}

// costAt returns that of the path to a terminal of another subtree.
func (s *sweep) costAt(d distances, t *terminal) int64 {
	at := s.index(t.vertex)
	cost := int64(d[at])
	if t.bare && cost&byVia != 0 {
		cost += int64(s.pass[at])
	}
	return cost/2 + t.cost
}
