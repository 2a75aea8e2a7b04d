package lefdef

import (
	"context"
	"math"
	"slices"
	"strings"

	"lambdaroute/circuit"
)

// addLayers gives c its layers, and an adjustment for each side that has more or
// fewer free tracks than is usual on its layer.
func (d *Design) addLayers(ctx context.Context, c *circuit.Circuit, stack []layerUse) error {
	var trackless []string
	for _, use := range stack {
		c.Layers = append(c.Layers, circuit.Layer{Name: use.name, Width: 1})
		if !use.open {
			continue
		}
		pattern := d.tracks[use.number-1][use.across()]
		if len(pattern.list) == 0 {
			trackless = append(trackless, use.name)
			var err error
			if pattern, err = d.tracksByPitch(use.layer); err != nil {
				return err
			}
		}
		positions := pattern.within(use.across().span(d.die))
		if sides := rulerOf(&c.Grid, use.across().other()).count; float64(len(positions))*float64(sides) > maxTrackSides {
			return d.errorf(0, "layer %s has %d tracks over %d tiles each: the limit for their product is %d, so use larger tiles", use.name, len(positions), sides, maxTrackSides)
		}
		tracks := newTrackMap(&c.Grid, use.layer, positions, d.perMicron)
		if err := d.obstruct(ctx, tracks); err != nil {
			return err
		}
		if err := d.setCapacity(c, use, tracks); err != nil {
			return err
		}
	}
	if len(trackless) > 0 {
		d.notef("the design has no TRACKS along %s: laying them at the LEF file's pitch", strings.Join(trackless, ", "))
	}
	return nil
}

// tracksByPitch lays a layer's tracks over the die as its LEF file says.
func (d *Design) tracksByPitch(l *layer) (patterns, error) {
	pitch := math.Round(d.pitch(l))
	low, high := l.across().span(d.die)
	if pitch == 0 || (high-low)/pitch > maxLines {
		return patterns{}, d.errorf(0, "layer %s has no TRACKS, and its PITCH of %v microns gives none or over %d: add TRACKS", l.name, l.across().of(l.pitch), maxLines)
	}
	offset := pitch / 2
	if l.offset != nil {
		offset = math.Round(l.across().of(*l.offset) * d.perMicron)
	}
	// The offset is from the design's origin, not from the corner of the die.
	first := offset + float64(math.Ceil((low-offset)/pitch)*pitch)
	return patterns{list: []lines{{first, pitch, int((high-low)/pitch) + 1}}}, nil
}

// obstruct blocks the tracks under everything that lies on their layer.
func (d *Design) obstruct(ctx context.Context, tracks *trackMap) error {
	onLayer := map[*macro][]shape{}
	for _, c := range d.placed {
		shapes, known := onLayer[c.macro]
		if !known {
			shapes = slices.DeleteFunc(slices.Clone(c.macro.obstructions), func(s shape) bool { return s.layer != tracks.layer })
			onLayer[c.macro] = shapes
		}
		if len(shapes) == 0 {
			continue
		}
		exits := tracks.freeExits(c)
		if err := tracks.blockAll(ctx, shapes, c.place); err != nil {
			return err
		}
		for _, exit := range exits {
			tracks.release(exit)
		}
	}
	return tracks.blockAll(ctx, d.obstacles, transform{})
}

func (d *Design) setCapacity(c *circuit.Circuit, use layerUse, tracks *trackMap) error {
	// The addend keeps 20 × (1 − 0.9) from falling just short of 2.
	reduced := func(tracks int) int { return int(float64(tracks)*(1-use.cut) + 1e-9) }
	starts := tracks.laneStarts()
	perLane := make([]int, len(starts)-1)
	for lane := range perLane {
		perLane[lane] = starts[lane+1] - starts[lane]
	}
	// The outer lanes take up the remainder, and so are not the usual ones.
	inner := perLane[:max(len(perLane)-1, 1)]
	usual := reduced(mostCommon(inner[min(1, len(inner)-1):]))
	layer := &c.Layers[use.number-1]
	if layer.Direction = use.direction; use.direction == circuit.Horizontal {
		layer.Horizontal = usual
	} else {
		layer.Vertical = usual
	}
	for lane := range perLane {
		for gap := range tracks.along.count - 1 {
			capacity := reduced(perLane[lane] - tracks.countBlocked(gap, starts[lane], starts[lane+1]))
			if capacity == usual {
				continue
			}
			side := circuit.Side{Tile: circuit.Tile{X: gap, Y: lane}, Facing: circuit.East}
			if use.direction == circuit.Vertical {
				side = circuit.Side{Tile: circuit.Tile{X: lane, Y: gap}, Facing: circuit.North}
			}
			c.Adjustments = append(c.Adjustments, circuit.Adjustment{Side: side, Layer: use.number, Capacity: capacity})
		}
		if len(c.Adjustments) > maxAdjustments {
			return d.errorf(0, "over %d sides have an unusual capacity, the limit: use larger tiles", maxAdjustments)
		}
	}
	return nil
}
