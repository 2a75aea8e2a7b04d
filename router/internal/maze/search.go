package maze

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
)

// box is a block of tiles and planes, with both ends included.
type box struct {
	left, right, bottom, top int
	low, high                int
}

func emptyBox() box { return box{math.MaxInt32, -1, math.MaxInt32, -1, math.MaxInt32, -1} }

func (b *box) includeTile(x, y int) {
	b.left, b.right, b.bottom, b.top = min(b.left, x), max(b.right, x), min(b.bottom, y), max(b.top, y)
}

func (b *box) include(v vertex) {
	b.includeTile(int(v.x), int(v.y))
	b.low, b.high = min(b.low, int(v.plane)), max(b.high, int(v.plane))
}

func (b *box) holds(x, y int) bool { return x >= b.left && x <= b.right && y >= b.bottom && y <= b.top }

// aim gives a lower bound on the cost of joining a vertex to one box, or two.
type aim struct {
	boxes [2]box
	vias  [2][]int32
	two   bool
	// between is the least cost of wire between the two boxes.
	between int64
}

func (g *Graph) aimAt(boxes ...box) aim {
	a := aim{two: len(boxes) == 2}
	for i, b := range boxes {
		a.boxes[i], a.vias[i] = b, g.viaBounds[b.low*len(g.planes)+b.high]
	}
	if p, q := &a.boxes[0], &a.boxes[1]; a.two {
		a.between = g.distance(max(p.left-q.right, q.left-p.right, 0), max(p.bottom-q.top, q.bottom-p.top, 0))
	}
	return a
}

func (g *Graph) remaining(a *aim, x, y, plane int) int64 {
	b := &a.boxes[0]
	dx, dy := max(b.left-x, x-b.right, 0), max(b.bottom-y, y-b.top, 0)
	wire, vias := g.distance(dx, dy), a.vias[0][4*plane+min(dx, 1)+2*min(dy, 1)]
	if a.two {
		b = &a.boxes[1]
		dx, dy = max(b.left-x, x-b.right, 0), max(b.bottom-y, y-b.top, 0)
		other := g.distance(dx, dy)
		// A tree on three points is at least half their round trip.
		wire = max(wire, other, a.between, (wire+other+a.between)>>1)
		vias = max(vias, a.vias[1][4*plane+min(dx, 1)+2*min(dy, 1)])
	}
	return wire + int64(vias)
}

// label is what a wave knows of a vertex: from the top bits down, the wave's
// stamp, the cost, whether it is closed, and the move that led there. Stamps
// fall from wave to wave, so one comparison finds a label stale or dearer.
type label uint64

const (
	moveBits   = 14
	closed     = label(1) << moveBits
	costShift  = moveBits + 1
	stampShift = costShift + 38
	// maxCost is 256 blocked sides.
	maxCost = 1<<(stampShift-costShift) - 1

	// A wave starts on a wire of the net, or where a via stack would have none.
	onWire = 1<<moveBits - 1
	onBare = onWire - 1
)

func (l label) cost() int64 { return int64(l>>costShift) & maxCost }

func (l label) move() int { return int(l & (1<<moveBits - 1)) }

// wave holds the cheapest costs from a set of sources, for the window's vertices.
type wave struct {
	labels []label
	// stamp is the label of cost 0.
	stamp label
}

func (w *wave) knows(l label) bool { return l>>stampShift == w.stamp>>stampShift }

// search runs waves inside a window. Its arrays are indexed by place in the
// window, so they stay small and warm however large the die is.
type search struct {
	graph  *Graph
	view   *resource.View
	window box
	width  int
	queue  queue
	// goals has the cost of ending at each vertex where that is allowed.
	goals wave
	// reached lists the vertices that the latest wave closed, if it had no goal.
	reached []vertex
	// stop, if set, is asked now and then in a long search whether to give up.
	stop func() bool
	// work counts the vertices closed.
	work int64
}

func (s *search) setWindow(b box, margin int) {
	b.left, b.right = max(b.left-margin, 0), min(b.right+margin, s.graph.Columns-1)
	b.bottom, b.top = max(b.bottom-margin, 0), min(b.top+margin, s.graph.Rows-1)
	s.window, s.width = b, b.right-b.left+1
}

func (s *search) index(v vertex) int {
	return ((int(v.y)-s.window.bottom)*s.width+int(v.x)-s.window.left)*len(s.graph.planes) + int(v.plane)
}

// begin empties a wave and the queue.
func (s *search) begin(w *wave) {
	s.clear(w)
	s.queue.reset()
}

func (s *search) clear(w *wave) {
	const stale, oneStamp = ^label(0), label(1) << stampShift
	size := s.width * (s.window.top - s.window.bottom + 1) * len(s.graph.planes)
	if w.stamp == 0 {
		// Only what later waves reach is wiped, so one wide search costs them nothing.
		w.labels, w.stamp = w.labels[:0], stale&^(oneStamp-1)
	}
	for len(w.labels) < size {
		w.labels = append(w.labels, stale)
	}
	w.stamp -= oneStamp
}

// lower lowers the cost at which a wave starts or ends at v, and reports whether it did.
func (s *search) lower(w *wave, v vertex, cost int64, start label) bool {
	l, old := w.stamp|label(min(cost, maxCost))<<costShift, &w.labels[s.index(v)]
	if l|(1<<costShift-1) >= *old {
		return false
	}
	*old = l | start
	return true
}

func (s *search) addSource(w *wave, a *aim, v vertex, cost, bound int64, start label) {
	if key := cost + s.graph.remaining(a, int(v.x), int(v.y), int(v.plane)); key < bound && s.lower(w, v, cost, start) {
		s.queue.push(v, key)
	}
}

// spread runs A* from the queued sources, over all vertices whose cost plus
// remainder is below the bound. Aiming at one box, it returns the cheapest goal
// below the bound; aiming at two, it only fills the wave.
func (s *search) spread(w *wave, a *aim, bound int64) (goal vertex, found bool) {
	const askEvery = 1 << 16 // vertices: some milliseconds
	s.reached = s.reached[:0]
	for {
		v, ceiling, ok := s.queue.pop()
		if !ok || found && ceiling >= bound {
			return goal, found
		}
		at := s.index(v)
		here := w.labels[at]
		if here&closed != 0 {
			continue
		}
		w.labels[at] = here | closed
		s.work++
		if s.work%askEvery == 0 && s.stop != nil && s.stop() {
			s.reached = s.reached[:0]
			return goal, false
		}
		if a.two {
			s.reached = append(s.reached, v)
		} else if a.boxes[0].holds(int(v.x), int(v.y)) && s.goals.knows(s.goals.labels[at]) {
			rest := s.goals.labels[at].cost()
			if s.goals.labels[at].move() == onBare {
				rest += s.passing(v, here)
			}
			if here.cost()+rest < bound {
				goal, bound, found = v, here.cost()+rest, true
			}
			if found && rest == 0 {
				return goal, found
			}
		}
		s.expand(w, a, v, at, bound)
	}
}

// passing returns what a via stack pays at v for having no wire there.
func (s *search) passing(v vertex, here label) int64 {
	g, from := s.graph, here.move()
	if g.ViaRule == circuit.ViasTakeNothing || from == onWire || from != onBare && g.moves[from].endShare > 0 {
		return 0
	}
	return s.view.Passing(circuit.Tile{X: int(v.x), Y: int(v.y)}, g.planes[v.plane].layer)
}

// climbing returns the cost of the slots that a via move takes.
func (s *search) climbing(v vertex, here label, m *move) int64 {
	g := s.graph
	cuts := (resource.Only(g.planes[m.from].level) | resource.Only(g.planes[m.to].level)).Cuts()
	if g.BlockedCuts(circuit.Tile{X: int(v.x), Y: int(v.y)})&cuts != 0 {
		return resource.BlockedCost
	}
	return s.passing(v, here)
}

// expand is the router's innermost loop.
func (s *search) expand(w *wave, a *aim, v vertex, at int, bound int64) {
	g, view, labels := s.graph, s.view, w.labels
	x, y, here, planes := int(v.x), int(v.y), labels[at], len(g.planes)
	left, right, bottom, top := s.window.left-x, s.window.right-x, s.window.bottom-y, s.window.top-y
	slots, start := int32(2*(y*g.Columns+x)*g.Depth), here.cost()
	at -= int(v.plane)
	first := g.planes[v.plane].firstMove
	moves := g.moves[first:g.planes[v.plane].endMove]
	for i := range moves {
		m := &moves[i]
		if int(m.left) < left || int(m.right) > right || int(m.bottom) < bottom || int(m.top) > top {
			continue
		}
		next := &labels[at+(int(m.dy)*s.width+int(m.dx))*planes+int(m.to)]
		cost, limit := start+int64(m.cost), bound
		if w.knows(*next) {
			limit = next.cost()
			if *next&closed != 0 || limit <= cost {
				continue
			}
		}
		rest := g.remaining(a, x+int(m.dx), y+int(m.dy), int(m.to))
		limit = min(limit, bound-rest)
		if cost >= limit {
			continue
		}
		if m.endShare == 0 && g.ChargesVias() {
			cost += s.climbing(v, here, m)
		}
		for k := m.firstShare; k < m.endShare && cost < limit; k++ {
			slot, part := slots+g.shares[k].offset, g.shares[k].part
			if plain := view.Plain(slot); view.IsPlain(slot) && (part == resource.One || plain == 0) {
				cost += plain
			} else {
				cost += view.Share(slot, part)
			}
		}
		if cost < limit {
			*next = w.stamp | label(cost)<<costShift | label(first+i)
			s.queue.push(vertex{v.x + int16(m.dx), v.y + int16(m.dy), m.to}, cost+rest)
		}
	}
}

// traceBack appends the wires from v back to the wave's source, and returns that source.
func (s *search) traceBack(path circuit.Route, w *wave, v vertex) (circuit.Route, vertex) {
	for step := w.labels[s.index(v)].move(); step < onBare; step = w.labels[s.index(v)].move() {
		m := &s.graph.moves[step]
		v = vertex{v.x - int16(m.dx), v.y - int16(m.dy), m.from}
		path = s.graph.appendMove(path, step, v, true)
	}
	return path, v
}
