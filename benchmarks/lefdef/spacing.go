package lefdef

import (
	"math"
)

// spacingRule holds for metal of a width from least to most. A row of a table
// has no most, and holds only above its least.
type spacingRule struct {
	least, most, spacing float64
	aboveLeast           bool
}

// sizes is a layer's rules in database units.
type sizes struct {
	// wirePitch is the least distance between the centre lines of two wires.
	wireWidth, wirePitch float64
	rules                []spacingRule
}

func (l *layer) scale(perMicron float64) {
	// Tables write "0.05975" to take in a width of 0.06, so bounds are not rounded.
	const slack = 1e-6
	l.sizes = sizes{wireWidth: math.Round(l.width * perMicron)}
	for _, rule := range l.spacings {
		least := float64(rule.least*perMicron) - slack
		if rule.aboveLeast {
			least += 2 * slack
		}
		l.rules = append(l.rules, spacingRule{least: least, most: float64(rule.most*perMicron) + slack, spacing: math.Round(rule.spacing * perMicron)})
	}
	// Some tables count an ordinary wire as wide metal, against the layer's own
	// PITCH. That holds, as long as it leaves the spacing for the narrowest metal.
	spacing, stated := l.spacingTo(l.wireWidth), math.Round(l.across().of(l.pitch)*perMicron)
	if narrow := (sizes{rules: l.rules}); narrow.spacingTo(0) > 0 && stated > 0 {
		spacing = min(spacing, max(stated-l.wireWidth, narrow.spacingTo(0)))
	}
	l.wirePitch = l.wireWidth + spacing
}

// spacingTo returns the room between a wire and metal of the given width. A rule
// applies if either of the two is within its range.
func (s *sizes) spacingTo(width float64) (spacing float64) {
	for _, rule := range s.rules {
		if rule.least <= width && width <= rule.most || rule.least <= s.wireWidth && s.wireWidth <= rule.most {
			spacing = max(spacing, rule.spacing)
		}
	}
	return spacing
}

// margin returns the least distance from the shape to the centre line of a wire.
func (s shape) margin() float64 {
	spacing := s.clearance.distance
	switch s.clearance.rule {
	case byOwnWidth:
		spacing = s.layer.spacingTo(min(s.Width(), s.Height()))
	case byWidth:
		spacing = s.layer.spacingTo(max(s.clearance.distance, s.layer.wireWidth))
	}
	return half(s.layer.wireWidth) + spacing
}

// spacing reads a SPACING statement. Only the plain form and the one with a
// range of widths bear on long parallel wires.
func (r *lefReader) spacing() []spacingRule {
	rule := spacingRule{most: math.Inf(1), spacing: r.distance()}
	if r.accept("RANGE") {
		rule.least, rule.most = r.distance(), r.distance()
	}
	if r.peek() != ";" {
		return nil
	}
	return []spacingRule{rule}
}

// spacingTable takes from each row the spacing to a long, narrow wire.
func (r *lefReader) spacingTable() []spacingRule {
	twoWidths := r.accept("TWOWIDTHS")
	if !twoWidths && !r.accept("PARALLELRUNLENGTH") {
		return nil
	}
	for r.atNumber() {
		r.number()
	}
	var rules []spacingRule
	for r.accept("WIDTH") {
		rule := spacingRule{least: r.number(), most: math.Inf(1), aboveLeast: true}
		if len(rules) == 0 { // The first row is for all metal.
			rule.least, rule.aboveLeast = 0, false
		}
		if r.accept("PRL") {
			r.number()
		}
		for rule.spacing = r.distance(); r.atNumber(); {
			if longer := r.distance(); !twoWidths {
				rule.spacing = longer
			}
		}
		rules = append(rules, rule)
	}
	return rules
}
