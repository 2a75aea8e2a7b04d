package main

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router/check"
)

// routingOfGuides draws guides as wires through the centres of their tiles.
func routingOfGuides(c *circuit.Circuit, guides []check.Guide) *circuit.Routing {
	routing := &circuit.Routing{Architecture: circuit.Architecture{Lambda: 2}, Routes: make([]circuit.Route, len(c.Nets))}
	for i, guide := range guides {
		routing.Routes[i] = wiresOf(c, &c.Nets[i], segmentsOfGuide(c, guide))
	}
	return routing
}

// segmentsOfGuide gives a net one wire along each row or column that its boxes
// hold on a layer, and a via where it holds a tile on two neighbouring layers.
func segmentsOfGuide(c *circuit.Circuit, guide check.Guide) (segments []check.Segment) {
	held := map[check.Node]bool{}
	for _, box := range guide {
		if box.Layer < 1 || box.Layer > len(c.Layers) {
			continue
		}
		low, high := tilesUnder(&c.Grid, box)
		direction := c.Layers[box.Layer-1].Direction
		for y := low.Y; y <= high.Y; y++ {
			for x := low.X; x <= high.X; x++ {
				n := check.Node{X: x, Y: y, Layer: low.Layer}
				held[n] = true
				if x == low.X && x < high.X && direction&circuit.Horizontal != 0 {
					segments = append(segments, check.Segment{From: n, To: check.Node{X: high.X, Y: y, Layer: n.Layer}})
				}
				if y == low.Y && y < high.Y && direction&circuit.Vertical != 0 {
					segments = append(segments, check.Segment{From: n, To: check.Node{X: x, Y: high.Y, Layer: n.Layer}})
				}
			}
		}
	}
	segments = merged(segments)
	for n := range held { // Vias only mark junctions, so their order has no bearing.
		if above := (check.Node{X: n.X, Y: n.Y, Layer: n.Layer + 1}); held[above] {
			segments = append(segments, check.Segment{From: n, To: above})
		}
	}
	return segments
}

// tilesUnder returns the corners of the tiles whose centres a box holds, or in
// a direction in which there are none, of the tile at its middle.
func tilesUnder(g *circuit.Grid, box check.Box) (low, high check.Node) {
	span := func(from, to, size float64, count int) (first, last int32) {
		a, b := math.Ceil(from/size-0.5), math.Ceil(to/size-0.5)-1
		if a > b {
			a = math.Floor((from + to) / (2 * size))
			b = a
		}
		return int32(min(max(a, 0), float64(count-1))), int32(min(max(b, 0), float64(count-1)))
	}
	r := geometry.Rect{Min: box.Min.Sub(g.Origin), Max: box.Max.Sub(g.Origin)}
	low.Layer, high.Layer = int32(box.Layer), int32(box.Layer)
	low.X, high.X = span(r.Min.X, r.Max.X, g.TileWidth, g.Columns)
	low.Y, high.Y = span(r.Min.Y, r.Max.Y, g.TileHeight, g.Rows)
	return low, high
}

// merged joins the wires that overlap, each given from its low end.
func merged(wires []check.Segment) (joined []check.Segment) {
	// track names the line of a wire, on which X + Y grows.
	track := func(s check.Segment) [3]int32 {
		if s.From.Y == s.To.Y {
			return [...]int32{s.From.Layer, 0, s.From.Y}
		}
		return [...]int32{s.From.Layer, 1, s.From.X}
	}
	along := func(n check.Node) int32 { return n.X + n.Y }
	slices.SortFunc(wires, func(a, b check.Segment) int {
		trackA, trackB := track(a), track(b)
		return cmp.Or(slices.Compare(trackA[:], trackB[:]), cmp.Compare(along(a.From), along(b.From)))
	})
	for _, s := range wires {
		switch last := len(joined) - 1; {
		case last < 0 || track(joined[last]) != track(s) || along(s.From) > along(joined[last].To):
			joined = append(joined, s)
		case along(s.To) > along(joined[last].To):
			joined[last].To = s.To
		}
	}
	return joined
}
