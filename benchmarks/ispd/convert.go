package ispd

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"lambdaroute/circuit"
)

// Conversion says how [Convert] changes a circuit. The zero value changes only
// what the format needs.
type Conversion struct {
	// Layers deals the circuit's tracks out over so many layers, odd ones
	// horizontal and even ones vertical. With 0 the circuit keeps its own.
	Layers int
	// Across and Up abut so many copies of the circuit; 0 means 1.
	Across, Up int
}

// A grid without whole coordinates gets square tiles of squareSide, or else
// ones whose shorter side is oblongSide, which keeps their shape within 1%.
const squareSide, oblongSide = 10, 100

// Convert writes any circuit as a .gr file, and returns a warning for each thing
// that the format cannot hold. A Labyrinth circuit gets the form in which it
// is usually passed to contest routers: tiles of 10 units, and a width and
// spacing of 1. Its nets, and those of several copies, are named n0, n1 and so on.
func Convert(out io.Writer, c *circuit.Circuit, how Conversion) (warnings []string, err error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	if how.Layers != 0 && (how.Layers < 2 || how.Layers > circuit.MaxLayers) {
		return nil, fmt.Errorf("layers is %d: use 2 to %d", how.Layers, circuit.MaxLayers)
	}
	w := circuitWriter{
		c: c, frame: frameOf(&c.Grid), layers: c.Layers, adjustments: statedCapacities(c),
		across: cmp.Or(how.Across, 1), up: cmp.Or(how.Up, 1),
	}
	w.renames = c.Format == circuit.Labyrinth || w.across != 1 || w.up != 1
	if c.Format == circuit.Labyrinth {
		how.Layers = cmp.Or(how.Layers, len(c.Layers))
	}
	if c.Format == circuit.Labyrinth || !isWhole(&c.Grid) {
		w.frame, w.centresPins = newFrame(&c.Grid), true
	}
	if how.Layers != 0 {
		w.layers, w.adjustments = dealt(w.layers, w.adjustments, how.Layers)
		w.isDealt = true
	}
	// The contest's routers expect a width above 0, but it must not widen any wire.
	w.leastWidth = min(1, slices.MinFunc(w.layers, func(a, b circuit.Layer) int { return cmp.Compare(a.Width, b.Width) }).Width)
	if err := w.requireLimits(); err != nil {
		return nil, err
	}
	return leftOut(c, w.isDealt), w.write(out)
}

func newFrame(g *circuit.Grid) frame {
	if g.TileWidth == g.TileHeight {
		return frame{x: axis{step: squareSide}, y: axis{step: squareSide}}
	}
	side := func(length float64) axis {
		return axis{step: int(math.Round(oblongSide * length / min(g.TileWidth, g.TileHeight)))}
	}
	return frame{side(g.TileWidth), side(g.TileHeight)}
}

func (w *circuitWriter) requireLimits() error {
	// As floats, the products cannot wrap around.
	across, up := float64(w.across), float64(w.up)
	columns, rows := float64(across*float64(w.c.Grid.Columns)), float64(up*float64(w.c.Grid.Rows))
	switch {
	case min(across, up) < 1 || max(columns, rows) > circuit.MaxGridSide || columns*rows > circuit.MaxGridTiles:
		return fmt.Errorf("%d × %d copies make a grid of %.0f × %.0f: use 1 to %d tiles a side and at most %d in all", w.across, w.up, columns, rows, circuit.MaxGridSide, circuit.MaxGridTiles)
	case across*up*float64(len(w.c.Nets)) > circuit.MaxNets || across*up*float64(len(w.adjustments)) > math.MaxInt32:
		return fmt.Errorf("%d × %d copies have over %d nets, or too many adjustments: make fewer", w.across, w.up, circuit.MaxNets)
	case max(w.frame.x.end(columns), w.frame.y.end(rows)) > maxCoordinate:
		return fmt.Errorf("%d × %d copies reach beyond the coordinate %d: make fewer", w.across, w.up, maxCoordinate)
	case slices.ContainsFunc(w.layers, func(l circuit.Layer) bool { return max(l.Horizontal, l.Vertical) > circuit.MaxCapacity }),
		slices.ContainsFunc(w.adjustments, func(a circuit.Adjustment) bool { return a.Capacity > circuit.MaxCapacity }):
		return fmt.Errorf("a layer would have a capacity of over %d, the limit: use more layers", circuit.MaxCapacity)
	}
	return nil
}

// statedCapacities returns the adjustments of c, or those that stand for its Scoring.
func statedCapacities(c *circuit.Circuit) (adjustments []circuit.Adjustment) {
	if c.Scoring == nil {
		return c.Adjustments
	}
	for i, layer := range c.Layers {
		facing := circuit.East
		if layer.Direction == circuit.Vertical {
			facing = circuit.North
		}
		for tile, tracks := range c.Scoring.Layers[i].Tracks {
			side := circuit.Side{Tile: circuit.Tile{X: tile % c.Grid.Columns, Y: tile / c.Grid.Columns}, Facing: facing}
			if layer.Direction != circuit.Closed && c.Grid.HasSide(side) && int(tracks) != usualCapacity(layer, facing) {
				adjustments = append(adjustments, circuit.Adjustment{Side: side, Layer: i + 1, Capacity: int(tracks)})
			}
		}
	}
	return adjustments
}

func usualCapacity(layer circuit.Layer, facing circuit.Facing) int {
	if facing == circuit.East {
		return layer.Horizontal
	}
	return layer.Vertical
}

// dealt pools the tracks of each side, and deals them out over count layers as
// a routing with that many layers would.
func dealt(own []circuit.Layer, changes []circuit.Adjustment, count int) (layers []circuit.Layer, adjustments []circuit.Adjustment) {
	const pitch = 2 // a width and a spacing of 1
	share := func(tracks, layer int) int { return pitch * ((tracks + layer/2) / ((count + 1 - layer%2) / 2)) }
	var usual [2]int
	for _, l := range own {
		usual[circuit.East] += l.Horizontal / (l.Width + l.Spacing)
		usual[circuit.North] += l.Vertical / (l.Width + l.Spacing)
	}
	layers = make([]circuit.Layer, count)
	for i := range layers {
		layers[i] = circuit.Layer{Horizontal: share(usual[circuit.East], i), Width: 1, Spacing: 1}
		if i%2 == 1 {
			layers[i].Horizontal, layers[i].Vertical = 0, share(usual[circuit.North], i)
		}
	}
	changes = slices.SortedStableFunc(slices.Values(changes), func(a, b circuit.Adjustment) int {
		return cmp.Or(cmp.Compare(a.Side.X, b.Side.X), cmp.Compare(a.Side.Y, b.Side.Y), cmp.Compare(a.Side.Facing, b.Side.Facing), cmp.Compare(a.Layer, b.Layer))
	})
	gained := 0
	for i, a := range changes {
		endsSide := i+1 == len(changes) || changes[i+1].Side != a.Side
		if l := own[a.Layer-1]; endsSide || changes[i+1].Layer != a.Layer { // The later one holds.
			gained += a.Capacity/(l.Width+l.Spacing) - usualCapacity(l, a.Side.Facing)/(l.Width+l.Spacing)
		}
		if !endsSide {
			continue
		}
		for layer := int(a.Side.Facing); layer < count; layer += 2 {
			if capacity := share(usual[a.Side.Facing]+gained, layer); capacity != usualCapacity(layers[layer], a.Side.Facing) {
				adjustments = append(adjustments, circuit.Adjustment{Side: a.Side, Layer: layer + 1, Capacity: capacity})
			}
		}
		gained = 0
	}
	return layers, adjustments
}

func leftOut(c *circuit.Circuit, isDealt bool) (warnings []string) {
	for _, loss := range [...]struct {
		applies bool
		text    string
	}{
		{slices.ContainsFunc(c.Nets, func(n circuit.Net) bool { return len(n.Alternatives) > 0 }), "a .gr file gives a pin one place, so only the first is kept"},
		{c.Scoring != nil, "a .gr file has no costs, uneven steps or fractions of tracks: capacities are rounded down"},
		{c.ViaRule != circuit.ViasTakeNothing || len(c.ViaBlockages) > 0, "in a .gr file, vias take no capacity and are never blocked"},
		{slices.ContainsFunc(c.Layers, func(l circuit.Layer) bool { return l.Reserve > 0 }), "a .gr file has no reserve, so its tracks are free to use"},
		{isDealt && slices.ContainsFunc(c.Nets, func(n circuit.Net) bool { return isWide(c, n) }), "on the new layers, wide nets take one track like all others"},
	} {
		if loss.applies {
			warnings = append(warnings, loss.text)
		}
	}
	return warnings
}

func isWide(c *circuit.Circuit, net circuit.Net) bool {
	return slices.ContainsFunc(c.Layers, func(l circuit.Layer) bool { return net.Width > l.Width })
}
