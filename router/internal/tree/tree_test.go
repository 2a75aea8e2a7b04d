package tree

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
)

func wire(x1, y1, x2, y2, layer int) circuit.Wire {
	return circuit.Wire{From: resource.Centre(x1, y1), To: resource.Centre(x2, y2), Layer: layer}
}

func pin(x, y, layer int) circuit.Pin { return circuit.Pin{At: resource.Centre(x, y), Layer: layer} }

func build(pins Pins, route ...circuit.Wire) Tree { return new(Builder).FromRoute(nil, route, &pins) }

func TestTheBuilderLeavesOnlyTheWiresThatAreNeeded(t *testing.T) {
	ends := Pins{Places: []circuit.Pin{pin(0, 0, 1), pin(4, 0, 1)}}
	for name, route := range map[string]circuit.Route{
		"in pieces":    {wire(0, 0, 1, 0, 1), wire(4, 0, 1, 0, 1)},
		"with a stub":  {wire(2, 3, 2, 0, 2), wire(0, 0, 2, 0, 1), wire(2, 0, 4, 0, 1)},
		"there and on": {wire(0, 0, 6, 0, 1), wire(6, 0, 4, 0, 1)},
		"with a cycle": {wire(0, 0, 0, 1, 2), wire(0, 1, 4, 1, 1), wire(4, 1, 4, 0, 2), wire(4, 0, 0, 0, 1)},
	} {
		assert.Equal(t, circuit.Route{wire(0, 0, 4, 0, 1)}, build(ends, route...).AppendWires(nil), name)
	}
	assert.Len(t, build(ends, wire(0, 0, 1, 0, 1), wire(1, 0, 4, 0, 3)), 3, "a via keeps its node")
}

func TestAPinIsAtTheFirstOfItsPlacesWhereAWireEnds(t *testing.T) {
	pins := Pins{Places: []circuit.Pin{pin(0, 0, 1), pin(9, 9, 1), pin(2, 0, 3), pin(4, 0, 1)}, Ends: []int32{1, 4}}
	got := build(pins, wire(0, 0, 2, 0, 1), wire(2, 0, 4, 0, 1))
	assert.Equal(t, circuit.Route{wire(0, 0, 2, 0, 1)}, got.AppendWires(nil))
	assert.Equal(t, resource.Only(3), got[1].Pins())
}

func TestAWireEndsWhereItRunsThroughItsOwnNetsVias(t *testing.T) {
	for layer, wires := range map[int]int{3: 5, 7: 4} {
		loop := build(Pins{Places: []circuit.Pin{pin(1, 0, 1), pin(0, 0, 1)}}, wire(1, 0, 1, 2, 6), wire(1, 2, 3, 2, 5), wire(3, 2, 3, 0, 4), wire(3, 0, 0, 0, layer))
		assert.Len(t, new(Splitter).AppendWires(nil, loop), wires)
	}
}
