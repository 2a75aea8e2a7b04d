package lefdef

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router/check"
)

// exitFinder lists the exits on one layer, net by net.
type exitFinder struct {
	*builder
	tracks *trackMap
	// reachedFrom has the other layers whose pins take this one to run its way.
	reachedFrom layerSet
	net         int
	metal       []check.Box
	exits       []exit
}

// findExits lists the exits at whose sides the pin, or what lies behind it, may
// block tracks: those of pins that end beyond their tile's centre.
func (b *builder) findExits(tracks *trackMap) []exit {
	f := exitFinder{builder: b, tracks: tracks}
	for _, from := range b.stack {
		if from.layer != tracks.layer && b.nearestOpen(from.number, tracks.layer.direction) == tracks.layer {
			f.reachedFrom |= only(from.number)
		}
	}
	for _, i := range b.wired {
		f.net = i
		f.addDirect(&b.nets[i], &b.circuit.Nets[i])
		if f.reachedFrom == 0 {
			continue
		}
		for _, p := range b.circuit.Nets[i].Pins {
			f.addByVia(p)
		}
		for _, a := range b.circuit.Nets[i].Alternatives {
			f.addByVia(a.Place)
		}
	}
	return f.exits
}

// nearestOpen returns the open layer of a direction that is fewest vias from the
// given one, and the higher among equals.
func (b *builder) nearestOpen(from int, direction circuit.Direction) (nearest *layer) {
	for _, use := range b.stack {
		if use.open && use.direction == direction && (nearest == nil || use.number-from <= from-nearest.number) {
			nearest = use.layer
		}
	}
	return nearest
}

// addDirect adds the exits of the net's metal on the layer. An exit that its net
// leaves unused is open to all, so a cell's pin, which a via reaches as well, has
// one only towards the rest of its net.
func (f *exitFinder) addDirect(n *net, routed *circuit.Net) {
	l, tiles := f.tracks.layer, f.tracks.along
	first, last := -1, -1
	for _, t := range n.terminals {
		if !slices.ContainsFunc(t.pin.shapes, func(s shape) bool { return s.layer == l }) {
			continue
		}
		f.metal = f.appendMetal(f.metal[:0], t)
		if !f.isSmallCell(t.component) {
			f.addEnds(0, tiles.count-1)
			continue
		}
		if first < 0 {
			first, last = tiles.count, 0
			for _, p := range routed.Pins {
				tile := tiles.index(l.along().of(p.At))
				first, last = min(first, tile), max(last, tile)
			}
		}
		f.addEnds(first, last)
	}
	if n.fixed != nil && routed.Access != nil && len(routed.Access.Fixed) > 0 {
		f.metal = f.appendBoxes(f.metal[:0], n.fixed.shapes, transform{})
		f.addEnds(0, tiles.count-1)
	}
}

// isSmallCell goes by size too, since not every block says that it is one.
func (b *builder) isSmallCell(c *component) bool {
	grid := &b.circuit.Grid
	return c != nil && !c.macro.block && min(c.macro.size.X, c.macro.size.Y) <= max(grid.TileWidth, grid.TileHeight)
}

// addEnds adds the exits at both ends of each box of f.metal that stay between
// the tiles first and last of their lanes.
func (f *exitFinder) addEnds(first, last int) {
	l, tiles, lanes := f.tracks.layer, f.tracks.along, f.tracks.lanes
	for _, box := range f.metal {
		if box.Layer != l.number {
			continue
		}
		from, to := l.along().span(box.Rect)
		low, high := l.across().span(box.Rect)
		// The lanes are those in which the centre line of a wire can lie.
		inset := half(min(l.wireWidth, high-low))
		for lane := lanes.index(low + inset); lane <= lanes.index(high-inset); lane++ {
			if tile := tiles.index(from); from < tiles.centre(tile) && tile > first {
				f.exits = push(f.exits, exit{laneGap{lane, tile - 1}, f.net, true, box.Rect, from, tiles.centre(tile - 1)})
			}
			if tile := tiles.before(to); to > tiles.centre(tile) && tile < last {
				f.exits = push(f.exits, exit{laneGap{lane, tile}, f.net, true, box.Rect, to, tiles.centre(tile + 1)})
			}
		}
	}
}

// addByVia adds the exit of a place on another layer, if most of that side is
// blocked. Elsewhere the pin has tracks enough.
func (f *exitFinder) addByVia(p circuit.Pin) {
	if f.reachedFrom&only(p.Layer) == 0 {
		return
	}
	l, tiles := f.tracks.layer, f.tracks.along
	start, lane := l.along().of(p.At), f.tracks.lanes.index(l.across().of(p.At))
	tile := tiles.index(start)
	next := tile + 1
	if start < tiles.centre(tile) {
		next = tile - 1
	}
	if next < 0 || next == tiles.count {
		return
	}
	if side := (laneGap{lane, min(tile, next)}); 2*f.tracks.free(side) < len(f.tracks.inLane(lane)) {
		f.exits = push(f.exits, exit{side, f.net, false, geometry.Rect{Min: p.At, Max: p.At}, start, tiles.centre(next)})
	}
}
