package pattern

import (
	"math"

	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

// axis is the travel of an edge along x or y, from one tile centre to another.
type axis struct {
	steps int
	// stride leads from a tile's slots to those of the next tile on the way, and
	// crossed from a tile's first slot to that of the side on the way.
	stride, crossed int
}

func newAxis(tiles, stride, slot int) axis {
	if tiles < 0 {
		return axis{-tiles, -stride, slot - stride}
	}
	return axis{tiles, stride, slot}
}

// verticalLayer returns that of a planar layout at an even λ.
func verticalLayer(l *resource.Lattice) int { return int(l.Lambda)/2 + 1 }

func rectilinearLegs(l *resource.Lattice, v geometry.Point) [2]leg {
	across, up := leg{geometry.Point{X: v.X}, 1}, leg{geometry.Point{Y: v.Y}, verticalLayer(l)}
	switch isUpright, isLevel := math.Abs(v.X) < minLeg, math.Abs(v.Y) < minLeg; {
	case isUpright && isLevel:
		return [2]leg{}
	case isUpright:
		return [2]leg{{v, up.layer}}
	case isLevel:
		return [2]leg{{v, across.layer}}
	}
	return [2]leg{across, up}
}

// run returns the cost of the whole travel, from the tile with the given first slot.
func (r *Router) run(a axis, tile int) int64 {
	return r.view.Row(resource.Row{First: tile + a.crossed, Stride: a.stride, Count: a.steps})
}

// cheapestRectilinear tries the Ls and Zs between two tile centres, sliding the
// middle wire along so that each shape costs only that wire to price.
func (r *Router) cheapestRectilinear(p, q geometry.Point) (best shape, bestCost int64) {
	layout := r.view.Store.Layout
	perTile, columns := 2*layout.Depth, layout.Columns
	start := perTile * (int(p.Y)*columns + int(p.X))
	axes := [2]axis{
		newAxis(int(q.X)-int(p.X), perTile, layout.Slot(0, 1)),
		newAxis(int(q.Y)-int(p.Y), perTile*columns, layout.Slot(1, verticalLayer(&layout.Lattice))),
	}
	first := [2]int64{r.run(axes[0], start), r.run(axes[1], start)}
	if axes[0].steps == 0 || axes[1].steps == 0 {
		return shape{share: 1}, first[0] + first[1]
	}
	last := [2]int64{r.run(axes[0], start+axes[1].steps*axes[1].stride), r.run(axes[1], start+axes[0].steps*axes[0].stride)}
	best, bestCost = shape{share: 1}, first[0]+last[1]+r.BendCost
	if cost := first[1] + last[0] + r.BendCost; cost < bestCost {
		best.lead, bestCost = 1, cost
	}
	for lead := 0; lead < 2 && r.Breaks > 0 && bestCost > 2*r.BendCost; lead++ {
		along, across := axes[lead], axes[1-lead]
		tile, ends := start, last[lead]+2*r.BendCost
		slide := axis{(along.steps-1)/(r.Breaks+1) + 1, along.stride, along.crossed}
		for step := slide.steps; step < along.steps; step += slide.steps {
			ends += r.run(slide, tile) - r.run(slide, tile+across.steps*across.stride)
			tile += slide.steps * slide.stride
			if ends >= bestCost {
				continue
			}
			if cost := ends + r.run(across, tile); cost < bestCost {
				best, bestCost = shape{lead: lead, share: float64(step) / float64(along.steps)}, cost
			}
		}
	}
	return best, bestCost
}
