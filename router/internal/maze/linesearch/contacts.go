package linesearch

import (
	"math"

	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/graph"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tree"
)

// contact is a stop on a subtree.
type contact struct {
	ripup.Contact
	stop int32
}

// addContacts adds the stops where lines pass through a subtree's nodes or cross
// its wires. It reports whether there are any.
func (s *Search) addContacts(t *subtree) bool {
	t.contacts = t.contacts[:0]
	for k := range s.families {
		f := &s.families[k]
		if f.first == f.end {
			continue
		}
		if s.isFlat {
			s.buildStack(f.layers, f.layers) // The lane twice, since every stop has two vertices there.
		} else {
			s.buildStack(f.layers, nil)
		}
		for i := range t.nodes {
			offset, along := s.graph.Families[k].Locate(t.nodes[i].At)
			for n := f.first; n < f.end; n++ {
				if l := &s.lines[n]; math.Abs(l.offset-offset) < samePlace && l.along.holds(along) {
					s.addContact(t, &t.nodes[i], n, along)
				}
			}
		}
		for _, e := range t.wires {
			s.crossWire(t, e, k)
		}
	}
	return len(t.contacts) > 0
}

// crossWire adds a contact wherever a family's lines cross the inside of a wire.
func (s *Search) crossWire(t *subtree, e tree.End, k int) {
	f, w := &s.graph.Families[k], s.ripUp.Mesh.WireFrom(e)
	from, alongFrom := f.Locate(w.From)
	to, alongTo := f.Locate(w.To)
	inside := between(from, to).widened(-2 * shortestWire)
	for n := s.families[k].first; n < s.families[k].end; n++ {
		l := &s.lines[n]
		if !inside.holds(l.offset) {
			continue
		}
		share := (l.offset - from) / (to - from)
		along := alongFrom + float64(share*(alongTo-alongFrom))
		if !l.along.holds(along) {
			continue
		}
		c := ripup.Contact{At: w.From.Add(w.To.Sub(w.From).Scale(share)), Inside: e, Wires: s.graph.Vias.At(w.Layer)}
		if !f.IsSlanted() {
			// Each of two wires along the axes keeps its row or column exactly.
			c.At = f.Onto(l.offset, c.At)
		}
		s.addContact(t, &c, n, along)
	}
}

func (s *Search) addContact(t *subtree, c *ripup.Contact, line int, along float64) {
	if !s.hasRoomFor(len(s.stack)) {
		return
	}
	t.contacts = append(t.contacts, contact{*c, int32(len(s.stops))})
	s.addStop([2]int{line, line}, [2]float64{along, along})
}

// entryCost returns what a wire on one of a contact's vertices adds to the vias there.
func (s *Search) entryCost(c *contact, v int32) int64 {
	stack, level := c.Wires|c.Pins, s.graph.Vias.At(s.laneLayers[s.vertices[v].lane])
	cost := s.graph.Vias.Cost * int64((stack|level).Vias()-stack.Vias())
	if s.graph.Store.ChargesVias() {
		tile := resource.TileAt(c.At)
		cost += s.gauge.View.Stack(tile, c.Wires|level, c.Pins) - s.gauge.View.Stack(tile, c.Wires, c.Pins)
	}
	return max(min(cost, graph.DearestStep), 0)
}
