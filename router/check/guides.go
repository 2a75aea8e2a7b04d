package check

import (
	"context"
	"fmt"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// Box is a rectangle on a layer. Layers count from 1.
type Box struct {
	geometry.Rect
	Layer int
}

// Guide is the boxes within which a detailed router is to route one net.
type Guide []Box

// PinMetal is the true shape of a pin.
type PinMetal struct {
	Name  string
	Boxes []Box
}

// Guides checks route guides, one for each net of c, against the shapes that
// pins returns for a net. A net of two pins or more needs boxes that overlap
// each pin on one of its own layers, and that hang together: by overlapping on
// the same or neighbouring layers, or by abutting on a layer that takes wires.
// A net's fixed wiring counts among its boxes.
//
// Both tests are on the boxes as they are. The counts are on the tiles of c: a
// net takes one track at each side inside one of its boxes, and one via wherever
// it holds a tile on two neighbouring layers, but for the patches over its pins.
func Guides(ctx context.Context, c *circuit.Circuit, guides []Guide, pins func(net int) []PinMetal) (*Report, error) {
	if len(guides) != len(c.Nets) {
		return nil, fmt.Errorf("there are %d guides for %d nets: give each net one, if empty", len(guides), len(c.Nets))
	}
	t, err := newTally(c, circuit.Architecture{Lambda: 2})
	if err != nil {
		return nil, err
	}
	counter, joiner := newGuideCounter(t, c), guideJoiner{circuit: c}
	for i, guide := range guides {
		net := &c.Nets[i]
		if err := net.ValidateAccess(c); err != nil {
			return nil, err
		}
		if j := slices.IndexFunc(guide, func(b Box) bool { return b.Layer < 1 || b.Layer > len(c.Layers) }); j >= 0 {
			t.fault(net.Name, WrongLayer, "a guide is on layer %d, and the stack has 1 to %d", guide[j].Layer, len(c.Layers))
			continue
		}
		if len(net.Pins) >= 2 {
			if gap := joiner.gap(ctx, net, guide, pins(i)); gap != "" {
				t.fault(net.Name, Open, "%s", gap)
			}
		}
		counter.add(ctx, net, guide)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return t.finish(t.lengthOfCrossings()), nil
}
