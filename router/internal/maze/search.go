package maze

import (
	"math"

	"lambdaroute/circuit"
)

// box is a block of tiles and planes, with both ends included.
type box struct {
	left, right, bottom, top int
	low, high                int
}

func emptyBox() box { return box{math.MaxInt32, -1, math.MaxInt32, -1, math.MaxInt32, -1} }

func (b *box) include(n *Node) {
	b.left, b.right = min(b.left, int(n.x)), max(b.right, int(n.x))
	b.bottom, b.top = min(b.bottom, int(n.y)), max(b.top, int(n.y))
	b.low, b.high = min(b.low, int(n.plane)), max(b.high, int(n.plane))
}

func (b *box) holds(n *Node) bool {
	return int(n.x) >= b.left && int(n.x) <= b.right && int(n.y) >= b.bottom && int(n.y) <= b.top
}

// aim gives a lower bound on the cost of joining a vertex to one box, or two.
type aim struct {
	boxes [2]box
	vias  [2][]int32
	two   bool
	// gap is the least cost of wire between the two boxes.
	gap int64
}

func (g *Graph) aimAt(boxes ...box) aim {
	a := aim{two: len(boxes) == 2}
	for i, b := range boxes {
		a.boxes[i], a.vias[i] = b, g.viaBounds[b.low*g.planes+b.high]
	}
	if p, q := &a.boxes[0], &a.boxes[1]; a.two {
		a.gap = int64(g.distances[max(p.bottom-q.top, q.bottom-p.top, 0)*g.tracks.Columns+max(p.left-q.right, q.left-p.right, 0)])
	}
	return a
}

func (g *Graph) remaining(a *aim, x, y, plane int) int64 {
	b := &a.boxes[0]
	dx, dy := max(b.left-x, x-b.right, 0), max(b.bottom-y, y-b.top, 0)
	wire, vias := int64(g.distances[dy*g.tracks.Columns+dx]), a.vias[0][4*plane+min(dx, 1)+2*min(dy, 1)]
	if a.two {
		b = &a.boxes[1]
		dx, dy = max(b.left-x, x-b.right, 0), max(b.bottom-y, y-b.top, 0)
		other := int64(g.distances[dy*g.tracks.Columns+dx])
		// A tree on three points is at least half their round trip.
		wire = max(wire, other, a.gap, (wire+other+a.gap)>>1)
		vias = max(vias, a.vias[1][4*plane+min(dx, 1)+2*min(dy, 1)])
	}
	return wire + int64(vias)
}

// noMove marks a cell at which a wave started.
const noMove = math.MaxUint16

// cell is what a wave knows of a vertex. It counts only while its stamp is current.
type cell struct {
	cost   int64
	stamp  uint32
	move   uint16
	closed bool
}

// wave holds the cheapest costs from a set of sources, for the window's vertices.
type wave struct {
	cells []cell
	stamp uint32
}

// search runs waves inside a window. Its arrays are indexed by place in the
// window, so they stay small and warm however large the die is.
type search struct {
	graph  *Graph
	costs  []int32
	window box
	width  int
	queue  queue
	// goals has the cost of ending at each vertex where that is allowed.
	goals wave
	// reached lists the vertices that the latest wave closed, if it had no goal.
	reached []vertex
}

func (s *search) setWindow(b box, margin int) {
	m := s.graph.tracks
	b.left, b.right = max(b.left-margin, 0), min(b.right+margin, m.Columns-1)
	b.bottom, b.top = max(b.bottom-margin, 0), min(b.top+margin, m.Rows-1)
	s.window, s.width = b, b.right-b.left+1
}

func (s *search) index(v vertex) int {
	return ((int(v.y)-s.window.bottom)*s.width+int(v.x)-s.window.left)*s.graph.planes + int(v.plane)
}

// begin empties a wave and the queue.
func (s *search) begin(w *wave) {
	s.clear(w)
	s.queue.reset()
}

func (s *search) clear(w *wave) {
	size := s.width * (s.window.top - s.window.bottom + 1) * s.graph.planes
	if w.stamp++; size > len(w.cells) || w.stamp == 0 {
		w.cells, w.stamp = make([]cell, max(size+size/2, len(w.cells))), 1
	}
}

// offer lowers the cost at which a wave starts or ends at v, and reports
// whether it did.
func (s *search) offer(w *wave, v vertex, cost int64) bool {
	c := &w.cells[s.index(v)]
	if c.stamp == w.stamp && c.cost <= cost {
		return false
	}
	*c = cell{cost: cost, stamp: w.stamp, move: noMove}
	return true
}

func (s *search) addSource(w *wave, a *aim, v vertex, cost, bound int64) {
	if key := cost + s.graph.remaining(a, int(v.x), int(v.y), int(v.plane)); key < bound && s.offer(w, v, cost) {
		s.queue.push(v, key)
	}
}

// spread runs A* from the queued sources, over all vertices whose cost plus
// remainder is below the bound. Aiming at one box, it returns the cheapest goal
// below the bound; aiming at two, it only fills the wave.
func (s *search) spread(w *wave, a *aim, bound int64) (goal vertex, found bool) {
	s.reached = s.reached[:0]
	for {
		v, ceiling, ok := s.queue.pop()
		if !ok || found && ceiling >= bound {
			return goal, found
		}
		at := s.index(v)
		here := &w.cells[at]
		if here.closed {
			continue
		}
		here.closed = true
		if a.two {
			s.reached = append(s.reached, v)
		} else if end := &s.goals.cells[at]; end.stamp == s.goals.stamp && here.cost+end.cost < bound {
			goal, bound, found = v, here.cost+end.cost, true
			if end.cost == 0 {
				return goal, found
			}
		}
		s.expand(w, a, v, at, bound)
	}
}

// expand is the router's innermost loop.
func (s *search) expand(w *wave, a *aim, v vertex, at int, bound int64) {
	g, cells, costs := s.graph, w.cells, s.costs
	x, y, start := int(v.x), int(v.y), cells[at].cost
	left, right := int16(s.window.left-x), int16(s.window.right-x)
	bottom, top := int16(s.window.bottom-y), int16(s.window.top-y)
	slots := (y*g.tracks.Columns + x) * g.slotsPerTile
	at -= int(v.plane)
	first := g.firstMove[v.plane]
	moves := g.moves[first:g.firstMove[v.plane+1]]
	for i := range moves {
		m := &moves[i]
		if m.left < left || m.right > right || m.bottom < bottom || m.top > top {
			continue
		}
		next := &cells[at+(int(m.dy)*s.width+int(m.dx))*g.planes+int(m.to)]
		cost, limit := start+int64(m.cost), bound
		if next.stamp == w.stamp {
			if next.closed || next.cost <= cost {
				continue
			}
			limit = next.cost
		}
		for _, offset := range g.slotOffsets[m.firstSlot:m.endSlot] {
			cost += int64(costs[slots+int(offset)])
		}
		if cost >= limit {
			continue
		}
		if key := cost + g.remaining(a, x+int(m.dx), y+int(m.dy), int(m.to)); key < bound {
			*next = cell{cost: cost, stamp: w.stamp, move: uint16(first + i)}
			s.queue.push(vertex{v.x + m.dx, v.y + m.dy, m.to}, key)
		}
	}
}

// traceBack appends the wires from v back to the wave's source, and returns that source.
func (s *search) traceBack(path circuit.Route, w *wave, v vertex) (circuit.Route, vertex) {
	for step := w.cells[s.index(v)].move; step != noMove; step = w.cells[s.index(v)].move {
		m := &s.graph.moves[step]
		v = vertex{v.x - m.dx, v.y - m.dy, m.from}
		shift := centre(int(v.x), int(v.y)).Sub(centre(stencilOrigin, stencilOrigin))
		for i := len(m.wires) - 1; i >= 0; i-- {
			path = append(path, circuit.Wire{From: m.wires[i].To.Add(shift), To: m.wires[i].From.Add(shift), Layer: m.wires[i].Layer})
		}
	}
	return path, v
}
