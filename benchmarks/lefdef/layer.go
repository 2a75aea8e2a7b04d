package lefdef

import (
	"slices"
	"strings"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

type layer struct {
	name    string
	defined bool
	// number counts the routing layers from 1. Other layers have 0.
	number int
	// direction is Closed for a diagonal layer.
	direction circuit.Direction
	backside  bool
	// cutAbove is the cut layer that leads to the next routing layer, or nil.
	cutAbove *layer
	// pitch and offset are those of the vertical tracks (X) and the horizontal
	// ones (Y). Without an offset, tracks lie half a pitch from the origin.
	pitch    geometry.Point
	offset   *geometry.Point
	width    float64
	spacings []spacingRule
	// sizes is set once the design's unit is known.
	sizes
}

// across returns the axis along which the layer's tracks follow one another.
func (l *layer) across() axis {
	if l.direction == circuit.Horizontal {
		return alongY
	}
	return alongX
}

func (l *layer) along() axis { return l.across().other() }

func (r *lefReader) layer() {
	read := layer{name: strings.Clone(r.name("a layer's name")), defined: true}
	var kind, direction string
	for r.until("END") {
		switch r.keyword("END") {
		case "TYPE":
			kind = r.keyword("a type")
		case "DIRECTION":
			direction = r.keyword("a direction")
		case "PITCH":
			read.pitch = r.oneOrTwo(r.distance)
		case "OFFSET":
			read.offset = new(r.oneOrTwo(r.number))
		case "WIDTH":
			read.width = r.distance()
		case "SPACING":
			read.spacings = append(read.spacings, r.spacing()...)
		case "SPACINGTABLE":
			read.spacings = append(read.spacings, r.spacingTable()...)
		case "PROPERTY":
			read.backside = r.hasProperty("LEF58_BACKSIDE") || read.backside
		case "ACCURRENTDENSITY", "DCCURRENTDENSITY":
			r.skipCurrentTable()
		case ";":
			continue
		}
		r.skipStatement()
	}
	r.expect(read.name)
	known := r.lib.layer(read.name)
	if known.defined {
		return
	}
	*known = read
	switch below := r.lib.routing; {
	case kind == "ROUTING":
		r.addRoutingLayer(known, direction)
	case kind == "CUT" && len(below) > 0 && below[len(below)-1].cutAbove == nil:
		below[len(below)-1].cutAbove = known
	}
}

// hasProperty reads names and values up to the semicolon, and looks for a name.
func (r *lefReader) hasProperty(name string) (found bool) {
	for r.peek() != ";" && r.peek() != "" {
		found = strings.EqualFold(r.value(), name) || found
	}
	return found
}

func (r *lefReader) addRoutingLayer(l *layer, direction string) {
	switch direction {
	case "HORIZONTAL":
		l.direction = circuit.Horizontal
	case "VERTICAL":
		l.direction = circuit.Vertical
	case "DIAG45", "DIAG135":
	default:
		r.failf("routing layer %s has the direction %q: give it DIRECTION HORIZONTAL or VERTICAL", l.name, direction)
	}
	r.lib.routing = append(r.lib.routing, l)
	if !l.backside {
		r.lib.front = append(r.lib.front, l)
	}
	l.number = len(r.lib.routing)
	if l.number > circuit.MaxLayers {
		r.failf("%s is routing layer %d: the limit is %d", l.name, l.number, circuit.MaxLayers)
	}
}

// oneOrTwo reads distances along x and y, or one that serves for both.
func (r *lefReader) oneOrTwo(value func() float64) geometry.Point {
	x := value()
	if r.peek() != ";" {
		return geometry.Point{X: x, Y: value()}
	}
	return geometry.Point{X: x, Y: x}
}

// skipCurrentTable skips to the last statement of a table of current densities,
// since a WIDTH within it is not the layer's.
func (r *lefReader) skipCurrentTable() {
	r.next()
	if slices.Contains([]string{"FREQUENCY", "WIDTH", "CUTAREA"}, strings.ToUpper(r.peek())) {
		r.skipText("TABLEENTRIES")
	}
}
