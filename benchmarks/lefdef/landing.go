package lefdef

import (
	"cmp"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router/check"
)

// viaPad is what a via needs of a pin on one layer.
type viaPad struct {
	// short and long are the sides of the smallest pad.
	short, long float64
	// reach is a length of metal that holds the pad wherever the tracks cross it.
	reach float64
}

// viaPads returns the pad of each routing layer, from the lowest. Without a via
// in the library, it is as wide as a wire.
func (b *builder) viaPads() []viaPad {
	pads := make([]viaPad, len(b.stack))
	for _, v := range b.lib.vias {
		for _, s := range inUnits(v, geometry.Point{}, b.perMicron) {
			if s.layer.number == 0 {
				continue
			}
			pad, best := viaPad{short: min(s.Width(), s.Height()), long: max(s.Width(), s.Height())}, &pads[s.layer.number-1]
			if best.long == 0 || cmp.Or(cmp.Compare(pad.short, best.short), cmp.Compare(pad.long, best.long)) < 0 {
				*best = pad
			}
		}
	}
	for i, use := range b.stack {
		pad := &pads[i]
		pad.short, pad.long = max(pad.short, use.wireWidth), max(pad.long, use.wireWidth)
		next := b.stack[min(i+1, len(b.stack)-1)]
		pad.reach = pad.long + max(b.pitch(use.layer), b.pitch(next.layer))
	}
	return pads
}

// misfit is 0 for metal that holds the pad, 1 for metal that is only broad
// enough for it, and otherwise 2.
func (p viaPad) misfit(r geometry.Rect) int {
	switch {
	case min(r.Width(), r.Height()) < p.short:
		return 2
	case max(r.Width(), r.Height()) < p.long:
		return 1
	}
	return 0
}

// addLandings records the places of a pin whose tile alone holds too little of
// f.metal for a via.
func (f *netFinder) addLandings(pin int, places []place) {
	for _, p := range places {
		if span := f.landing(p); span.Low != span.High {
			f.landings = append(f.landings, circuit.Landing{Of: pin, Place: p.tile, Span: span})
		}
	}
}

// landing returns the fewest tiles, with that of p, that hold enough of a shape
// near p for a via. Shapes that fit the pad go before others.
func (f *netFinder) landing(p place) circuit.Span {
	pad, bounds := f.pads[p.Layer-1], f.grid.TileBounds(p.tile)
	near := grown(bounds, max(pad.reach, min(f.grid.TileWidth, f.grid.TileHeight)))
	best, bestMisfit, bestTiles := circuit.Span{Low: p.tile, High: p.tile, Layer: p.Layer}, 3, 0
	for _, box := range f.metal {
		if box.Layer != p.Layer || !touch(box.Rect, near) {
			continue
		}
		span := f.spanOf(p, box, pad.reach, bounds)
		misfit, tiles := pad.misfit(box.Rect), (span.High.X-span.Low.X+1)*(span.High.Y-span.Low.Y+1)
		if cmp.Or(misfit-bestMisfit, tiles-bestTiles) < 0 {
			best, bestMisfit, bestTiles = span, misfit, tiles
		}
		if bestMisfit == 0 && bestTiles == 1 {
			break
		}
	}
	return best
}

// spanOf returns the tiles from that of p to the nearest part of the box that
// is reach long each way, or as long as the box.
func (f *netFinder) spanOf(p place, box check.Box, reach float64, tile geometry.Rect) circuit.Span {
	var first, last [2]int
	for _, a := range [...]axis{alongX, alongY} {
		low, high := a.span(box.Rect)
		length, tiles := min(reach, high-low), rulerOf(f.grid, a)
		start, _ := a.span(tile)
		from := max(low, min(start, high-length))
		first[a] = min(tiles.index(from), a.ofTile(p.tile))
		last[a] = max(tiles.before(from+length), a.ofTile(p.tile))
	}
	return circuit.Span{Low: circuit.Tile{X: first[alongX], Y: first[alongY]}, High: circuit.Tile{X: last[alongX], Y: last[alongY]}, Layer: p.Layer}
}
