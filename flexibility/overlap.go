package flexibility

import (
	"math"
	"slices"

	"lambdaroute/geometry"
)

// maxOffsets bounds the moves tried for a Steiner point along one axis, and so
// the time. Only a long chain of overlapping sets has more.
const maxOffsets = 24

// overlapSolver is the paper's Solve_overlap_and_move (section III-C).
//
// Movable sets overlap by sharing an edge: both slide along it (type 1), or
// one bends it and the other slides along it (type 2). Either way they are tied
// only through the two ends of that edge, so dynamic programming over the
// component settles whole chains of both types. Both measures are linear in
// each slide, so only the moves that bring some edge to a limit need be tried.
type overlapSolver struct {
	*graph
	measure Measure
	// solved has the outcome for each Steiner point whose component is done.
	solved map[int]bool
	// intervals and limits remember the methods of the same name.
	intervals map[arcOnAxis][2]float64
	limits    map[arcOnAxis][]float64
}

type arcOnAxis struct {
	arc  int
	axis geometry.Point
}

// choice is a move of one point, with the best that can be made of the subtree below it.
type choice struct {
	move geometry.Point
	// growth is the change in the subtree's length.
	growth, flexibility float64
	point               int
	below               []*choice
}

func newOverlapSolver(g *graph, measure Measure) *overlapSolver {
	return &overlapSolver{g, measure, map[int]bool{}, map[arcOnAxis][2]float64{}, map[arcOnAxis][]float64{}}
}

// solve writes the best places for the Steiner points of edge e's component.
// It reports false, and writes nothing, if the component could be shorter.
func (s *overlapSolver) solve(e int, points []geometry.Point) bool {
	root := s.arcs[2*e].from
	if ok, done := s.solved[root]; done {
		return ok
	}
	choices := s.choices(root, none)
	best := choices[0]
	for _, c := range choices {
		if c.beats(best) {
			best = c
		}
	}
	ok := best.growth == 0
	for stack := []*choice{best}; len(stack) > 0; {
		c := stack[len(stack)-1]
		stack = append(stack[:len(stack)-1], c.below...)
		s.solved[c.point] = ok
		if ok {
			points[c.point] = s.points[c.point].Add(c.move)
		}
	}
	return ok
}

func (c *choice) beats(other *choice) bool {
	return c.growth < other.growth || c.growth == other.growth && c.flexibility > other.flexibility
}

// choices returns the possible moves of v, staying put first, each with the
// best moves of all that lies away from the arc to its parent.
func (s *overlapSolver) choices(v, toParent int) []*choice {
	if s.isTerminal(v) {
		return []*choice{{point: v}}
	}
	var choices []*choice
	ys := s.offsets(v, geometry.Point{Y: 1})
	for _, x := range s.offsets(v, geometry.Point{X: 1}) {
		for _, y := range ys {
			choices = append(choices, &choice{move: geometry.Point{X: x, Y: y}, point: v})
		}
	}
	for a := range s.around(v) {
		if a != toParent {
			children := s.choices(s.head(a), reverse(a))
			choices = slices.DeleteFunc(choices, func(c *choice) bool { return !s.adopt(c, a, children) })
		}
	}
	return choices
}

// adopt adds to c the best of the choices at the head of arc a, and reports
// whether any is allowed.
func (s *overlapSolver) adopt(c *choice, a int, children []*choice) bool {
	before := s.vector(a)
	var best choice
	var child *choice
	for _, candidate := range children {
		after := before.Add(candidate.move.Sub(c.move))
		shrinks := math.Abs(after.X) < math.Abs(before.X) || math.Abs(after.Y) < math.Abs(before.Y)
		if shrinks && (isBent(before) || span(after) == 0) {
			continue
		}
		total := choice{
			growth:      candidate.growth + growth(before.X, candidate.move.X-c.move.X) + growth(before.Y, candidate.move.Y-c.move.Y),
			flexibility: candidate.flexibility + s.measure.ofEdge(after),
		}
		if child == nil || total.beats(&best) {
			best, child = total, candidate
		}
	}
	c.growth += best.growth
	c.flexibility += best.flexibility
	c.below = append(c.below, child)
	return child != nil
}

// growth returns |extent + change| − |extent|, exactly unless the sign flips.
func growth(extent, change float64) float64 {
	if extent < 0 {
		extent, change = -extent, -change
	}
	return max(change, -change-2*extent)
}

// offsets returns the moves of Steiner point v along an axis that are worth trying.
func (s *overlapSolver) offsets(v int, axis geometry.Point) []float64 {
	offsets := []float64{0}
	for a := range s.around(v) {
		offsets = addOffsets(offsets, s.limit(reverse(a), axis)...)
	}
	return offsets
}

// limit returns the moves of arc a's head that a chain of edges at their
// limits, from a terminal behind it, can force. An edge is at a limit when its
// extent along the axis is 0, 1 or what it was.
func (s *overlapSolver) limit(a int, axis geometry.Point) []float64 {
	key := arcOnAxis{a, axis}
	if moves, ok := s.limits[key]; ok {
		return moves
	}
	starts := []float64{0}
	for _, child := range s.children(a) {
		starts = addOffsets(starts, s.limit(child, axis)...)
	}
	v := s.head(a)
	allowed := s.median(s.arriving(v), axis)
	at, flat := s.points[v].Dot(axis), -math.Trunc(s.vector(a).Dot(axis))
	var moves []float64
	for _, start := range starts {
		for _, move := range [4]float64{start, start + flat, start + flat - 1, start + flat + 1} {
			if allowed[0] <= at+move && at+move <= allowed[1] {
				moves = addOffsets(moves, move)
			}
		}
	}
	s.limits[key] = moves
	return moves
}

func addOffsets(offsets []float64, more ...float64) []float64 {
	for _, offset := range more {
		if len(offsets) < maxOffsets && !slices.Contains(offsets, offset) {
			offsets = append(offsets, offset)
		}
	}
	return offsets
}

// interval returns the coordinates of arc a's start at which the subtree
// behind it is shortest.
func (s *overlapSolver) interval(a int, axis geometry.Point) [2]float64 {
	if v := s.arcs[a].from; s.isTerminal(v) || s.nodes[v].degree == 1 {
		at := s.points[v].Dot(axis)
		return [2]float64{at, at}
	}
	key := arcOnAxis{a, axis}
	if _, ok := s.intervals[key]; !ok {
		s.intervals[key] = s.median(s.children(a), axis)
	}
	return s.intervals[key]
}

// median returns the coordinates at which the subtrees behind some arcs are
// joined most cheaply: between the middle two of their intervals' ends.
func (s *overlapSolver) median(arcs []int, axis geometry.Point) [2]float64 {
	var ends []float64
	for _, a := range arcs {
		interval := s.interval(a, axis)
		ends = append(ends, interval[:]...)
	}
	slices.Sort(ends)
	return [2]float64(ends[len(arcs)-1:])
}

// arriving returns the arcs that end at a Steiner point.
func (g *graph) arriving(v int) []int {
	var arcs []int
	for a := range g.around(v) {
		arcs = append(arcs, reverse(a))
	}
	return arcs
}

// children returns the other arcs of the component that end where a starts.
func (g *graph) children(a int) []int {
	var arcs []int
	for other := g.arcs[a].next; other != a; other = g.arcs[other].next {
		arcs = append(arcs, reverse(other))
	}
	return arcs
}
