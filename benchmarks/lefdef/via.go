package lefdef

import (
	"slices"
	"strings"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// via is the pads of a via, one for each metal layer, about its origin.
type via []shape

// pads returns the bounds of the shapes on each layer that may be metal.
func (l *lexer) pads(shapes []shape) (v via) {
	for _, s := range shapes {
		switch i := slices.IndexFunc(v, func(pad shape) bool { return pad.layer == s.layer }); {
		case s.layer.defined && s.layer.number == 0:
		case i >= 0:
			v[i].Rect = geometry.Bounds([]geometry.Point{v[i].Min, v[i].Max, s.Min, s.Max})
		case len(v) == circuit.MaxLayers:
			l.failf("the via has shapes on over %d layers, the limit", circuit.MaxLayers)
		default:
			v = append(v, s)
		}
	}
	return v
}

// beyond returns the routing layer on which a wire goes on after the via.
func (v via) beyond(from *layer) *layer {
	for _, s := range v {
		if s.layer != from && s.layer.number > 0 {
			return s.layer
		}
	}
	return from
}

// viaArray is a via that is given by the parameters of its array of cuts. LEF
// and DEF spell them alike.
type viaArray struct {
	// metals, enclosures and offsets are for the lower metal, then the upper.
	metals              [2]*layer
	enclosures, offsets [2]geometry.Point
	cut, gap, origin    geometry.Point
	// extraRows and extraColumns count the cuts after the first.
	extraRows, extraColumns float64
}

// parameter reads the values after a keyword, if it is one of the array's.
func (a *viaArray) parameter(l *lexer, keyword string, lib *library) {
	switch keyword {
	case "CUTSIZE":
		a.cut = l.pair()
	case "CUTSPACING":
		a.gap = l.pair()
	case "ORIGIN":
		a.origin = l.pair()
	case "ENCLOSURE":
		a.enclosures = [2]geometry.Point{l.pair(), l.pair()}
	case "OFFSET":
		a.offsets = [2]geometry.Point{l.pair(), l.pair()}
	case "ROWCOL":
		a.extraRows, a.extraColumns = l.distance()-1, l.distance()-1
	case "LAYERS":
		a.metals[0] = lib.layer(l.name("the lower metal"))
		l.name("the cut layer")
		a.metals[1] = lib.layer(l.name("the upper metal"))
	}
}

// shapes returns the two pads, or nothing if no array was given.
func (a *viaArray) shapes() []shape {
	if a.metals[0] == nil {
		return nil
	}
	pitch := a.cut.Add(a.gap)
	cuts := a.cut.Add(geometry.Point{X: float64(pitch.X * a.extraColumns), Y: float64(pitch.Y * a.extraRows)})
	pads := make([]shape, len(a.metals))
	for i, metal := range a.metals {
		centre, half := a.origin.Add(a.offsets[i]), cuts.Scale(0.5).Add(a.enclosures[i])
		pads[i] = shape{Rect: between(centre.Sub(half), centre.Add(half)), layer: metal}
	}
	return pads
}

func (r *lefReader) via() {
	name := strings.Clone(r.name("a via's name"))
	for _, flag := range [...]string{"DEFAULT", "GENERATED", "TOPOFSTACKONLY"} {
		r.accept(flag)
	}
	var shapes []shape
	var model shape
	var array viaArray
	for r.until("END") {
		switch keyword := r.keyword("END"); keyword {
		case "LAYER":
			model = r.layerOfShapes(clearance{})
		case "RECT", "POLYGON":
			shapes = r.geometry(shapes, keyword, model, 0)
		case ";":
		default:
			array.parameter(r.lexer, keyword, r.lib)
			r.skipStatement()
		}
	}
	r.expect(name)
	if _, known := r.lib.vias[name]; !known {
		r.lib.vias[name] = r.pads(append(shapes, array.shapes()...))
	}
}

// via reads one item of the VIAS section.
func (r *defReader) via() {
	name := strings.Clone(r.name("a via's name"))
	var shapes []shape
	var array viaArray
	for option := range r.options() {
		if option == "RECT" || option == "POLYGON" {
			shapes = r.layerShape(shapes, option)
		} else {
			array.parameter(r.lexer, option, r.lib)
		}
	}
	r.vias[name] = r.pads(append(shapes, array.shapes()...))
}

// namedVia reads a via's name and returns its shapes in database units.
func (r *defReader) namedVia() via {
	name := r.name("a via's name")
	if v, ok := r.vias[name]; ok {
		return v
	}
	v, ok := r.lib.vias[name]
	if !ok {
		r.failf("via %s is defined neither under VIAS nor in a LEF file: add the file that defines it", name)
	}
	v = inUnits(v, geometry.Point{}, r.scale())
	r.vias[strings.Clone(name)] = v
	return v
}
