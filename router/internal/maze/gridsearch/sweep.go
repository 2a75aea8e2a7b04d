package gridsearch

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
)

// A sweep is the quick search. It cuts the window into lines, and takes
// costs from each line to the next in loops that have no branches, so a vertex
// takes a twentieth of its time in A*. It finds the paths that never turn back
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
	onward         circuit.Facing
	lines, breadth int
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
	return (line*len(s.planes)+int(v.plane))*s.breadth + place
}

func (s *sweep) holds(v vertex) bool {
	return s.window.holdsVertex(v) && int(v.plane) < len(s.planes)
}

func (s *sweep) vertices() int { return s.lines * len(s.planes) * s.breadth }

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
	planes, n := s.planes, s.breadth
	step, size := max(min(to-from, 1), -1), len(planes)*n
	for line := from; ; line += step {
		for p := 0; p < len(planes) && line != from; p++ {
			if at, before := line*size+p*n, (line-step)*size+p*n; planes[p].slotOffsets[s.onward] >= 0 {
				advance(d[at:at+n], d[before:], s.ahead[max(at, before):])
			}
		}
		s.spread(d, line)
		if line == to {
			return
		}
	}
}

// spread takes costs along a line and between its planes: up, and down again.
func (s *sweep) spread(d distances, line int) {
	planes, n := s.planes, s.breadth
	first := line * len(planes) * n
	for p := range planes {
		if p > 0 {
			s.climb(d, first+p*n, first+(p-1)*n, p)
		}
		s.runAlong(d, line, p)
	}
	for p := len(planes) - 2; p >= 0; p-- {
		s.climb(d, first+p*n, first+(p+1)*n, p+1)
		s.runAlong(d, line, p)
	}
	// What has come down and run along a low plane may go up again.
	if len(planes) > 1 && planes[0].slotOffsets[1-s.onward] >= 0 {
		for p := 1; p < len(planes); p++ {
			s.climb(d, first+p*n, first+(p-1)*n, p)
		}
	}
}

func (s *sweep) runAlong(d distances, line, plane int) {
	if at := (line*len(s.planes) + plane) * s.breadth; s.planes[plane].slotOffsets[1-s.onward] >= 0 {
		slide(d[at:at+s.breadth], s.aside[at:])
	}
}

func advance(to, from, steps []int32) {
	from, steps = from[:len(to)], steps[:len(to)]
	for i := range to {
		to[i] = min(to[i], from[i]&^byVia+steps[i])
	}
}

// slide takes costs along a line both ways at once, so that neither waits for the other.
func slide(costs, steps []int32) {
	steps = steps[:len(costs)-1]
	forth, back := costs[0], costs[len(costs)-1]
	for i, j := 1, len(costs)-1; i < len(costs) && j > 0; i, j = i+1, j-1 {
		forth = min(costs[i], forth&^byVia+steps[i-1])
		costs[i] = forth
		back = min(costs[j-1], back&^byVia+steps[j-1])
		costs[j-1] = back
	}
}

// climb takes costs from one plane of a line to the next, of which upper is the higher.
func (s *sweep) climb(d distances, at, before, upper int) {
	to := d[at : at+s.breadth]
	from := d[before:][:len(to)]
	if !s.grid.store.ChargesVias() {
		via := s.viaCost(upper)
		for i := range to {
			to[i] = min(to[i], from[i]+via)
		}
		return
	}
	lift, pass := s.lift[max(at, before):][:len(to)], s.pass[before:][:len(to)]
	for i := range to {
		to[i] = min(to[i], from[i]|byVia+lift[i]+pass[i]&-(from[i]&byVia))
	}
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
