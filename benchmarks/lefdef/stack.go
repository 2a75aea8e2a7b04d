package lefdef

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"lambdaroute/circuit"
)

// layerUse is how the options have one routing layer used.
type layerUse struct {
	*layer
	open bool
	// cut is the share of the free tracks that is taken away, and reserve the
	// share of the rest that is kept for the detailed router.
	cut, reserve float64
	// tracks has the positions of an open layer's tracks, which mostly lie one
	// step apart.
	tracks []float64
	step   float64
}

// defaultReserve is for the first open layers, from the lowest, where a detailed
// router needs room to reach the pins. docs/lefdef.md has the measurements.
var defaultReserve = [...]float64{0.6, 0.4, 0.25, 0.25}

func (d *Design) stack(o Options) ([]layerUse, error) {
	lowest, highest, err := d.layerRange(o)
	if err != nil {
		return nil, err
	}
	stack := make([]layerUse, len(d.lib.routing))
	reserves := defaultReserve[:]
	if o.Reserve != nil || len(o.Reduce) > 0 || o.ExactPins {
		reserves = nil
	}
	for i, l := range d.lib.routing {
		use := layerUse{layer: l, open: l.number >= lowest && l.number <= highest && !l.backside}
		if use.open && l.direction == circuit.Closed {
			use.open = false
			d.notef("layer %s is diagonal and takes no wires", l.name)
		}
		if use.open && len(reserves) > 0 {
			use.reserve, reserves = reserves[0], reserves[1:]
		}
		stack[i] = use
	}
	if err := d.setShares(stack, o.Reduce, "reduce", func(use *layerUse, share float64) { use.cut = share }); err != nil {
		return nil, err
	}
	return stack, d.setShares(stack, o.Reserve, "reserve", func(use *layerUse, share float64) { use.reserve = share })
}

// setShares hands each named layer its share. The verb is for messages.
func (d *Design) setShares(stack []layerUse, shares map[string]float64, verb string, set func(*layerUse, float64)) error {
	named := map[int]string{}
	for _, name := range slices.Sorted(maps.Keys(shares)) {
		number, err := d.layerNumber("the layer to "+verb, name, 0)
		if err != nil {
			return err
		}
		switch use, share := &stack[number-1], shares[name]; {
		case !(share >= 0 && share <= 1):
			return fmt.Errorf("layer %s is %sd by %v: use a fraction from 0 to 1", name, verb, share)
		case named[number] != "":
			return fmt.Errorf("layer %s is %sd twice, as %q and as %q: keep one", use.name, verb, named[number], name)
		case !use.open:
			d.notef("layer %s takes no wires, so there is nothing to %s", use.name, verb)
		default:
			set(use, share)
		}
		named[number] = name
	}
	return nil
}

// layerRange returns the numbers of the lowest and highest open layers.
func (d *Design) layerRange(o Options) (lowest, highest int, err error) {
	routing, front := d.lib.routing, d.lib.front
	lowest, err = d.layerNumber("the lowest layer", o.MinLayer, front[1].number)
	if err != nil {
		return 0, 0, err
	}
	highest, err = d.layerNumber("the highest layer", o.MaxLayer, d.topLayer())
	if err != nil {
		return 0, 0, err
	}
	goesBothWays := func(from int) bool {
		var directions circuit.Direction
		for _, l := range routing[min(from-1, highest):highest] {
			if !l.backside {
				directions |= l.direction
			}
		}
		return directions == circuit.BothWays
	}
	switch {
	case goesBothWays(lowest):
		return lowest, highest, nil
	case o.MinLayer == "" && goesBothWays(1):
		d.notef("wires may use %s too, since the layers above it do not run both ways", front[0].name)
		return front[0].number, highest, nil
	}
	return 0, 0, fmt.Errorf("the layers from %s up to %s do not take both horizontal and vertical wires: widen the range", routing[lowest-1].name, routing[highest-1].name)
}

// topLayer returns the highest layer with TRACKS, since those above it are for
// pads. Where no layer from the third up has any, it is the highest of all.
func (d *Design) topLayer() int {
	for _, l := range slices.Backward(d.lib.front[2:]) {
		if len(d.tracks[l.number-1][l.across()].list) > 0 {
			return l.number
		}
	}
	return d.lib.front[len(d.lib.front)-1].number
}

// layerNumber finds a routing layer by its name, else by its name in any letter
// case (a settings file loses that), else by its number.
func (d *Design) layerNumber(what, name string, unset int) (int, error) {
	routing := d.lib.routing
	if name == "" && unset > 0 {
		return unset, nil
	}
	if l := d.lib.layers[name]; l != nil && l.number > 0 {
		return l.number, nil
	}
	if i := slices.IndexFunc(routing, func(l *layer) bool { return strings.EqualFold(l.name, name) }); i >= 0 {
		return i + 1, nil
	}
	if number, err := strconv.Atoi(name); err == nil && number >= 1 && number <= len(routing) {
		return number, nil
	}
	return 0, fmt.Errorf("%s is %q, which is no routing layer: use one of %s, or a number from 1 to %d", what, name, d.lib.routingNames(), len(routing))
}
