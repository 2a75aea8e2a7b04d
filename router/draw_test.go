package router_test

import (
	"fmt"
	"slices"

	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
)

// dice draws the parts of a random case.
type dice struct{ *rapid.T }

func (d dice) number(name string, low, high int) int {
	return rapid.IntRange(low, high).Draw(d.T, name)
}

// oneIn is true about once in n draws, and shrinks to false.
func (d dice) oneIn(n int, name string) bool { return d.number(name, 0, n-1) == (n+1)/2 }

func oneOf[T any](d dice, name string, values ...T) T {
	return rapid.SampledFrom(values).Draw(d.T, name)
}

func (d dice) tile(g *circuit.Grid) circuit.Tile {
	return circuit.Tile{X: d.number("x", 0, g.Columns-1), Y: d.number("y", 0, g.Rows-1)}
}

func (d dice) circuit() *circuit.Circuit {
	return d.circuitOf(oneOf(d, "format", circuit.ISPD2008, circuit.DEF, circuit.ISPD2024, circuit.Bookshelf, circuit.Labyrinth))
}

// circuitOf draws a small circuit that may have any feature of its format.
func (d dice) circuitOf(format circuit.Format) *circuit.Circuit {
	c := &circuit.Circuit{
		Format: format,
		Grid:   circuit.Grid{Columns: d.number("columns", 1, 14), Rows: d.number("rows", 1, 14), TileWidth: 1, TileHeight: 1},
	}
	if c.Format == circuit.Labyrinth {
		c.Layers = circuit.TwoLayers(d.number("horizontal", 0, 8), d.number("vertical", 0, 8))
	} else {
		d.shapeTiles(&c.Grid)
		c.Layers = d.layers(c.Format)
	}
	for i := range d.number("nets", 0, 30) {
		c.Nets = append(c.Nets, d.net(c, fmt.Sprint("n", i)))
	}
	switch c.Format {
	case circuit.ISPD2024:
		d.addScoring(c)
		return c
	case circuit.DEF:
		c.CoordinatesPerMicron, c.ViaRule = oneOf(d, "units", 1000.0, 2000), circuit.ViasTakePassedLayers
		d.addReservesAndViaBlockages(c)
	case circuit.Bookshelf:
		// Only a program can build this mix.
		c.ViaRule = circuit.ViaRule(d.number("via rule", 0, int(circuit.ViasAsISPD2024)))
		d.addReservesAndViaBlockages(c)
	}
	d.addAdjustments(c)
	return c
}

func (d dice) shapeTiles(g *circuit.Grid) {
	const thinnest = 1000 // the limit in docs/formats.md
	unit := oneOf(d, "unit", 1, 1, 0.37, 4200)
	g.Origin = geometry.Point{X: float64(d.number("left", -50, 50)), Y: float64(d.number("bottom", -50, 50))}
	g.TileWidth, g.TileHeight = unit*float64(d.number("tile width", 1, 12)), unit*float64(d.number("tile height", 1, 12))
	if d.oneIn(4, "thin") {
		g.TileWidth, g.TileHeight = 1, oneOf(d, "aspect", thinnest, 20, 100, float64(d.number("any aspect", 13, thinnest)))
		if d.oneIn(2, "flat") {
			g.TileWidth, g.TileHeight = g.TileHeight, g.TileWidth
		}
	}
}

// layers draws a stack with closed, one-way and two-way layers in any order.
func (d dice) layers(format circuit.Format) []circuit.Layer {
	directions := []circuit.Direction{circuit.Horizontal, circuit.Vertical, circuit.Closed, circuit.BothWays}
	if format == circuit.ISPD2024 || d.oneIn(2, "only one-way layers") {
		directions = directions[:3]
	}
	stack := rapid.SliceOfN(rapid.SampledFrom(directions), 1, 9).Draw(d.T, "directions")
	for _, needed := range directions[:2] {
		if !slices.Contains(stack, needed) && !slices.Contains(stack, circuit.BothWays) {
			stack = slices.Insert(stack, d.number("place", 0, len(stack)), needed)
		}
	}
	layers := make([]circuit.Layer, len(stack))
	for i, direction := range stack {
		l := circuit.Layer{Direction: direction, Width: 1}
		if format != circuit.ISPD2024 {
			l.Width, l.Spacing = d.number("width", 1, 3), d.number("spacing", 0, 2)
		}
		if direction&circuit.Horizontal != 0 {
			l.Horizontal = d.number("horizontal", 0, 16)
		}
		if direction&circuit.Vertical != 0 {
			l.Vertical = d.number("vertical", 0, 16)
		}
		layers[i] = l
	}
	return layers
}

func (d dice) net(c *circuit.Circuit, name string) circuit.Net {
	pin := func() circuit.Pin {
		p := circuit.Pin{At: c.Grid.Centre(d.tile(&c.Grid)), Layer: 1}
		if c.Format != circuit.Labyrinth {
			p.Layer = d.number("layer", 1, len(c.Layers))
			p.At.X += c.Grid.TileWidth * oneOf(d, "off centre", 0, -0.4, 0.3, -0.5, 0.2998, 0.02)
			p.At.Y += c.Grid.TileHeight * oneOf(d, "above centre", 0, 0.45, -0.17, -0.5, 0.4501)
		}
		return p
	}
	n := circuit.Net{Name: name}
	if c.Format != circuit.ISPD2024 {
		n.Width = oneOf(d, "net width", 0, 0, 1, 2, 3, 7)
	}
	for k := range d.number("pins", 1, 9) {
		n.Pins = append(n.Pins, pin())
		for c.Format != circuit.Labyrinth && c.Format != circuit.ISPD2008 && d.oneIn(5, "another place") {
			n.Alternatives = append(n.Alternatives, circuit.Alternative{Of: k, Place: pin()})
		}
	}
	return n
}

func (d dice) addAdjustments(c *circuit.Circuit) {
	for range d.number("adjustments", 0, 20) {
		side := circuit.Side{Tile: d.tile(&c.Grid), Facing: oneOf(d, "facing", circuit.East, circuit.North)}
		layer, blocked := d.number("layer", 1, len(c.Layers)), d.oneIn(3, "blocked")
		for i, l := range c.Layers {
			switch {
			case !c.Grid.HasSide(side) || l.Direction&(circuit.Horizontal<<side.Facing) == 0:
			case blocked:
				c.Adjustments = append(c.Adjustments, circuit.Adjustment{Side: side, Layer: i + 1})
			case i+1 == layer:
				c.Adjustments = append(c.Adjustments, circuit.Adjustment{Side: side, Layer: layer, Capacity: d.number("left", 0, 6)})
			}
		}
	}
}

func (d dice) addReservesAndViaBlockages(c *circuit.Circuit) {
	for i := range c.Layers {
		c.Layers[i].Reserve = oneOf(d, "reserve", 0, 0.3, 0.6, 1)
	}
	for range d.number("via blockages", 0, min(len(c.Layers)-1, 3)) {
		b := circuit.ViaBlockage{Tile: d.tile(&c.Grid), Layer: d.number("layer", 1, len(c.Layers)-1)}
		c.ViaBlockages = append(c.ViaBlockages, b)
	}
}

func (d dice) addScoring(c *circuit.Circuit) {
	g := &c.Grid
	s := &circuit.Scoring{WireCost: oneOf(d, "wire cost", 0.001, 0.5, 0), ViaCost: oneOf(d, "via cost", 4, 0.3, 0)}
	for facing, count := range [...]int{circuit.East: g.Columns - 1, circuit.North: g.Rows - 1} {
		usual := int([...]float64{g.TileWidth, g.TileHeight}[facing]) + 1
		for range count {
			s.Steps[facing] = append(s.Steps[facing], oneOf(d, "step", usual, usual, 2*usual, usual/2))
		}
	}
	tracks := rapid.SliceOfN(rapid.SampledFrom([]float64{2, 5, 1, 0, 0.5, 3.3}), g.Columns*g.Rows, g.Columns*g.Rows)
	for range c.Layers {
		layer := circuit.ScoredLayer{Weight: oneOf(d, "weight", 1.0, 0, 500), Tracks: tracks.Draw(d.T, "tracks")}
		s.Layers = append(s.Layers, layer)
	}
	c.Scoring, c.ViaRule = s, circuit.ViasAsISPD2024
}

// architecture draws a stack for a circuit: its own, dealt out, spelt out or turned.
func (d dice) architecture(c *circuit.Circuit) circuit.Architecture {
	lambda := oneOf(d, "lambda", 2, 4, 2, 3, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12)
	a := circuit.Architecture{
		Lambda:        geometry.Lambda(lambda),
		Layers:        oneOf(d, "layers", 0, 0, 0, lambda, lambda+1, 2*lambda+1),
		CapacityScale: oneOf(d, "scale", 0, 8, 0, 2.5, 0.7, 30),
		Model:         oneOf(d, "model", circuit.Metal, circuit.Metal, circuit.Crossings),
		Liquid:        d.oneIn(2, "liquid"),
	}
	if c.Format != circuit.Labyrinth && c.Format != circuit.ISPD2024 && a.Model == circuit.Metal && d.oneIn(2, "exact pins") {
		a.Pins = circuit.Exact
	}
	switch {
	case d.oneIn(3, "turned"):
		a.Turns = d.turns(c, a)
	case a.Layers == 0 && d.oneIn(4, "spelt out"):
		orientations := make([]int, lambda+d.number("more layers", 0, 3))
		for i := range orientations {
			orientations[i] = i % lambda
		}
		for _, k := range rapid.Permutation(orientations).Draw(d.T, "orientations") {
			a.Stack = append(a.Stack, circuit.StackLayer{Orientation: k, Tracks: float64(d.number("half tracks", 0, 8)) / 2})
		}
	}
	return a
}

// turns deals the orientations out over the one-way layers in any order. It
// returns none where the stack does not allow that.
func (d dice) turns(c *circuit.Circuit, a circuit.Architecture) []circuit.Turn {
	stack, _ := a.Unturned().Orientations(c) // It is valid.
	var layers []int
	for i, orientations := range stack {
		if len(orientations) == 1 {
			layers = append(layers, i+1)
		}
	}
	for i, layer := range rapid.Permutation(layers).Draw(d.T, "turned layers") {
		a.Turns = append(a.Turns, circuit.Turn{Layer: layer, Orientation: i % int(a.Lambda)})
	}
	if _, err := a.Orientations(c); err != nil {
		return nil
	}
	return a.Turns
}

func (d dice) options(c *circuit.Circuit) router.Options {
	fast, normal, all := router.EffortFast, router.EffortNormal, router.AllStages
	o := router.Options{
		Architecture: d.architecture(c),
		Effort:       oneOf(d, "effort", fast, normal, fast, router.EffortHigh, fast, normal),
		StopAfter:    oneOf(d, "stop", all, all, all, router.StagePattern, router.StageNegotiation, router.StageLayers),
		Order:        router.Order(d.number("order", 0, int(router.OrderRandom))),
		Estimator:    router.Estimator(d.number("estimator", 0, int(router.EstimateNone))),
		Pattern:      router.Pattern(d.number("pattern", 0, int(router.PatternL))),
		Seed:         uint64(d.number("seed", 0, 3)),
	}
	if d.oneIn(2, "own via cost") {
		o.ViaCost = new(oneOf(d, "via cost", 0, 0.3, 4, 250))
	}
	o.SameStack = o.Architecture.Stack == nil && d.oneIn(4, "same stack")
	return o
}
