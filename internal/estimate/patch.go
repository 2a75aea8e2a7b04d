package estimate

import (
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/parallel"
	"lambdaroute/internal/resource"
)

// Sheet gathers patches for a window of an estimate as difference arrays, so
// that a patch costs its perimeter and not its area.
type Sheet struct{ wires, lengths differences }

// differences is a window of cells with several channels each. A cell's value
// is the sum of the entries at it, to its left and below it.
type differences struct {
	low                     circuit.Tile
	columns, rows           int
	channels                int
	entries, totals, starts []int64
}

// Cover turns an empty sheet to the tiles of e from low to high.
func (s *Sheet) Cover(e *Estimate, low, high circuit.Tile) {
	cover := func(d *differences, channels int) {
		d.low, d.columns, d.rows, d.channels = low, high.X-low.X+1, high.Y-low.Y+1, channels
		if size := d.columns * d.rows * channels; size > len(d.entries) {
			d.entries = make([]int64, size)
		}
	}
	cover(&s.wires, 2*e.Depth)
	cover(&s.lengths, min(len(e.Lengths), int(e.Lambda)))
}

// DropLengths frees the memory that only an estimate with Lengths needs.
func (s *Sheet) DropLengths() { s.lengths = differences{} }

func (p *Painter) addEntry(d *differences, x, y, channel int, value int64) {
	if value != 0 && x < d.columns && y < d.rows {
		p.add(&d.entries[(max(y, 0)*d.columns+max(x, 0))*d.channels+channel], value)
	}
}

// addQuadrant gives a density to all that lies to the right of a point and above
// it. The parts are rounded so that the quadrants of a closed polygon cancel
// exactly outside it.
func (p *Painter) addQuadrant(d *differences, atX, atY float64, channel int, density, times int64) {
	left, bottom := math.Floor(atX), math.Floor(atY)
	part := func(whole int64, share float64) int64 { return int64(float64(float64(whole)*share) + 0.5) }
	right, above := part(density, atX-left), part(density, atY-bottom)
	both := part(right, atY-bottom)
	x, y := int(left)-d.low.X, int(bottom)-d.low.Y
	p.addEntry(d, x, y, channel, times*(density-right-above+both))
	p.addEntry(d, x+1, y, channel, times*(right-both))
	p.addEntry(d, x, y+1, channel, times*(above-both))
	p.addEntry(d, x+1, y+1, channel, times*both)
}

// drain calls take for every value that is not 0 in the columns from first up to
// end, and empties their entries. Starts has, by row and channel, the sum of the
// entries to the left of them.
func (d *differences) drain(first, end int, starts []int64, take func(x, y, channel int, value int64)) {
	width := d.columns * d.channels
	totals := d.totals[first*d.channels : end*d.channels]
	clear(totals)
	for y := range d.rows {
		row := d.entries[y*width+first*d.channels:][:len(totals)]
		for channel := range d.channels {
			sum := starts[y*d.channels+channel]
			for x, i := first, channel; i < len(row); x, i = x+1, i+d.channels {
				if row[i] != 0 {
					sum, row[i] = sum+row[i], 0
				}
				totals[i] += sum
				if totals[i] != 0 {
					take(d.low.X+x, d.low.Y+y, channel, totals[i])
				}
			}
		}
	}
}

// drainInBands drains a band of columns on each thread.
func (d *differences) drainInBands(team *parallel.Team, take func(x, y, channel int, value int64)) {
	bands, width, perBand := team.Size(), d.columns*d.channels, d.rows*d.channels
	edge := func(band int) int { return band * d.columns / bands }
	d.totals, d.starts = slices.Grow(d.totals[:0], width)[:width], slices.Grow(d.starts[:0], bands*perBand)[:bands*perBand]
	clear(d.starts)
	team.For(d.rows, func(_, y int) {
		for channel := range d.channels {
			sum := int64(0)
			for band := 1; band < bands; band++ {
				for x := edge(band - 1); x < edge(band); x++ {
					sum += d.entries[y*width+x*d.channels+channel]
				}
				d.starts[band*perBand+y*d.channels+channel] = sum
			}
		}
	})
	team.For(bands, func(_, band int) { d.drain(edge(band), edge(band+1), d.starts[band*perBand:], take) })
}

// Flush moves a sheet's patches onto the estimate. No other painter may be at
// work, and one that gathers Touched needs a team of one.
func (p *Painter) Flush(s *Sheet, team *parallel.Team) {
	e := p.estimate
	s.wires.drainInBands(team, func(x, y, channel int, value int64) {
		if channel < e.Depth && x+1 < e.Columns || channel >= e.Depth && y+1 < e.Rows {
			p.addWires(2*(y*e.Columns+x)*e.Depth+channel, value)
		}
	})
	s.lengths.drainInBands(team, func(x, y, k int, value int64) {
		e.Lengths[e.LengthIndex(circuit.Tile{X: x, Y: y}, k)] += value
	})
}

// AddPatch spreads wire, given in tiles by orientation, evenly over the part of
// a moved polygon that is inside the die, times times. A side expects what lies
// in its cell: wire that advances one tile there is one wire.
func (p *Painter) AddPatch(s *Sheet, polygon geometry.Polygon, lengths []float64, origin geometry.Point, times int64) {
	e, area := p.estimate, p.placeInDie(polygon, origin)
	for facing, toCells := range [...]geometry.Point{circuit.East: {X: -0.5}, circuit.North: {Y: -0.5}} {
		p.trace(toCells)
		for k, length := range lengths {
			if rank := e.Layers[k].Rank[facing]; rank >= 0 && length > 0 {
				advance := resource.Advance(e.Unstretch(e.Lambda.Direction(k)), circuit.Facing(facing))
				p.paint(&s.wires, facing*e.Depth+rank, length*advance/area, times)
			}
		}
	}
	if e.Lengths == nil {
		return
	}
	p.trace(geometry.Point{})
	for k, length := range lengths {
		if length > 0 {
			p.paint(&s.lengths, k, length/area, times)
		}
	}
}

// trace cuts the moved polygon's boundary into pieces that are upright or lie in
// one cell. Either kind bounds the same area as an upright at its middle.
func (p *Painter) trace(shift geometry.Point) {
	p.pieces = p.pieces[:0]
	from := p.polygon[len(p.polygon)-1].Add(shift)
	for _, to := range p.polygon {
		to = to.Add(shift)
		switch {
		case from.Y == to.Y:
		case from.X == to.X:
			p.pieces = append(p.pieces, resource.Piece{From: from, To: to})
		default:
			p.pieces = resource.AppendPieces(p.pieces, from, to)
		}
		from = to
	}
}

// paint opens the area to the right of each falling piece, and closes that of each rising one.
func (p *Painter) paint(d *differences, channel int, density float64, times int64) {
	for i := range p.pieces {
		piece := &p.pieces[i]
		x := float64((piece.From.X + piece.To.X) / 2)
		p.addQuadrant(d, x, piece.To.Y, channel, fixed(density), times)
		p.addQuadrant(d, x, piece.From.Y, channel, fixed(density), -times)
	}
}

// placeInDie sets p.polygon to the part of the moved polygon inside the die, and
// returns its area. Should nothing be inside, the nearest tile stands for it.
func (p *Painter) placeInDie(polygon geometry.Polygon, origin geometry.Point) float64 {
	e := p.estimate
	p.polygon = p.polygon[:0]
	for _, corner := range polygon {
		p.polygon = append(p.polygon, corner.Add(origin))
	}
	box := geometry.Bounds(p.polygon)
	if !e.Holds(box.Min) || !e.Holds(box.Max) {
		for k, limit := range [...]float64{float64(e.Columns), float64(e.Rows), 0, 0} {
			p.polygon, p.spare = appendClipped(p.spare[:0], p.polygon, geometry.Lambda(2).Direction(k), limit), p.polygon
		}
	}
	if area := p.polygon.Area(); area >= MinPatchArea/2 {
		return area
	}
	t := e.NearestTile(box.Min)
	x, y := float64(t.X), float64(t.Y)
	p.polygon = append(p.polygon[:0], geometry.Point{X: x, Y: y}, geometry.Point{X: x + 1, Y: y}, geometry.Point{X: x + 1, Y: y + 1}, geometry.Point{X: x, Y: y + 1})
	return 1
}

// NearestTile returns the tile that holds p, or the nearest when p is outside.
func (e *Estimate) NearestTile(p geometry.Point) circuit.Tile {
	return circuit.Tile{X: min(max(int(p.X), 0), e.Columns-1), Y: min(max(int(p.Y), 0), e.Rows-1)}
}

// appendClipped appends the part of polygon where normal·p ≤ limit
// (Sutherland and Hodgman).
func appendClipped(clipped, polygon geometry.Polygon, normal geometry.Point, limit float64) geometry.Polygon {
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		outP, outQ := normal.Dot(p)-limit, normal.Dot(q)-limit
		if outP <= 0 {
			clipped = append(clipped, p)
		}
		if outP*outQ < 0 {
			clipped = append(clipped, p.Add(q.Sub(p).Scale(outP/(outP-outQ))))
		}
	}
	return clipped
}
