package linesearch

import (
	"math/bits"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/graph"
)

// stop is a point where a line meets another, or a subtree.
type stop struct {
	// It lies so far along a line.
	along float64
	line  int32
	// It has a vertex on each lane of its lines: vertices[first:end], from the lowest.
	first, end int32
	// bucket is its place in the direction of the heading.
	bucket int32
}

// vertex is a stop on one lane.
type vertex struct {
	// sum is the cost from the lane's start to here.
	sum  label
	lane int32
	// lift is the cost of the vias from the stop's vertex below.
	lift int32
}

// rung is one of the lanes that meet at a stop: that of which line, and its number there.
type rung struct {
	line, lane int32
	layer      int
	// lift is the cost of the vias from the rung below, without the slots that they take.
	lift int32
}

// buildStack merges the layers of one or two families, from the lowest level.
func (s *Search) buildStack(first, second []int) {
	vias := s.graph.Vias
	s.stack = s.stack[:0]
	for i, j := 0, 0; i < len(first) || j < len(second); {
		var r rung
		if j == len(second) || i < len(first) && vias.Level[first[i]] <= vias.Level[second[j]] {
			r, i = rung{line: 0, lane: int32(i), layer: first[i]}, i+1
		} else {
			r, j = rung{line: 1, lane: int32(j), layer: second[j]}, j+1
		}
		if below := len(s.stack) - 1; below >= 0 {
			r.lift = int32(BendCost + vias.Cost*int64(vias.Level[r.layer]-vias.Level[s.stack[below].layer]))
		}
		s.stack = append(s.stack, r)
	}
}

// addStop adds a stop with the stack's vertices. It lies so far along each of its lines.
func (s *Search) addStop(lines [2]int, along [2]float64) {
	first := len(s.vertices)
	for _, r := range s.stack {
		l := &s.lines[lines[r.line&1]]
		s.vertices = append(s.vertices, vertex{sum: l.sumAt(s.sums, r.lane, along[r.line&1]), lane: l.firstLane + r.lane, lift: r.lift})
	}
	s.stops = append(s.stops, stop{along[0], int32(lines[0]), int32(first), int32(len(s.vertices)), s.lines[lines[0]].bucketAt(along[0])})
	if s.graph.Store.ChargesVias() {
		s.chargeVias(resource.TileAt(s.pointOf(&s.stops[len(s.stops)-1])), s.vertices[first:])
	}
}

// chargeVias adds the cost of the slots that the vias between a stop's vertices take.
func (s *Search) chargeVias(tile circuit.Tile, stack []vertex) {
	view, blocked := s.gauge.View, s.graph.Store.BlockedCuts(tile)
	s.passing = append(s.passing, 0)
	for i := 1; i < len(stack); i++ {
		low, high := s.stack[i-1].layer, s.stack[i].layer
		cuts := (resource.Only(low) | resource.Only(high)).Cuts()
		lift, passing := int64(stack[i].lift)+graph.DearestStep*int64(bits.OnesCount32(uint32(blocked&cuts))), int64(0)
		for layer := low + 1; layer < high; layer++ {
			lift += view.PassingAt(tile, layer)
		}
		if i+1 < len(stack) {
			passing = view.PassingAt(tile, high)
		}
		stack[i].lift, s.passing = int32(min(lift, graph.DearestStep)), append(s.passing, int32(passing))
	}
}

// addIntersections adds the stops where two lines meet.
func (s *Search) addIntersections() {
	for k := range s.families {
		for j := range k {
			a, b := &s.families[k], &s.families[j]
			// A stop lies on the first family. One along an axis then keeps its row exactly.
			first, second := k, j
			if !s.graph.Families[j].IsSlanted() {
				first, second = j, k
			}
			switch {
			case a.first == a.end || b.first == b.end || !s.mayMeet(k, j):
			case s.isFlat:
				s.intersectFlat(first, second)
			default:
				s.intersect(first, second)
			}
		}
	}
}

// hasRoomFor reports whether so many more vertices can be numbered. The spacing of the lines
// sees to that, unless the net's own lines are very many.
func (s *Search) hasRoomFor(vertices int) bool { return len(s.vertices)+vertices <= MostVertices }

func (s *Search) intersect(k, j int) {
	a, b := &s.families[k], &s.families[j]
	onA, onB := s.metric.meetings[k][j], s.metric.meetings[j][k]
	s.buildStack(a.layers, b.layers)
	for i := a.first; i < a.end && s.hasRoomFor((b.end-b.first)*len(s.stack)); i++ {
		for n := b.first; n < b.end; n++ {
			offset, other := s.lines[i].offset, s.lines[n].offset
			if along := onA.along(offset, other); s.lines[i].along.holds(along) {
				s.addStop([2]int{i, n}, [2]float64{along, onB.along(other, offset)})
			}
		}
	}
}

// intersectFlat is intersect for a flat search.
func (s *Search) intersectFlat(k, j int) {
	a, b, vias := &s.families[k], &s.families[j], s.graph.Vias
	onA, onB := s.metric.meetings[k][j], s.metric.meetings[j][k]
	levels := int64(vias.Level[a.layers[0]]) - int64(vias.Level[b.layers[0]])
	lift := int32(BendCost + vias.Cost*max(levels, -levels))

	own, others := s.lines[a.first:a.end], s.lines[b.first:b.end]
	// Whether two lines meet in the region is hard to predict, so they are listed without a branch.
	s.pairs = sized(s.pairs, len(own)*len(others)+1)
	pairs, count := s.pairs, 0
	for i := range own {
		for n := range others {
			pairs[count] = [2]int32{int32(i), int32(n)}
			count += own[i].along.count(onA.along(own[i].offset, others[n].offset))
		}
	}
	first := len(s.stops)
	count = min(count, MostVertices/2-first)
	s.stops, s.vertices = slices.Grow(s.stops, count)[:first+count], slices.Grow(s.vertices, 2*count)[:2*(first+count)]
	stops, vertices, sums := s.stops, s.vertices, s.sums
	for i, pair := range pairs[:count] {
		l, other, at := &own[pair[0]], &others[pair[1]], first+i
		along := onA.along(l.offset, other.offset)
		stops[at] = stop{along, int32(a.first) + pair[0], int32(2 * at), int32(2*at + 2), l.bucketAt(along)}
		vertices[2*at] = vertex{sum: l.sumAt(sums, 0, along), lane: l.firstLane}
		vertices[2*at+1] = vertex{sum: other.sumAt(sums, 0, onB.along(other.offset, l.offset)), lane: other.firstLane, lift: lift}
	}
}

// mayMeet reports whether there is enough to spare for a wire of each of two families.
func (s *Search) mayMeet(k, j int) bool {
	if s.graph.Vias.Cost > BendCost && !s.graph.Families[k].IsSlanted() && !s.graph.Families[j].IsSlanted() {
		return true // The others may lie too far up the stack.
	}
	waste := s.metric.waste[s.sector]
	return resource.CostOf((waste[k]+waste[j])*s.leastWire) <= s.spare
}

func (s *Search) meetsAny(k int) bool {
	for j := range s.families {
		if j != k && s.mayMeet(k, j) {
			return true
		}
	}
	return false
}
