package lefdef

import (
	"context"
	"slices"

	"lambdaroute/circuit"
)

// layerSet has bit n − 1 for routing layer n.
type layerSet uint32

func only(layer int) layerSet { return 1 << (layer - 1) }

// addLayers gives the circuit its layers, and an adjustment for each side that
// has more or fewer free tracks than is usual on its layer.
func (b *builder) addLayers(ctx context.Context) error {
	c := b.circuit
	b.passable = make([]layerSet, c.Grid.Columns*c.Grid.Rows)
	// The adjustments are large and many, so they are counted before they are made.
	capacities, unusual := make([][]int32, len(b.stack)), 0
	for i, use := range b.stack {
		layer := circuit.Layer{Name: use.name, Width: 1, Reserve: use.reserve}
		if use.open {
			tracks := newTrackMap(&c.Grid, use.layer, use.tracks)
			for o := range b.obstaclesOn(ctx, use.layer) {
				tracks.block(o)
			}
			usual := use.usualCapacity(tracks)
			layer.Direction, layer.Horizontal = use.direction, usual
			if use.direction == circuit.Vertical {
				layer.Horizontal, layer.Vertical = 0, usual
			}
			capacities[i] = use.capacities(tracks, b.openExits(ctx, tracks))
			for _, capacity := range capacities[i] {
				if int(capacity) != usual {
					unusual++
				}
			}
		}
		if unusual > maxAdjustments {
			return b.errorf(0, "over %d sides have an unusual capacity, the limit: use larger tiles", maxAdjustments)
		}
		c.Layers = append(c.Layers, layer)
	}
	c.Adjustments = slices.Grow(c.Adjustments, unusual)
	for i, use := range b.stack {
		b.adjust(use.layer, capacities[i])
	}
	return nil
}

// reduced takes the layer's cut from some tracks. Only a whole cut takes the last.
func (use *layerUse) reduced(tracks int) int {
	if use.cut == 0 || tracks == 0 {
		return tracks
	}
	// The addend keeps 20 × (1 − 0.9) from falling just short of 2.
	left := int(float64(float64(tracks)*(1-use.cut)) + 1e-9)
	if use.cut < 1 {
		return max(left, 1)
	}
	return left
}

func (use *layerUse) usualCapacity(tracks *trackMap) int {
	perLane := make([]int, tracks.lanes.count)
	for lane := range perLane {
		perLane[lane] = len(tracks.inLane(lane))
	}
	// The outer lanes take up the remainder, and so are not the usual ones.
	inner := perLane[:max(len(perLane)-1, 1)]
	return use.reduced(mostCommon(inner[min(1, len(inner)-1):]))
}

// capacities returns those of the layer's sides, by lane and gap.
func (use *layerUse) capacities(tracks *trackMap, exits []sideExits) []int32 {
	gaps := tracks.along.count - 1
	capacities := make([]int32, 0, tracks.lanes.count*gaps)
	for lane := range tracks.lanes.count {
		for gap := range gaps {
			capacities = append(capacities, int32(use.reduced(tracks.free(laneGap{lane, gap}))))
		}
	}
	if use.cut == 1 {
		return capacities
	}
	// A direct exit takes a track that its own pin blocks. The others may well be
	// on tracks that are counted already.
	for _, side := range exits {
		capacity := &capacities[side.lane*gaps+side.gap]
		withDirect := min(int(*capacity)+side.direct, use.reduced(len(tracks.inLane(side.lane))))
		*capacity = int32(min(max(withDirect, side.all), circuit.MaxCapacity))
	}
	return capacities
}

// adjust lists the sides of a layer whose capacity is not the usual one.
func (b *builder) adjust(l *layer, capacities []int32) {
	c := b.circuit
	gaps, usual := rulerOf(&c.Grid, l.along()).count-1, c.Layers[l.number-1].Horizontal+c.Layers[l.number-1].Vertical
	facing := circuit.East
	if l.direction == circuit.Vertical {
		facing = circuit.North
	}
	for lane := 0; lane*gaps < len(capacities); lane++ {
		for gap, capacity := range capacities[lane*gaps:][:gaps] {
			side := circuit.Side{Tile: l.along().tile(gap, lane), Facing: facing}
			if capacity > 0 {
				b.passable[tileIndex(&c.Grid, side.Tile)] |= only(l.number)
				b.passable[tileIndex(&c.Grid, side.Beyond())] |= only(l.number)
			}
			if int(capacity) != usual {
				c.Adjustments = append(c.Adjustments, circuit.Adjustment{Side: side, Layer: l.number, Capacity: int(capacity)})
			}
		}
	}
}
