package congestion

import (
	"math"
	"slices"

	"lambdaroute/geometry"
)

// raster finds the exact area of a polygon in each unit cell of its bounds.
type raster struct {
	left, bottom, width, height int
	// area is by row, with one spare cell at the end of each.
	area   []float64
	pieces []piece
}

func (r *raster) row(y int) []float64 { return r.area[y*(r.width+1):][:r.width] }

// fill rasterises the polygon, moved by shift. Each piece of the boundary
// opens or closes the area to its right, so a running sum along each row gives
// the cells' areas, and spikes cancel.
func (r *raster) fill(polygon geometry.Polygon, shift geometry.Point) {
	box := geometry.Bounds(polygon)
	low, high := box.Min.Add(shift), box.Max.Add(shift)
	r.left, r.bottom = int(math.Floor(low.X)), int(math.Floor(low.Y))
	r.width, r.height = int(math.Floor(high.X))-r.left+1, int(math.Floor(high.Y))-r.bottom+1
	cells := (r.width + 1) * r.height
	r.area = slices.Grow(r.area[:0], cells)[:cells]
	clear(r.area)

	r.pieces = r.pieces[:0]
	from := polygon[len(polygon)-1]
	for _, to := range polygon {
		if from.Y != to.Y {
			r.pieces = appendPieces(r.pieces, from.Add(shift), to.Add(shift))
		}
		from = to
	}
	for i := range r.pieces {
		p := &r.pieces[i]
		x, y := min(max(p.x-r.left, 0), r.width-1), min(max(p.y-r.bottom, 0), r.height-1)
		drop, toLeft := p.from.Y-p.to.Y, (p.from.X+p.to.X)/2-float64(x+r.left)
		r.area[y*(r.width+1)+x] += drop * (1 - toLeft)
		r.area[y*(r.width+1)+x+1] += drop * toLeft
	}
	for y := range r.height {
		sum, row := 0.0, r.row(y)
		for x := range row {
			sum += row[x]
			row[x] = sum
		}
	}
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
