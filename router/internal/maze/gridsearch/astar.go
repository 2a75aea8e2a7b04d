package gridsearch

import (
	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tree"
)

// label is what a wavefront knows of a vertex: from the top bits down, the wavefront's
// stamp, the cost, whether it is closed, and the move that led there. Stamps
// fall from wavefront to wavefront, so one comparison finds a label stale or dearer.
type label uint64

const (
	moveBits   = 14
	closed     = label(1) << moveBits
	costShift  = moveBits + 1
	stampShift = costShift + 38
	// maxCost is 256 blocked sides.
	maxCost = 1<<(stampShift-costShift) - 1

	// A wavefront starts on a wire of the net, or where a via stack would have none.
	onWire = 1<<moveBits - 1
	onBare = onWire - 1
)

func (l label) cost() int64 { return int64(l>>costShift) & maxCost }

func (l label) move() int { return int(l & (1<<moveBits - 1)) }

// wavefront holds the cheapest costs from a set of sources, for the window's vertices.
type wavefront struct {
	labels []label
	// stamp is the label of cost 0.
	stamp label
}

func (w *wavefront) knows(l label) bool { return l>>stampShift == w.stamp>>stampShift }

// aStar spreads wavefronts inside a window. Its arrays are indexed by place in the
// window, so they stay small and warm however large the die is.
type aStar struct {
	grid   *grid
	view   *resource.View
	window box
	width  int
	queue  queue
	// goals has the cost of ending at each vertex where that is allowed.
	goals wavefront
	// reached lists the vertices that the latest wavefront closed, if it had no goal.
	reached []vertex
	// stop is asked now and then in a long search whether to give up.
	stop func() bool
	// work counts the vertices closed.
	work int64
}

func (s *aStar) setWindow(b tree.Box) {
	s.window = box{left: int(b.Left), right: int(b.Right), bottom: int(b.Bottom), top: int(b.Top)}
	s.width = s.window.right - s.window.left + 1
}

func (s *aStar) index(v vertex) int {
	return ((int(v.y)-s.window.bottom)*s.width+int(v.x)-s.window.left)*len(s.grid.planes) + int(v.plane)
}

// begin empties a wavefront and the queue.
func (s *aStar) begin(w *wavefront) {
	s.clear(w)
	s.queue.reset()
}

func (s *aStar) clear(w *wavefront) {
	const stale, oneStamp = ^label(0), label(1) << stampShift
	size := s.width * (s.window.top - s.window.bottom + 1) * len(s.grid.planes)
	if w.stamp == 0 {
		// Only what later wavefronts reach is wiped, so one wide search costs them nothing.
		w.labels, w.stamp = w.labels[:0], stale&^(oneStamp-1)
	}
	for len(w.labels) < size {
		w.labels = append(w.labels, stale)
	}
	w.stamp -= oneStamp
}

// lower lowers the cost at which a wavefront starts or ends at v, and reports whether it did.
func (s *aStar) lower(w *wavefront, v vertex, cost int64, start label) bool {
	l, old := w.stamp|label(min(cost, maxCost))<<costShift, &w.labels[s.index(v)]
	if l|(1<<costShift-1) >= *old {
		return false
	}
	*old = l | start
	return true
}

func (s *aStar) addSource(w *wavefront, a *aim, v vertex, cost, bound int64, start label) {
	if key := cost + s.grid.remaining(a, int(v.x), int(v.y), int(v.plane)); key < bound && s.lower(w, v, cost, start) {
		s.queue.push(v, key)
	}
}

// spread runs A* from the queued sources, over all vertices whose cost plus
// remainder is below the bound. Aiming at one box, it returns the cheapest goal
// below the bound; aiming at two, it only fills the wavefront.
func (s *aStar) spread(w *wavefront, a *aim, bound int64) (goal vertex, found bool) {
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
		if s.work%askEvery == 0 && s.stop() {
			s.reached = s.reached[:0]
			return goal, false
		}
		if a.two {
			s.reached = append(s.reached, v)
		} else if a.boxes[0].holdsVertex(v) && s.goals.knows(s.goals.labels[at]) {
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
func (s *aStar) passing(v vertex, here label) int64 {
	g, from := s.grid, here.move()
	if g.store.ViaRule == circuit.ViasTakeNothing || from == onWire || from != onBare && !g.moves[from].isVia() {
		return 0
	}
	return s.view.Passing(v.tile(), g.planes[v.plane].layer)
}

// climbing returns the cost of the slots that a via move takes.
func (s *aStar) climbing(v vertex, here label, m *move) int64 {
	g := s.grid
	cuts := (resource.Only(g.planes[m.from].level) | resource.Only(g.planes[m.to].level)).Cuts()
	if g.store.BlockedCuts(v.tile())&cuts != 0 {
		return resource.BlockedCost
	}
	return s.passing(v, here)
}

// expand takes a wavefront from a vertex, which is at a place of the window, to its neighbours.
func (s *aStar) expand(w *wavefront, a *aim, v vertex, at int, bound int64) {
	g, view, labels := s.grid, s.view, w.labels
	here, planes, firstSlot := labels[at], len(g.planes), int32(2*(int(v.y)*g.store.Columns+int(v.x))*g.store.Depth)
	at -= int(v.plane)
	first := g.planes[v.plane].firstMove
	moves := g.moves[first:g.planes[v.plane].endMove]
	for i := range moves {
		m := &moves[i]
		to := vertex{v.x + m.dx, v.y + m.dy, m.to}
		if !s.window.holdsVertex(to) {
			continue
		}
		next := &labels[at+(int(m.dy)*s.width+int(m.dx))*planes+int(m.to)]
		cost, limit := here.cost()+int64(m.cost), bound
		if w.knows(*next) {
			limit = next.cost()
			if *next&closed != 0 || limit <= cost {
				continue
			}
		}
		rest := g.remaining(a, int(to.x), int(to.y), int(to.plane))
		limit = min(limit, bound-rest)
		switch slot := firstSlot + m.slotOffset; {
		case cost >= limit:
			continue
		case m.isVia() && g.store.ChargesVias():
			cost += s.climbing(v, here, m)
		case m.isVia():
		case view.IsPlain(slot):
			cost += view.Plain(slot)
		default:
			cost += view.Share(slot, resource.One)
		}
		if cost < limit {
			*next = w.stamp | label(cost)<<costShift | label(first+i)
			s.queue.push(to, cost+rest)
		}
	}
}

// traceBack extends a leg from v back to the wavefront's source, and returns that source.
func (s *aStar) traceBack(leg *ripup.Leg, w *wavefront, v vertex) vertex {
	for step := w.labels[s.index(v)].move(); step < onBare; step = w.labels[s.index(v)].move() {
		m := &s.grid.moves[step]
		before := vertex{v.x - m.dx, v.y - m.dy, m.from}
		if !m.isVia() {
			leg.Extend(circuit.Wire{From: v.centre(), To: before.centre(), Layer: int(m.layer)})
		}
		v = before
	}
	return v
}
