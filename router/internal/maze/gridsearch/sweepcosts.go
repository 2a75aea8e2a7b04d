package gridsearch

import (
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// load reads the costs of a window, as another net sees them.
func (s *sweep) load(window box, onward circuit.Facing) {
	g := s.grid
	s.window, s.onward, s.planes = window, onward, g.planes[:window.high+1]
	s.lines, s.breadth = window.right-window.left+1, window.top-window.bottom+1
	lineStride, placeStride := 2*g.store.Depth, 2*g.store.Depth*g.store.Columns
	if onward == circuit.North {
		s.lines, s.breadth, lineStride, placeStride = s.breadth, s.lines, placeStride, lineStride
	}
	s.row = (s.breadth + block - 1) &^ (block - 1)
	s.ahead, s.aside = sized(s.ahead, s.vertices()), sized(s.aside, s.vertices())
	s.work += int64(s.lines * len(s.planes) * s.breadth)

	costs := s.view.PlainCosts()[2*g.store.Depth*(window.bottom*g.store.Columns+window.left):]
	l := loading{row: s.row, lineSize: len(s.planes) * s.row, lineStride: lineStride, placeStride: placeStride}
	for p := range s.planes {
		offsets := &s.planes[p].slotOffsets
		if offset := offsets[onward]; offset >= 0 && s.lines > 1 {
			l.lines, l.steps, l.length = s.lines-1, s.breadth, int32(g.stepCost[onward])
			loadRows(s.ahead[l.lineSize+p*s.row:], costs[offset:], &l)
		}
		if offset := offsets[1-onward]; offset >= 0 {
			l.lines, l.steps, l.length = s.lines, s.breadth-1, int32(g.stepCost[1-onward])
			loadRows(s.aside[p*s.row:], costs[offset:], &l)
		}
	}
}

// ripUp reads the costs along one of the net's own wires again.
func (s *sweep) ripUp(w circuit.Wire) {
	g := s.grid
	if int(g.planeOf[w.Layer]) >= len(s.planes) {
		return
	}
	if w.From.X > w.To.X || w.From.Y > w.To.Y {
		w.From, w.To = w.To, w.From
	}
	row, facing, steps, before := g.store.RowOf(w.From, w.To, w.Layer), circuit.Facing(g.store.Orientation(w.From, w.To)), s.aside, 1
	if facing == s.onward {
		steps, before = s.ahead, 0
	}
	v := vertex{int16(w.From.X), int16(w.From.Y), g.planeOf[w.Layer]}
	for i := range row.Count {
		inside := s.window.holdsVertex(v)
		v.x, v.y = v.x+int16(1-facing), v.y+int16(facing)
		if slot := int32(row.First + i*row.Stride); inside && !s.view.IsPlain(slot) && s.window.holdsVertex(v) {
			steps[s.index(v)-before] = stepOf(s.view.Share(slot, resource.One) + g.stepCost[facing])
		}
	}
}

// ripUpVias does the same on the layers below a wire, where the via stacks at its ends may pass.
func (s *sweep) ripUpVias(w circuit.Wire) {
	die := &s.grid.store.Lattice
	for p := 0; p < len(s.planes) && s.planes[p].layer < w.Layer; p++ {
		for _, end := range [...]geometry.Point{w.From, w.To} {
			near, x, y := tree.BoxAt(end).Widened(1, die), int(end.X), int(end.Y)
			through := circuit.Wire{From: resource.Centre(int(near.Left), y), To: resource.Centre(int(near.Right), y), Layer: s.planes[p].layer}
			if s.planes[p].slotOffsets[circuit.East] < 0 {
				through.From, through.To = resource.Centre(x, int(near.Bottom)), resource.Centre(x, int(near.Top))
			}
			s.ripUp(through)
		}
	}
}

// loadVias works out what vias cost, where they take slots.
func (s *sweep) loadVias() {
	s.lift, s.pass = sized(s.lift, s.vertices()), sized(s.pass, s.vertices())
	for line := range s.lines {
		s.blockedCuts = s.blockedCuts[:0]
		var blocked resource.LayerSet
		for place := 0; s.grid.store.HasBlockedCuts() && place < s.breadth; place++ {
			s.blockedCuts = append(s.blockedCuts, s.grid.store.BlockedCuts(s.vertexAt(line, 0, place).tile()))
			blocked |= s.blockedCuts[place]
		}
		for p := range s.planes {
			at := (line*len(s.planes) + p) * s.row
			clear(s.pass[at+s.breadth : at+s.row])
			s.loadPasses(line, p, s.pass[at:at+s.breadth])
			if p > 0 {
				s.loadLifts(p, blocked, s.lift[at:at+s.row])
			}
		}
	}
}

// loadLifts sets the costs of the vias up to a plane, on a line that has these cuts blocked somewhere.
func (s *sweep) loadLifts(p int, blocked resource.LayerSet, lifts []int32) {
	via, cuts := s.grid.viaStep(p), (resource.Only(s.planes[p-1].level) | resource.Only(s.planes[p].level)).Cuts()
	for place := range lifts {
		lifts[place] = via
	}
	for place := 0; blocked&cuts != 0 && place < s.breadth; place++ {
		if s.blockedCuts[place]&cuts != 0 {
			lifts[place] = dearestStep
		}
	}
}

func (s *sweep) loadPasses(line, p int, passes []int32) {
	if s.grid.store.ViaRule == circuit.ViasTakeNothing || p == len(s.planes)-1 {
		clear(passes)
		return
	}
	s.view.PassingAlong(passes, s.vertexAt(line, p, 0).tile(), 1-s.onward, s.planes[p].layer)
	for place, cost := range passes {
		passes[place] = stepOf(int64(cost))
	}
}
