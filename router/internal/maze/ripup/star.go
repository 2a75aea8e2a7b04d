package ripup

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// Star joins the subtrees by legs that start at one hub. A plain path between two
// subtrees is a star whose hub lies on one of them.
type Star struct {
	Hub   geometry.Point
	legs  [3]Leg
	count int
}

// Leg is a path from the hub to a subtree. It has no wires if the hub lies there.
type Leg struct {
	Wires circuit.Route
	End   Contact
}

// Reset starts a star without legs.
func (s *Star) Reset(hub geometry.Point) { s.Hub, s.count = hub, 0 }

// AddLeg adds a leg without wires.
func (s *Star) AddLeg(end Contact) *Leg {
	l := &s.legs[s.count]
	s.count++
	*l = Leg{l.Wires[:0], end}
	return l
}

// Extend adds a wire to the leg, or lengthens the last wire if it continues that.
func (l *Leg) Extend(w circuit.Wire) {
	if last := len(l.Wires) - 1; last >= 0 && l.Wires[last].Layer == w.Layer {
		if u, v := l.Wires[last].To.Sub(l.Wires[last].From), w.To.Sub(w.From); u.Dot(v) > 0 && tree.AreParallel(u, v) {
			l.Wires[last].To = w.To
			return
		}
	}
	l.Wires = append(l.Wires, w)
}

// Reverse has the leg's wires run the other way.
func (l *Leg) Reverse() {
	slices.Reverse(l.Wires)
	for i := range l.Wires {
		w := &l.Wires[i]
		w.From, w.To = w.To, w.From
	}
}

// Wires counts those of all legs.
func (s *Star) Wires() (count int) {
	for i := range s.legs[:s.count] {
		count += len(s.legs[i].Wires)
	}
	return count
}

// Cost returns all that the star adds to the subtrees: length, vias and slots.
func (s *Star) Cost(g *tree.Gauge) (total int64) {
	var hub Contact
	for i := range s.legs[:s.count] {
		wires, end := s.legs[i].Wires, &s.legs[i].End
		tile := resource.TileAt(end.At)
		total -= g.StackCost(tile, end.Wires, end.Pins)
		if len(wires) == 0 {
			hub.Wires, hub.Pins = hub.Wires|end.Wires, hub.Pins|end.Pins
			continue
		}
		hub.Wires |= g.Vias.At(wires[0].Layer)
		total += pathCost(g, wires) + g.StackCost(tile, end.Wires|g.Vias.At(wires[len(wires)-1].Layer), end.Pins)
	}
	return total + g.StackCost(resource.TileAt(s.Hub), hub.Wires, hub.Pins)
}

// pathCost returns the cost of a path's wires, and of the vias between them.
func pathCost(g *tree.Gauge, path circuit.Route) (total int64) {
	for i := range path {
		total += g.WireCost(&path[i])
		if i > 0 {
			total += g.StackCost(resource.TileAt(path[i].From), g.Vias.At(path[i-1].Layer)|g.Vias.At(path[i].Layer), 0)
		}
	}
	return total
}

func (s *Star) addTo(m *tree.Mesh) {
	var ends [3]int32
	hub := int32(-1)
	for i := range s.legs[:s.count] {
		c := &s.legs[i].End
		if c.Inside != tree.NoEnd {
			ends[i] = m.Split(c.Inside, c.At)
		} else {
			ends[i], m.Nodes[c.Node].At, m.Nodes[c.Node].Pins = c.Node, c.At, c.Pins
		}
		if len(s.legs[i].Wires) == 0 {
			hub = ends[i]
		}
	}
	if hub < 0 {
		hub = m.AddNode(s.Hub)
	}
	for i := range s.legs[:s.count] {
		from, wires := hub, s.legs[i].Wires
		for k, w := range wires {
			to := ends[i]
			if k+1 < len(wires) {
				to = m.AddNode(w.To)
			}
			m.AddWire(from, to, uint8(w.Layer), s.count == 2) // A junction's legs get their own searches.
			from = to
		}
		if from != ends[i] {
			m.Merge(ends[i], hub) // Two subtrees touch at the hub.
		}
	}
}
