package lefdef

import (
	"strings"

	"lambdaroute/geometry"
)

// component is an instance of a macro.
type component struct {
	name   string
	macro  *macro
	place  transform
	line   int
	placed bool
}

func (c *component) outline() geometry.Rect { return c.place.rect(geometry.Rect{Max: c.macro.size}) }

func isPlacement(option string) bool {
	return option == "PLACED" || option == "FIXED" || option == "COVER"
}

// placement reads a point and an orientation.
func (r *defReader) placement() transform {
	at := r.pair()
	return transform{r.orientation(), at}
}

func (r *defReader) component() {
	c := &component{name: strings.Clone(r.name("a component's name")), line: r.line}
	if first := r.byName[c.name]; first != nil {
		r.failf("component %s is already defined on line %d: rename one of them", c.name, first.line)
	}
	c.macro = r.usedMacro(c.name)
	if r.err != nil {
		return
	}
	for option := range r.options() {
		if isPlacement(option) {
			c.place, c.placed = r.placement(), true
		} else if option == "ROUTEHALO" {
			r.leftAside[routeHalo].add(c.name)
		}
	}
	r.byName[c.name], r.components = c, append(r.components, c)
	if !c.placed {
		return
	}
	// The point is the lower left corner of the outline after it is turned.
	c.place.shift = c.place.shift.Add(c.place.shift.Sub(c.outline().Min))
	for _, l := range c.macro.layers {
		r.placedOn[l] = append(r.placedOn[l], c)
	}
}

// usedMacro reads the name of a component's macro.
func (r *defReader) usedMacro(component string) *macro {
	name := r.name("a macro's name")
	m := r.lib.macros[name]
	switch {
	case m == nil:
		r.failf("component %s is of macro %s, which is in no LEF file: add the file that defines it", component, name)
	case !m.sized:
		r.failf("component %s is of macro %s, which has no SIZE: add one to the LEF file", component, name)
	case m.metal == nil:
		m.scale(r.scale())
		for _, l := range m.layers {
			if !l.defined {
				r.notef("macros have shapes on layer %s, which is in no LEF file: they block nothing", l.name)
			}
		}
	}
	return m
}

// port is a part of an I/O pin that is placed as one.
type port struct {
	shapes []shape
	place  *transform
}

// ioPin reads one item of the PINS section.
func (r *defReader) ioPin() {
	p := r.ioPins.define(r.name("a pin's name"), r.busBits)
	if p.line == 0 { // Older files repeat a pin for each of its ports.
		p.line, p.unplaced = r.line, true
	}
	first, routed := len(p.shapes), true
	var part port
	for option := range r.options() {
		switch {
		case option == "NET":
			r.unlisted[p] = strings.Clone(r.name("a net's name"))
		case option == "SPECIAL":
			routed = false
		case option == "USE":
			routed = !isSupply(r.keyword("a use")) && routed
		case option == "PORT":
			r.addPort(p, part)
			part = port{}
		case option == "LAYER" || option == "POLYGON" || option == "VIA":
			part.shapes = r.pinShape(part.shapes, option)
		case isPlacement(option):
			part.place = new(r.placement())
		}
	}
	r.addPort(p, part)
	if !routed {
		delete(r.unlisted, p)
	}
	for _, s := range p.shapes[first:] { // Even a mere point takes its track.
		r.addObstacle(s)
	}
}

// addPort adds the shapes of a port, if it is placed.
func (r *defReader) addPort(p *pin, part port) {
	if part.place == nil {
		return
	}
	if len(part.shapes) == 0 {
		// Such a pin is a point. The second layer is the lowest that is mostly open.
		part.shapes = []shape{{layer: r.lib.front[1]}}
		r.shapeless++
	}
	p.shapes, p.unplaced = appendPlaced(p.shapes, part.shapes, *part.place), false
}

// pinShape appends the shapes of an I/O pin's LAYER, POLYGON or VIA.
func (r *defReader) pinShape(shapes []shape, option string) []shape {
	if option != "VIA" {
		return r.layerShape(shapes, option)
	}
	v := r.namedVia()
	r.skipMask()
	return appendPlaced(shapes, v, transform{shift: r.pair()})
}

// layerShape reads a layer's name and a polygon or, for any other option, a
// rectangle.
func (r *defReader) layerShape(shapes []shape, option string) []shape {
	model := shape{layer: r.knownLayer()}
	r.accept("+")
	r.skipMask()
	for _, keyword := range [...]string{"SPACING", "DESIGNRULEWIDTH"} {
		if r.accept(keyword) {
			model.clearance = r.clearance(keyword)
		}
	}
	if option == "POLYGON" {
		return appendRects(shapes, model, r.polygon()...)
	}
	return appendRects(shapes, model, r.rect())
}
