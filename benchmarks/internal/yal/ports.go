package yal

import (
	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/geometry"
)

// port is a terminal to which a NETWORK can bind a signal.
type port struct {
	kind terminalKind
	// offset is measured from the module's centre.
	offset geometry.Point
	// hasEquivalent says that a later terminal of its name lies elsewhere.
	hasEquivalent bool
}

// ports returns the first terminal of each name, without the feedthroughs.
func (m *module) ports() []port {
	var ports []port
	index := map[string]int{}
	for _, t := range m.terminals {
		switch first, seen := index[t.name]; {
		case t.kind == feedthrough:
		case !seen:
			index[t.name] = len(ports)
			ports = append(ports, port{kind: t.kind, offset: m.offsetOf(t)})
		case t.kind == signal && m.offsetOf(t) != ports[first].offset:
			ports[first].hasEquivalent = true
		}
	}
	return ports
}

func (m *module) size() geometry.Point { return m.outline.Max.Sub(m.outline.Min) }

func (m *module) centre() geometry.Point { return m.outline.Min.Add(m.size().Scale(0.5)) }

func (m *module) offsetOf(t terminal) geometry.Point {
	if t.hasPoint {
		return t.point.Sub(m.centre())
	}
	if !t.hasSide {
		return geometry.Point{}
	}
	half := m.size().Scale(0.5)
	out, along := axesOf(t.side)
	offset := geometry.Point{X: float64(out.X * half.X), Y: float64(out.Y * half.Y)}
	if t.hasDistance {
		offset = offset.Add(along.Scale(t.distance - along.Dot(half)))
	}
	return offset
}

// axesOf returns the unit vectors out of a side, and along it to the right or up.
func axesOf(side netlist.Side) (out, along geometry.Point) {
	out = netlist.Orientation{Quarters: int(side)}.Turn(geometry.Point{Y: -1})
	if side.Upright() {
		return out, geometry.Point{Y: 1}
	}
	return out, geometry.Point{X: 1}
}
