package linesearch

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze/ripup"
)

// family is what a search takes of one of the graph's families.
type family struct {
	// strip has the offsets between which the whole star must lie. The strips of all
	// families cut out the region that is searched.
	strip span
	// useful has those of the lines that are worth their vias, and layers the layers that are.
	useful span
	layers []int
	// vias is the least cost of the vias that a star with a wire of the family has.
	vias int64
	// Its lines are lines[first:end].
	first, end int
	// isOpen says that the costs of its slots do not rule it out.
	isOpen bool
}

// confine works out where a star below the bound can lie, and reports whether anywhere.
func (s *Search) confine() bool {
	var gaps [3]float64
	shortest := 0.0
	for i := range s.subtrees {
		gaps[i] = s.metric.gap(&s.subtrees[i].hull, &s.subtrees[(i+1)%len(s.subtrees)].hull)
		shortest += gaps[i]
	}
	// A tree is at least half as long as a round trip.
	shortest = max(float64(shortest/2), gaps[0], gaps[1], gaps[2])
	spare := s.query.Bound - int64(shortest*resource.Unit) - int64((1-s.query.Lines.Hope)*float64(s.ripUp.SlotCost))

	s.spare = spare
	s.leastWire = min(s.query.Lines.LeastWire, s.query.Lines.LeastShare*shortest)
	fewestVias := spare
	for k := range s.families {
		s.chooseLayers(k, spare)
		fewestVias = min(fewestVias, s.families[k].vias)
	}
	if fewestVias >= spare {
		return false
	}
	for k := range s.families {
		f := &s.families[k]
		f.strip = s.reach(k, &gaps, spare-fewestVias).within(s.aroundOldWires(k)).widened(samePlace)
		f.useful = f.strip
		if f.vias > fewestVias && len(f.layers) > 0 {
			f.useful = f.useful.within(s.reach(k, &gaps, spare-f.vias))
		}
	}
	return true
}

// chooseLayers keeps those of a family's layers whose vias cost less than is spare.
func (s *Search) chooseLayers(k int, spare int64) {
	f, vias := &s.families[k], s.graph.Vias
	f.layers, f.vias = f.layers[:0], spare
	for _, layer := range s.graph.Families[k].Layers {
		// A wire lies on the way between two subtrees, and at best the two nearest.
		level := int(vias.Level[layer])
		a, b := s.subtrees[0].viasTo(level), s.subtrees[1].viasTo(level)
		count := a + b
		if len(s.subtrees) == 3 {
			count = min(count, min(a, b)+s.subtrees[2].viasTo(level))
		}
		if cost := vias.Cost * int64(count); cost < spare {
			f.layers, f.vias = append(f.layers, layer), min(f.vias, cost)
		}
	}
}

// reach returns the offsets that a star can touch with so much to spend on detours.
// The gaps are those from each subtree to the next.
func (s *Search) reach(k int, gaps *[3]float64, spare int64) span {
	detour := float64(float64(spare) / resource.Unit)
	offsets := s.metric.reach(k, &s.subtrees[0].hull, &s.subtrees[1].hull, gaps[0]+detour)
	for i := 1; i < len(s.subtrees) && len(s.subtrees) == 3; i++ {
		offsets = offsets.joined(s.metric.reach(k, &s.subtrees[i].hull, &s.subtrees[(i+1)%3].hull, gaps[i]+detour))
	}
	return offsets
}

// aroundOldWires returns the offsets that are within the margin of the ripped wires.
func (s *Search) aroundOldWires(k int) span {
	f := &s.graph.Families[k]
	hub, _ := f.Locate(s.oldWires[0].From)
	offsets := span{hub, hub}
	for i := range s.oldWires {
		end, _ := f.Locate(s.oldWires[i].To)
		offsets = offsets.joined(span{end, end})
	}
	return offsets.widened(float64(float64(s.query.Margin) * (1 + float64(math.Abs(f.Slope)*f.StepsPerTile))))
}

// window returns the centres of the query's tiles, in a family's coordinates. The model
// does not charge all of a wire beyond the outermost centres, so one goes there only as
// the last way round a blocked side.
func (s *Search) window(facing circuit.Facing) (along, across span) {
	w := s.query.Window
	along, across = span{float64(w.Left), float64(w.Right)}, span{float64(w.Bottom), float64(w.Top)}
	for i := 0; s.graph.Store.Exact && i < len(s.oldWires); i++ {
		// An exact pin may stand there too.
		from, to := s.oldWires[i].From.Sub(firstCentre()), s.oldWires[i].To.Sub(firstCentre())
		along, across = along.joined(between(from.X, to.X)), across.joined(between(from.Y, to.Y))
	}
	if s.query.Care == ripup.Exhaustive {
		const nearlyHalf = 0.499
		along = along.joined(span{float64(w.Left), float64(w.Right)}.widened(nearlyHalf))
		across = across.joined(span{float64(w.Bottom), float64(w.Top)}.widened(nearlyHalf))
	}
	if facing == circuit.North {
		return across, along
	}
	return along, across
}

// border is a pair of the region's opposite edges, as one family's lines meet them:
// between perOffset·offset + low and perOffset·offset + high along.
type border struct {
	perOffset float64
	span
}

// findBorders lists those that cut a family's lines short. It returns how far along
// the window reaches, and the offsets of the lines that may be in it.
func (s *Search) findBorders(k int) (along, offsets span) {
	f := &s.graph.Families[k]
	along, across := s.window(f.Facing)
	along, across = span{along.low * f.StepsPerTile, along.high * f.StepsPerTile}, across.widened(samePlace)
	s.borders, offsets = s.borders[:0], s.families[k].useful
	if f.IsSlanted() {
		steps := 1 / f.Slope
		s.borders = append(s.borders, border{-steps, between(across.low*steps, across.high*steps)})
	} else {
		offsets = offsets.within(across)
	}
	for j, m := range s.metric.meetings[k] {
		if strip := s.families[j].strip; j != k {
			s.borders = append(s.borders, border{m.own, between(m.other*strip.low, m.other*strip.high)})
		}
	}
	return along, offsets
}

// clip returns how far along a line lies within the borders.
func (s *Search) clip(along span, offset float64) span {
	for _, b := range s.borders {
		shift := float64(b.perOffset * offset)
		along = along.within(span{b.low + shift, b.high + shift})
	}
	return along
}
