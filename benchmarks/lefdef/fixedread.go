package lefdef

import (
	"lambdaroute/geometry"
)

// fixedWiring is the FIXED and COVER wiring of a net under NETS.
type fixedWiring struct {
	shapes []shape
	// vias pairs the shapes that are pads of one via.
	vias [][2]int
	// wires wait for the net's rule, which may follow them.
	wires []fixedWire
}

type fixedWire struct {
	layer    *layer
	from, to wireEnd
	// tapered says that rule takes the place of the net's.
	tapered bool
	rule    wireRule
}

// wireEnd is a point past which a wire runs on by extension, or by half its
// width if that is negative.
type wireEnd struct {
	at        geometry.Point
	extension float64
}

// regularWiring reads the paths after FIXED or COVER, up to the next option.
func (r *defReader) regularWiring(w *fixedWiring) {
	r.scale()
	for more := r.peek() != "+" && r.peek() != ";"; more; more = r.accept("NEW") {
		r.regularPath(w)
	}
}

func (r *defReader) regularPath(w *fixedWiring) {
	wire := fixedWire{layer: r.knownLayer(), tapered: r.accept("TAPER")}
	if r.accept("TAPERRULE") {
		wire.tapered, wire.rule = true, r.namedRule()
	}
	if r.accept("STYLE") {
		r.number()
	}
	wire.to = r.wireEnd(geometry.Point{})
	for r.err == nil && r.peek() != "+" && r.peek() != ";" && !r.at("NEW") {
		switch at := wire.to.at; {
		case r.accept("MASK"):
			r.number()
		case r.peek() == "(":
			wire.from, wire.to = wire.to, r.wireEnd(at)
			w.wires = append(w.wires, wire)
		case r.accept("VIRTUAL"):
			wire.to = r.wireEnd(at)
		case r.accept("RECT"):
			r.expect("(")
			w.shapes = append(w.shapes, shape{Rect: between(at.Add(r.pair()), at.Add(r.pair())), layer: wire.layer})
			r.expect(")")
		case r.peek() == "-":
			r.unexpected(r.next(), `a point or ";"`)
		default:
			v := r.namedVia()
			for pad := 1; pad < len(v); pad++ {
				w.vias = append(w.vias, [2]int{len(w.shapes), len(w.shapes) + pad})
			}
			w.shapes = appendPlaced(w.shapes, v, transform{r.optionalOrientation(), at})
			wire.layer, wire.to.extension = v.beyond(wire.layer), -1
		}
	}
}

func (r *defReader) wireEnd(last geometry.Point) wireEnd {
	r.expect("(")
	end := wireEnd{r.pairAfter(last), -1}
	if r.peek() != ")" {
		end.extension = r.distance()
	}
	r.expect(")")
	return end
}

// layWires turns the wires into shapes.
func (w *fixedWiring) layWires(ofNet wireRule) {
	for _, wire := range w.wires {
		rule := ofNet
		if wire.tapered {
			rule = wire.rule
		}
		width, model := rule.widthOn(wire.layer), shape{layer: wire.layer}
		if spacing := rule[wire.layer].spacing; spacing > wire.layer.spacingTo(width) {
			model.clearance = clearance{bySpacing, spacing}
		}
		w.shapes = appendRects(w.shapes, model, wireRects(wire.from.at, wire.to.at, width, wire.from.past(width), wire.to.past(width))...)
	}
	w.wires = nil
}

func (e wireEnd) past(width float64) float64 {
	if e.extension < 0 {
		return half(width)
	}
	return e.extension
}
