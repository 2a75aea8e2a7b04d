package circuit

import (
	"errors"
	"fmt"
	"math"

	"lambdaroute/geometry"
)

// Limits on a circuit, well above the largest contest circuits (2.6 million
// nets, 1,000 × 1,500 tiles, 10 layers). They keep every index within 32 bits.
const (
	// MaxGridSide bounds the columns, and the rows.
	MaxGridSide = 16_000
	// MaxGridTiles bounds columns × rows.
	MaxGridTiles = 32_000_000
	// MaxTiles is a number of tiles that every release accepts.
	//
	// Deprecated: the limit is MaxGridTiles.
	MaxTiles  = 16_000_000
	MaxLayers = 32
	MaxNets   = 50_000_000
	// MaxNetPins bounds the pins of one net.
	MaxNetPins = 1_000_000
	// MaxCapacity bounds a side's capacity on one layer, and a wire's width.
	MaxCapacity = 1_000_000

	maxCapacityScale = 1000
	// maxTileAspect keeps a diagonal wire to a sane number of sides per tile.
	maxTileAspect = 1000
)

// Validate returns the first reason why c cannot be routed. The readers report
// the same faults with their lines; this is for circuits built in code.
func (c *Circuit) Validate() error {
	if err := c.Grid.validate(); err != nil {
		return err
	}
	if err := c.validateStack(); err != nil {
		return err
	}
	if err := c.validateVias(); err != nil {
		return err
	}
	if c.Scoring != nil {
		if err := c.Scoring.validate(c); err != nil {
			return err
		}
	}
	if len(c.Nets) > MaxNets {
		return fmt.Errorf("the circuit has %d nets: the limit is %d", len(c.Nets), MaxNets)
	}
	die := c.Grid.Die
	if die == (geometry.Rect{}) {
		die = c.Grid.Bounds()
	}
	// A die's size, cut into tiles and added up again, may be off by rounding.
	slack := geometry.Point{X: c.Grid.TileWidth, Y: c.Grid.TileHeight}.Scale(1e-6)
	die = geometry.Rect{Min: die.Min.Sub(slack), Max: die.Max.Add(slack)}
	for i := range c.Nets {
		if err := c.Nets[i].validate(die, len(c.Layers)); err != nil {
			return fmt.Errorf("net %q %w", c.Nets[i].Name, err)
		}
	}
	return nil
}

func (g *Grid) validate() error {
	if g.Columns < 1 || g.Rows < 1 || g.Columns > MaxGridSide || g.Rows > MaxGridSide || g.Columns*g.Rows > MaxGridTiles {
		return fmt.Errorf("the grid is %d × %d: use 1 to %d tiles a side and at most %d in all", g.Columns, g.Rows, MaxGridSide, MaxGridTiles)
	}
	far, aspect := g.Bounds().Max, g.TileWidth/g.TileHeight
	if !(g.TileWidth > 0 && aspect <= maxTileAspect && aspect >= 1.0/maxTileAspect && math.Abs(far.X)+math.Abs(far.Y) < math.Inf(1)) {
		return fmt.Errorf("tiles are %v × %v from %v: use finite sizes above 0, neither over %d times the other", g.TileWidth, g.TileHeight, g.Origin, maxTileAspect)
	}
	return nil
}

func (c *Circuit) validateStack() error {
	if len(c.Layers) < 1 || len(c.Layers) > MaxLayers {
		return fmt.Errorf("the circuit has %d layers: use 1 to %d", len(c.Layers), MaxLayers)
	}
	var taken Direction
	for i, l := range c.Layers {
		if min(l.Horizontal, l.Vertical, l.Width, l.Spacing) < 0 || l.Width+l.Spacing < 1 || max(l.Horizontal, l.Vertical, l.Width, l.Spacing) > MaxCapacity {
			return fmt.Errorf("layer %d is %+v: use figures from 0 to %d, with width plus spacing at least 1", i+1, l, MaxCapacity)
		}
		if l.Horizontal > 0 && !l.takes(East) || l.Vertical > 0 && !l.takes(North) {
			return fmt.Errorf("layer %d is %+v: give it capacity only in its direction", i+1, l)
		}
		if !(l.Reserve >= 0 && l.Reserve <= 1) {
			return fmt.Errorf("layer %d has a reserve of %v: use a share from 0 to 1", i+1, l.Reserve)
		}
		taken |= l.Direction
	}
	if taken != BothWays {
		return errors.New("the layers do not take both horizontal and vertical wires: open a layer for each")
	}
	for _, a := range c.Adjustments {
		if a.Side.Facing > North || !c.Grid.HasSide(a.Side) || a.Layer < 1 || a.Layer > len(c.Layers) || a.Capacity < 0 || a.Capacity > MaxCapacity {
			return fmt.Errorf("side %v on layer %d is adjusted to %d: name a side and layer of the grid, and a capacity from 0 to %d", a.Side, a.Layer, a.Capacity, MaxCapacity)
		}
		if a.Capacity > 0 && !c.Layers[a.Layer-1].takes(a.Side.Facing) {
			return fmt.Errorf("side %v on layer %d is adjusted to %d: give the layer capacity only in its direction", a.Side, a.Layer, a.Capacity)
		}
	}
	return nil
}

func (c *Circuit) validateVias() error {
	if c.ViaRule > ViasAsISPD2024 {
		return fmt.Errorf("the via rule is %d: use the package's constants", c.ViaRule)
	}
	for _, b := range c.ViaBlockages {
		if !c.Grid.HasTile(b.Tile) || b.Layer < 1 || b.Layer >= len(c.Layers) {
			return fmt.Errorf("vias are blocked in tile %v above layer %d: name a tile of the grid, and a layer below the top", b.Tile, b.Layer)
		}
	}
	return nil
}

func (l *Layer) takes(f Facing) bool { return l.Direction&(Horizontal<<f) != 0 }

func (n *Net) validate(die geometry.Rect, layers int) error {
	if len(n.Pins) > MaxNetPins || n.Width < 0 || n.Width > MaxCapacity {
		return fmt.Errorf("has %d pins and width %d: use at most %d pins and a width from 0 to %d", len(n.Pins), n.Width, MaxNetPins, MaxCapacity)
	}
	for _, p := range n.Pins {
		if err := p.validate(die, layers); err != nil {
			return err
		}
	}
	for _, a := range n.Alternatives {
		if a.Of < 0 || a.Of >= len(n.Pins) {
			return fmt.Errorf("has an alternative for pin %d: its pins are 0 to %d", a.Of, len(n.Pins)-1)
		}
		if err := a.Place.validate(die, layers); err != nil {
			return err
		}
	}
	for _, s := range n.Shapes {
		if s.Of < 0 || s.Of >= len(n.Pins) || s.Layer < 1 || s.Layer > layers {
			return fmt.Errorf("has a shape for pin %d on layer %d: its pins are 0 to %d, and the layers 1 to %d", s.Of, s.Layer, len(n.Pins)-1, layers)
		}
	}
	return nil
}

func (p Pin) validate(die geometry.Rect, layers int) error {
	if !die.Contains(p.At) || p.Layer < 1 || p.Layer > layers {
		return fmt.Errorf("has a pin at %v on layer %d: keep it inside the die, on layers 1 to %d", p.At, p.Layer, layers)
	}
	return nil
}
