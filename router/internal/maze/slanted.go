package maze

import (
	"cmp"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
)

// At λ > 2 a sweep's steps are the stencil's moves. It prices each move for the
// whole window at once, from the costs of half a wire and of a whole one in each
// slot. Other shares are interpolated, so what it finds must be priced again.

const (
	// dearestSlot, in a sweep's doubled costs, leaves room for a weight.
	dearestSlot = 1 << (30 - weightBits)
	weightBits  = 7
)

// hop is the moves that lead equally far between the same planes. A sweep takes
// them in both directions, so it has only those that go to a later line or place.
type hop struct {
	lines, places int
	from, to      int
	moves         []hopMove
	// costs is by line and place of the start: that of the cheapest move.
	costs []int32
}

type hopMove struct {
	index int
	terms []term
}

// term is what a move takes of one slot, so many lines and places from its start.
type term struct {
	lines, places, channel int
	half, whole            int32
}

// hopsOf groups a graph's moves for sweeps in one direction.
func hopsOf(g *Graph, onward circuit.Facing) (hops []hop) {
	turned := func(t circuit.Tile) (lines, places int) {
		if onward == circuit.North {
			return t.Y, t.X
		}
		return t.X, t.Y
	}
	for index, m := range g.moves {
		lines, places := turned(circuit.Tile{X: int(m.dx), Y: int(m.dy)})
		if cmp.Or(lines, places) <= 0 {
			continue
		}
		move := hopMove{index: index}
		for k := m.firstShare; k < m.endShare; k++ {
			const full = 1 << weightBits
			part, t := (g.shares[k].part+resource.One>>(weightBits+1))/(resource.One/full), term{channel: g.sharePlaces[k].channel}
			t.lines, t.places = turned(g.sharePlaces[k].tile)
			t.half, t.whole = max(min(2*part, 2*(full-part)), 0), max(min(2*part-full, part), 0)
			move.terms = append(move.terms, t)
		}
		at := slices.IndexFunc(hops, func(h hop) bool {
			return h.lines == lines && h.places == places && h.from == int(m.from) && h.to == int(m.to)
		})
		if at < 0 {
			at, hops = len(hops), append(hops, hop{lines: lines, places: places, from: int(m.from), to: int(m.to)})
		}
		hops[at].moves = append(hops[at].moves, move)
	}
	return hops
}

// reachOf returns how far from its start a move takes a slot. On long, thin tiles
// a path may swing well beyond the tile where it ends.
func reachOf(g *Graph) int {
	reach := stencilReach
	for _, place := range g.sharePlaces {
		reach = max(reach, abs(place.tile.X), abs(place.tile.Y))
	}
	return reach
}

// slotIndex returns the place in halves and wholes of a tile's slot. There is a
// margin of dear slots round each channel, so that no move reads beyond them.
func (s *sweep) slotIndex(line, place, channel int) int {
	margin := (s.reach + 1) * (s.breadth + 1)
	return channel*(s.lines*s.breadth+margin) + margin + line*s.breadth + place
}

// loadSlots reads the costs of the window's slots, as another net sees them.
func (s *sweep) loadSlots(corner, lineStride, placeStride int) {
	g, channels := s.graph, 2*s.graph.Depth
	s.halves, s.wholes = sized(s.halves, s.slotIndex(0, 0, channels)), sized(s.wholes, s.slotIndex(0, 0, channels))
	fill(s.halves, dearestSlot)
	fill(s.wholes, dearestSlot)
	halves, wholes := s.view.HalfCosts(), s.view.PlainCosts()
	for channel := range channels {
		// The sides that lead out of the window stay dear.
		lines, places := s.lines-1, s.breadth
		if circuit.Facing(channel/g.Depth) != s.onward {
			lines, places = s.lines, s.breadth-1
		}
		for line := range lines {
			at, slot := s.slotIndex(line, 0, channel), corner+line*lineStride+channel
			for i := at; i < at+places; i, slot = i+1, slot+placeStride {
				s.halves[i], s.wholes[i] = 2*min(halves[slot], dearestSlot/2), 2*min(wholes[slot], dearestSlot/2)
			}
		}
	}
}

// ripUpSlanted reads the costs of the slots of one of the net's own wires again.
func (s *sweep) ripUpSlanted(w circuit.Wire) {
	g := s.graph
	s.runs = g.AppendRuns(s.runs[:0], w.From, w.To)
	for _, run := range s.runs {
		slot := int32(g.Slot(int(run.Side), w.Layer))
		if slot < 0 || s.view.IsPlain(slot) {
			continue
		}
		if side := g.Side(int(run.Side)); s.window.holds(side.X, side.Y) && s.window.holds(side.Beyond().X, side.Beyond().Y) {
			line, place := s.placeOf(vertex{x: int16(side.X), y: int16(side.Y)})
			at := s.slotIndex(line, place, int(slot)%(2*g.Depth))
			s.halves[at] = int32(min(2*s.view.Share(slot, resource.One/2), dearestSlot))
			s.wholes[at] = int32(min(2*s.view.Share(slot, resource.One), dearestSlot))
		}
	}
}

// priceHops sets the cost of every hop from every tile.
func (s *sweep) priceHops() {
	tiles := s.lines * s.breadth
	s.trial = sized(s.trial, tiles)
	for i := range s.hops[s.onward] {
		h := &s.hops[s.onward][i]
		h.costs = sized(h.costs, tiles)
		for k := range h.moves {
			if k == 0 {
				s.priceMove(h.costs, &h.moves[k], 0)
				continue
			}
			s.priceMove(s.trial, &h.moves[k], 0)
			for at, cost := range s.trial[:len(h.costs)] {
				h.costs[at] = min(h.costs[at], cost)
			}
		}
		s.work += int64(tiles * len(h.moves))
	}
}

// priceMove sets the costs of a move from a run of tiles.
func (s *sweep) priceMove(costs []int32, m *hopMove, first int) {
	fill(costs, stepOf(int64(s.graph.moves[m.index].cost)))
	for _, t := range m.terms {
		at := s.slotIndex(t.lines, t.places, t.channel) + first
		halves, wholes := s.halves[at:][:len(costs)], s.wholes[at:][:len(costs)]
		switch {
		case t.whole == 0 && t.half == 1<<weightBits:
			for i, half := range halves {
				costs[i] += half
			}
		default:
			for i, half := range halves {
				costs[i] += (half*t.half + wholes[i]*t.whole) >> weightBits &^ byVia
			}
		}
	}
}

// hopInto takes a field's costs to a line from the lines before it, back to first.
func (s *sweep) hopInto(f field, line, first, step int) {
	for i := range s.hops[s.onward] {
		if h := &s.hops[s.onward][i]; h.lines > 0 && h.lines <= (line-first)*step {
			s.takeHop(f, h, min(line, line-h.lines*step), step)
		}
	}
}

// takeHop takes costs along the hops that start on a line, or with step −1 back along them.
func (s *sweep) takeHop(f field, h *hop, line, step int) {
	planes, low, count := len(s.planes), max(-h.places, 0), s.breadth-abs(h.places)
	if count <= 0 {
		return
	}
	start, end := (line*planes+h.from)*s.breadth+low, ((line+h.lines)*planes+h.to)*s.breadth+low+h.places
	if step < 0 {
		start, end = end, start
	}
	advance(f[end:end+count], f[start:], h.costs[line*s.breadth+low:])
}

// hopAlong takes costs along a line, from one plane.
func (s *sweep) hopAlong(f field, line, plane int) {
	for i := range s.hops[s.onward] {
		switch h := &s.hops[s.onward][i]; {
		case h.lines > 0:
		case h.from == plane && h.to == plane:
			at := (line*len(s.planes) + plane) * s.breadth
			slide(f[at:at+s.breadth], h.costs[line*s.breadth:])
		case h.from == plane:
			s.takeHop(f, h, line, 1)
		case h.to == plane:
			s.takeHop(f, h, line, -1)
		}
	}
}

// hopBack appends the cheapest move by which a field came to v, and returns its
// start and the cost of v by way of it. It does nothing unless that is below least.
func (s *sweep) hopBack(path circuit.Route, f field, v vertex, least int32) (circuit.Route, vertex, int32) {
	var best *hop
	var from, start vertex
	for i := range s.hops[s.onward] {
		h := &s.hops[s.onward][i]
		m := &s.graph.moves[h.moves[0].index]
		for _, pair := range [...][2]vertex{{{v.x - int16(m.dx), v.y - int16(m.dy), m.from}, {v.x, v.y, m.to}}, {{v.x, v.y, m.from}, {v.x + int16(m.dx), v.y + int16(m.dy), m.to}}} {
			other := pair[0]
			if other == v {
				other = pair[1]
			} else if pair[1] != v {
				continue
			}
			if !s.window.holds(int(other.x), int(other.y)) || f[s.index(other)] >= f[s.index(v)] {
				continue
			}
			line, place := s.placeOf(pair[0])
			cost := f[s.index(other)]&^byVia + h.costs[line*s.breadth+place]
			// Of equally cheap hops, the one that goes straight on saves a bend.
			if cost < least || cost == least && best != nil && h == s.lastHop {
				best, from, start, least = h, other, pair[0], cost
			}
		}
	}
	if best == nil {
		return path, v, least
	}
	s.lastHop = best
	index := s.cheapestMove(best, start)
	if index < 0 {
		return path, v, unreached
	}
	return s.graph.appendMove(path, index, start, start != v), from, least
}

// cheapestMove returns the one of a hop's moves that stays in the window, or −1.
func (s *sweep) cheapestMove(h *hop, start vertex) int {
	line, place := s.placeOf(start)
	best, least := -1, int32(unreached)
	for k := range h.moves {
		m, x, y := &s.graph.moves[h.moves[k].index], int(start.x), int(start.y)
		s.priceMove(s.trial[:1], &h.moves[k], line*s.breadth+place)
		if s.trial[0] < least && s.window.holds(x+int(m.left), y+int(m.bottom)) && s.window.holds(x+int(m.right), y+int(m.top)) {
			best, least = h.moves[k].index, s.trial[0]
		}
	}
	return best
}
