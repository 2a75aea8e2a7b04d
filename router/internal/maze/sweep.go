package maze

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
)

// A sweep is the quick search. It cuts the window into lines, and takes
// costs from each line to the next in loops that have no branches, so a vertex
// takes a twentieth of its time in A*. It finds the paths that never turn back
// from line to line, however they wander along the lines and between the planes.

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
	graph *Graph
	view  *resource.View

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
	// At λ > 2 there are hops, by onward, in place of ahead and aside. They are priced
	// from the costs of half a wire and a whole one, by slotIndex.
	hops                  [2][]hop
	halves, wholes, trial []int32
	lastHop               *hop
	runs                  []resource.Run
	// work counts the steps priced.
	work int64
}

// field is the cheapest cost of each vertex from a part.
type field []int32

func newSweep(g *Graph, view *resource.View) sweep {
	s := sweep{graph: g, view: view}
	if g.Lambda > 2 {
		s.hops = [2][]hop{hopsOf(g, circuit.East), hopsOf(g, circuit.North)}
	}
	return s
}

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
	return s.window.holds(int(v.x), int(v.y)) && int(v.plane) < len(s.planes)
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

// load reads the costs of a window, as another net sees them.
func (s *sweep) load(window box, onward circuit.Facing) {
	g := s.graph
	s.window, s.onward, s.planes = window, onward, g.planes[:window.high+1]
	s.lines, s.breadth = window.right-window.left+1, window.top-window.bottom+1
	lineStride, placeStride := 2*g.Depth, 2*g.Depth*g.Columns
	if onward == circuit.North {
		s.lines, s.breadth, lineStride, placeStride = s.breadth, s.lines, placeStride, lineStride
	}
	corner, at, costs := 2*g.Depth*(window.bottom*g.Columns+window.left), 0, s.view.PlainCosts()
	if g.Lambda > 2 {
		s.loadSlots(corner, lineStride, placeStride)
		return
	}
	s.ahead, s.aside = sized(s.ahead, s.vertices()), sized(s.aside, s.vertices())
	s.work += int64(s.vertices())
	for line := range s.lines {
		for p := range s.planes {
			first, offsets := corner+line*lineStride, &s.planes[p].slotOffsets
			if offset := offsets[onward]; offset >= 0 && line > 0 {
				loadSteps(s.ahead[at:at+s.breadth], costs[first-lineStride+offset:], placeStride, g.stepCost[onward])
			}
			if offset := offsets[1-onward]; offset >= 0 {
				loadSteps(s.aside[at:at+s.breadth-1], costs[first+offset:], placeStride, g.stepCost[1-onward])
			}
			at += s.breadth
		}
	}
}

func loadSteps(steps, costs []int32, stride int, length int64) {
	slot := 0
	for i := range steps {
		steps[i] = stepOf(int64(costs[slot]) + length)
		slot += stride
	}
}

// ripUp reads the costs along one of the net's own wires again.
func (s *sweep) ripUp(w circuit.Wire) {
	g := s.graph
	if g.Lambda > 2 {
		s.ripUpSlanted(w)
		return
	}
	if int(g.planeOf[w.Layer]) >= len(s.planes) {
		return
	}
	if w.From.X > w.To.X || w.From.Y > w.To.Y {
		w.From, w.To = w.To, w.From
	}
	row, facing, steps, before := g.RowOf(w.From, w.To, w.Layer), circuit.Facing(g.Orientation(w.From, w.To)), s.aside, 1
	if facing == s.onward {
		steps, before = s.ahead, 0
	}
	v := vertex{int16(w.From.X), int16(w.From.Y), g.planeOf[w.Layer]}
	for i := range row.Count {
		inside := s.window.holds(int(v.x), int(v.y))
		v.x, v.y = v.x+int16(1-facing), v.y+int16(facing)
		if slot := int32(row.First + i*row.Stride); inside && !s.view.IsPlain(slot) && s.window.holds(int(v.x), int(v.y)) {
			steps[s.index(v)-before] = stepOf(s.view.Share(slot, resource.One) + g.stepCost[facing])
		}
	}
}

// loadVias works out what vias cost, where they take slots.
func (s *sweep) loadVias() {
	s.lift, s.pass = sized(s.lift, s.vertices()), sized(s.pass, s.vertices())
	for line := range s.lines {
		s.blockedCuts = s.blockedCuts[:0]
		var blocked resource.LayerSet
		for place := 0; s.graph.HasBlockedCuts() && place < s.breadth; place++ {
			s.blockedCuts = append(s.blockedCuts, s.graph.BlockedCuts(s.vertexAt(line, 0, place).tile()))
			blocked |= s.blockedCuts[place]
		}
		for p := range s.planes {
			at := (line*len(s.planes) + p) * s.breadth
			s.loadPasses(line, p, s.pass[at:at+s.breadth])
			if p > 0 {
				s.loadLifts(p, blocked, s.lift[at:at+s.breadth])
			}
		}
	}
}

// loadLifts sets the costs of the vias up to a plane, on a line that has these cuts blocked somewhere.
func (s *sweep) loadLifts(p int, blocked resource.LayerSet, lifts []int32) {
	via, cuts := s.viaCost(p), (resource.Only(s.planes[p-1].level) | resource.Only(s.planes[p].level)).Cuts()
	for place := range lifts {
		lifts[place] = via
	}
	for place := 0; blocked&cuts != 0 && place < len(lifts); place++ {
		if s.blockedCuts[place]&cuts != 0 {
			lifts[place] = dearestStep
		}
	}
}

func (s *sweep) loadPasses(line, p int, passes []int32) {
	if s.graph.ViaRule == circuit.ViasTakeNothing || p == len(s.planes)-1 {
		clear(passes)
		return
	}
	s.view.PassingAlong(passes, s.vertexAt(line, p, 0).tile(), 1-s.onward, s.planes[p].layer)
	for place, cost := range passes {
		passes[place] = stepOf(int64(cost))
	}
}

// viaCost returns that between a plane and the one below. It is never 0, so that
// a trace cannot go round in circles.
func (s *sweep) viaCost(p int) int32 { return stepOf(max(s.graph.viasBetween(p-1, p), 1)) }

// seed starts a field at a part, and returns the first and last line that it has.
func (s *sweep) seed(f *field, from *part) (first, last int) {
	*f = sized(*f, s.vertices())
	fill(*f, unreached)
	first, last = s.lines, -1
	for i := range from.entrances {
		if e := &from.entrances[i]; s.holds(e.vertex) {
			cost, at := stepOf(e.cost), &(*f)[s.index(e.vertex)]
			if e.bare {
				cost |= byVia
			}
			*at, first, last = min(*at, cost), min(first, s.lineOf(e.vertex)), max(last, s.lineOf(e.vertex))
		}
	}
	return first, last
}

// run takes a field's costs from one line to another, in either direction.
func (s *sweep) run(f field, from, to int) {
	planes, n := s.planes, s.breadth
	step, size := max(min(to-from, 1), -1), len(planes)*n
	for line := from; ; line += step {
		if s.graph.Lambda > 2 {
			s.hopInto(f, line, from, step)
		}
		for p := 0; p < len(planes) && line != from && s.graph.Lambda == 2; p++ {
			if at, before := line*size+p*n, (line-step)*size+p*n; planes[p].slotOffsets[s.onward] >= 0 {
				advance(f[at:at+n], f[before:], s.ahead[max(at, before):])
			}
		}
		s.spread(f, line)
		if line == to {
			return
		}
	}
}

// spread takes costs along a line and between its planes: up, and down again.
func (s *sweep) spread(f field, line int) {
	planes, n := s.planes, s.breadth
	first := line * len(planes) * n
	for p := range planes {
		if p > 0 {
			s.climb(f, first+p*n, first+(p-1)*n, p)
		}
		s.runAlong(f, line, p)
	}
	for p := len(planes) - 2; p >= 0; p-- {
		s.climb(f, first+p*n, first+(p+1)*n, p+1)
		s.runAlong(f, line, p)
	}
	// What has come down and run along a low plane may go up again.
	if len(planes) > 1 && planes[0].slotOffsets[1-s.onward] >= 0 {
		for p := 1; p < len(planes); p++ {
			s.climb(f, first+p*n, first+(p-1)*n, p)
		}
	}
}

func (s *sweep) runAlong(f field, line, plane int) {
	if s.graph.Lambda > 2 {
		s.hopAlong(f, line, plane)
	} else if at := (line*len(s.planes) + plane) * s.breadth; s.planes[plane].slotOffsets[1-s.onward] >= 0 {
		slide(f[at:at+s.breadth], s.aside[at:])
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
func (s *sweep) climb(f field, at, before, upper int) {
	to := f[at : at+s.breadth]
	from := f[before:][:len(to)]
	if !s.graph.ChargesVias() {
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

// costAt returns that of a field's path to an entrance of another part.
func (s *sweep) costAt(f field, e *entrance) int64 {
	at := s.index(e.vertex)
	cost := int64(f[at])
	if e.bare && cost&byVia != 0 {
		cost += int64(s.pass[at])
	}
	return cost/2 + e.cost
}

// traceBack appends the wires from v back to a field's part, and returns the
// vertex there. Among equally cheap ways it goes straight on.
func (s *sweep) traceBack(path circuit.Route, f field, from *part, v vertex) (circuit.Route, vertex) {
	g, heading := s.graph, 0
	for {
		at, best, least := s.index(v), v, int32(unreached)
		for turn := range len(headings) {
			h := (heading + turn) % len(headings)
			next, cost := s.stepBack(f, v, at, h)
			if cost < least {
				best, least = next, cost
			}
			if cost <= f[at]|byVia {
				heading = h
				break
			}
		}
		if g.Lambda > 2 && least > f[at]|byVia {
			if hopped, next, cost := s.hopBack(path, f, v, least); next != v && (cost <= f[at]|byVia || !from.has(v)) {
				path, v = hopped, next
				continue
			}
		}
		// The way to v has changed since, if no neighbour accounts for its cost.
		if least > f[at]|byVia && from.has(v) || best == v {
			return path, v
		}
		if best.plane == v.plane {
			w := circuit.Wire{From: v.centre(), To: best.centre(), Layer: s.planes[v.plane].layer}
			if len(g.planes) == 1 {
				w.Layer = g.Orientation(w.From, w.To) + 1
			}
			path = extended(path, w)
		}
		v = best
	}
}

var headings = [...]struct {
	dx, dy, up int16
	facing     circuit.Facing
}{{1, 0, 0, circuit.East}, {-1, 0, 0, circuit.East}, {0, 1, 0, circuit.North}, {0, -1, 0, circuit.North}, {0, 0, -1, 0}, {0, 0, 1, 0}}

// stepBack returns the neighbour of v under a heading, and the cost of v by way of it.
func (s *sweep) stepBack(f field, v vertex, at, heading int) (vertex, int32) {
	g, h := s.graph, &headings[heading]
	plane := int(v.plane) + int(h.up)
	next := vertex{v.x + h.dx, v.y + h.dy, uint8(plane)}
	if plane < 0 || plane >= len(s.planes) || !s.window.holds(int(next.x), int(next.y)) || h.up == 0 && (g.Lambda > 2 || s.planes[plane].slotOffsets[h.facing] < 0) {
		return v, unreached
	}
	before := s.index(next)
	cost := f[before] &^ byVia
	switch later := max(at, before); {
	case f[before] >= f[at]:
		return v, unreached
	case h.up == 0 && h.facing == s.onward:
		return next, cost + s.ahead[later]
	case h.up == 0:
		return next, cost + s.aside[later-1]
	case g.ChargesVias():
		return next, cost + s.lift[later] + s.pass[before]*(f[before]&byVia)
	}
	return next, cost + s.viaCost(max(plane, int(v.plane)))
}
