package lefdef

import (
	"strings"

	"lambdaroute/geometry"
)

// macro is a cell of the library: in microns as it is read, and in database
// units from the corner of its outline once a design uses it.
type macro struct {
	name         string
	origin, size geometry.Point
	sized        bool
	// block is set for a macro block, pad, bump or ring, as against a standard cell.
	block        bool
	pins         pinSet
	obstructions []shape
	// metal has the obstructions and all pins by layer, once the macro is in
	// database units.
	metal map[*layer][]obstacle
	// layers has the keys of metal, in the order of the file.
	layers []*layer
}

func (r *lefReader) macro() {
	m := &macro{name: strings.Clone(r.name("a macro's name"))}
	for r.until("END") {
		switch r.keyword("END") {
		case "SIZE":
			m.size.X = r.distance()
			r.expect("BY")
			m.size.Y, m.sized = r.distance(), true
			r.expect(";")
		case "CLASS":
			m.block = r.accept("BLOCK") || r.accept("PAD") || r.accept("COVER") || r.accept("RING")
			r.skipStatement()
		case "ORIGIN":
			m.origin = r.pair()
			r.expect(";")
		case "PIN":
			r.pin(m)
		case "OBS":
			m.obstructions = r.geometries(m.obstructions, r.lib.obstructionClearance)
		case "DENSITY":
			r.skipText("END")
		case "TIMING":
			r.skipBlock("TIMING")
		case ";":
		default:
			r.skipStatement()
		}
	}
	r.expect(m.name)
	if r.lib.macros[m.name] != nil {
		r.lib.repeatedMacros = append(r.lib.repeatedMacros, m.name)
		return
	}
	r.lib.macros[m.name] = m
}

func (r *lefReader) pin(m *macro) {
	p := m.pins.define(r.name("a pin's name"), r.busBits)
	ports, joinsPorts := 0, false
	for r.until("END") {
		switch r.keyword("END") {
		case "MUSTJOIN":
			other := m.pins.define(r.name("a pin's name"), r.busBits)
			p.mustJoin, other.mustJoin = append(p.mustJoin, other), append(other.mustJoin, p)
			r.expect(";")
		case "PROPERTY":
			joinsPorts = r.hasProperty("LEF58_MUSTJOINALLPORTS") || joinsPorts
		case "PORT":
			ports++
			p.shapes = r.geometries(p.shapes, clearance{})
		case ";":
		default:
			r.skipStatement()
		}
	}
	p.mustJoinPorts = joinsPorts && ports > 1
	r.expect(p.name)
}

// geometries appends the shapes of a PORT or OBS, and reads its END.
func (r *lefReader) geometries(shapes []shape, usual clearance) []shape {
	var model shape
	var pathWidth float64
	for r.until("END") {
		switch keyword := r.keyword("END"); keyword {
		case "LAYER":
			model = r.layerOfShapes(usual)
			pathWidth = model.layer.width
		case "WIDTH":
			pathWidth = r.distance()
			r.expect(";")
		case "RECT", "POLYGON", "PATH", "VIA":
			shapes = r.geometry(shapes, keyword, model, pathWidth)
		case ";":
		default:
			r.skipStatement()
		}
	}
	return shapes
}

// layerOfShapes reads the LAYER statement that the next shapes fall under.
func (r *lefReader) layerOfShapes(usual clearance) shape {
	model := shape{layer: r.lib.layer(r.name("a layer's name")), clearance: usual}
	for r.until(";") {
		switch keyword := r.keyword(";"); keyword {
		case "SPACING", "DESIGNRULEWIDTH":
			model.clearance = r.clearance(keyword)
		case "RECT", "POLYGON", "PATH":
			r.unexpected(keyword, `";"`)
		}
	}
	return model
}

// geometry appends the shapes of one statement.
func (r *lefReader) geometry(shapes []shape, keyword string, model shape, pathWidth float64) []shape {
	r.skipMask()
	r.accept("ITERATE")
	r.skipMask()
	first := len(shapes)
	switch {
	case keyword == "VIA":
		at, name := r.pair(), r.name("a via's name")
		v, ok := r.lib.vias[name]
		if !ok {
			r.failf("via %s is not defined: give the technology's LEF file first", name)
		}
		shapes = appendPlaced(shapes, v, transform{shift: at})
	case model.layer == nil:
		r.failf("%s has no layer: put a LAYER statement before it", keyword)
	case keyword == "RECT":
		shapes = appendRects(shapes, model, r.rect())
	case keyword == "POLYGON":
		shapes = appendRects(shapes, model, r.polygon()...)
	case pathWidth == 0 && !model.layer.defined:
		r.failf("the PATH takes its width from layer %s, which is not defined: give the technology's LEF file first", model.layer.name)
	default:
		points := r.points(1, maxPolygonCorners)
		for i := min(1, len(points)-1); i < len(points); i++ {
			shapes = appendRects(shapes, model, wireRects(points[max(i-1, 0)], points[i], pathWidth, half(pathWidth), half(pathWidth))...)
		}
	}
	shapes = r.repeat(shapes, first)
	r.expect(";")
	return shapes
}

// scale puts the macro into database units.
func (m *macro) scale(perMicron float64) {
	m.size = inUnits([]shape{{Rect: geometry.Rect{Max: m.size}}}, geometry.Point{}, perMicron)[0].Max
	m.metal = map[*layer][]obstacle{}
	m.addMetal(inUnits(m.obstructions, m.origin, perMicron))
	for _, p := range m.pins.list {
		p.shapes = inUnits(p.shapes, m.origin, perMicron)
		m.addMetal(p.shapes)
	}
}

func (m *macro) addMetal(shapes []shape) {
	for _, s := range shapes {
		if area(s.Rect) == 0 {
			continue
		}
		if m.metal[s.layer] == nil {
			m.layers = append(m.layers, s.layer)
		}
		m.metal[s.layer] = append(m.metal[s.layer], obstacle{s.Rect, s.margin()})
	}
}
