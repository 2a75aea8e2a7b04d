package lefdef

import (
	"context"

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
	for _, use := range b.stack {
		c.Layers = append(c.Layers, circuit.Layer{Name: use.name, Width: 1, Reserve: use.reserve})
		if !use.open {
			continue
		}
		tracks := newTrackMap(&c.Grid, use.layer, use.tracks)
		for o := range b.obstaclesOn(ctx, use.layer) {
			tracks.block(o)
		}
		if err := b.setCapacity(use, tracks, b.openExits(ctx, tracks)); err != nil {
			return err
		}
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

func (b *builder) setCapacity(use layerUse, tracks *trackMap, exits []sideExits) error {
	c := b.circuit
	perLane := make([]int, tracks.lanes.count)
	for lane := range perLane {
		perLane[lane] = len(tracks.inLane(lane))
	}
	// The outer lanes take up the remainder, and so are not the usual ones.
	inner := perLane[:max(len(perLane)-1, 1)]
	usual := use.reduced(mostCommon(inner[min(1, len(inner)-1):]))
	layer, facing := &c.Layers[use.number-1], circuit.East
	layer.Direction = use.direction
	if use.direction == circuit.Horizontal {
		layer.Horizontal = usual
	} else {
		layer.Vertical, facing = usual, circuit.North
	}
	for lane, all := range perLane {
		for gap := range tracks.along.count - 1 {
			at := laneGap{lane, gap}
			capacity := use.reduced(tracks.free(at))
			if len(exits) > 0 && exits[0].laneGap == at {
				if use.cut < 1 {
					capacity = max(min(capacity+exits[0].direct, use.reduced(all)), exits[0].all)
				}
				exits = exits[1:]
			}
			side := circuit.Side{Tile: use.along().tile(gap, lane), Facing: facing}
			if capacity > 0 {
				b.passable[tileIndex(&c.Grid, side.Tile)] |= only(use.number)
				b.passable[tileIndex(&c.Grid, side.Beyond())] |= only(use.number)
			}
			if capacity != usual {
				c.Adjustments = append(c.Adjustments, circuit.Adjustment{Side: side, Layer: use.number, Capacity: min(capacity, circuit.MaxCapacity)})
			}
		}
		if len(c.Adjustments) > maxAdjustments {
			return b.errorf(0, "over %d sides have an unusual capacity, the limit: use larger tiles", maxAdjustments)
		}
	}
	return nil
}
