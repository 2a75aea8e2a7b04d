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
	// cut is the share of the free tracks that is taken away.
	cut float64
}

func (d *Design) stack(o Options) ([]layerUse, error) {
	lowest, highest, err := d.layerRange(o)
	if err != nil {
		return nil, err
	}
	stack := make([]layerUse, len(d.lib.routing))
	for i, l := range d.lib.routing {
		stack[i] = layerUse{layer: l, open: l.number >= lowest && l.number <= highest}
		if stack[i].open && l.direction == circuit.Closed {
			stack[i].open = false
			d.notef("layer %s is diagonal and takes no wires", l.name)
		}
	}
	named := map[int]string{}
	for _, name := range slices.Sorted(maps.Keys(o.Reduce)) {
		number, err := d.layerNumber("the layer to reduce", name, 0)
		if err != nil {
			return nil, err
		}
		use := &stack[number-1]
		switch use.cut = o.Reduce[name]; {
		case !(use.cut >= 0 && use.cut <= 1):
			return nil, fmt.Errorf("layer %s is reduced by %v: use a fraction from 0 to 1", name, use.cut)
		case named[number] != "":
			return nil, fmt.Errorf("layer %s is reduced twice, as %q and as %q: keep one", use.name, named[number], name)
		case !use.open:
			d.notef("layer %s takes no wires, so reducing it changes nothing", use.name)
		}
		named[number] = name
	}
	return stack, nil
}

// layerRange returns the numbers of the lowest and highest open layers.
func (d *Design) layerRange(o Options) (lowest, highest int, err error) {
	routing := d.lib.routing
	if lowest, err = d.layerNumber("the lowest layer", o.MinLayer, 2); err != nil {
		return 0, 0, err
	}
	if highest, err = d.layerNumber("the highest layer", o.MaxLayer, d.topLayer()); err != nil {
		return 0, 0, err
	}
	goesBothWays := func(from int) bool {
		var directions circuit.Direction
		for _, l := range routing[min(from-1, highest):highest] {
			directions |= l.direction
		}
		return directions == circuit.BothWays
	}
	switch {
	case goesBothWays(lowest):
		return lowest, highest, nil
	case o.MinLayer == "" && goesBothWays(1):
		d.notef("wires may use %s too, since the layers above it do not run both ways", routing[0].name)
		return 1, highest, nil
	}
	return 0, 0, fmt.Errorf("the layers from %s up to %s do not take both horizontal and vertical wires: widen the range", routing[lowest-1].name, routing[highest-1].name)
}

// topLayer returns the highest layer with TRACKS, since those above it are for
// pads. Where no layer from the third up has any, it is the highest of all.
func (d *Design) topLayer() int {
	for _, l := range slices.Backward(d.lib.routing[2:]) {
		if len(d.tracks[l.number-1][l.across()].list) > 0 {
			return l.number
		}
	}
	return len(d.lib.routing)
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
