package patternroute

import "lambdaroute/geometry"

// axis is the travel of an edge along x or y at λ = 2, where a planar map has
// one slot a side.
type axis struct {
	steps int
	// stride leads from a tile's slots to those of the next tile on the way, and
	// crossed from a tile's first slot to that of the side on the way.
	stride, crossed int
}

func newAxis(tiles, stride, facing int) axis {
	if tiles < 0 {
		return axis{-tiles, -stride, facing - stride}
	}
	return axis{tiles, stride, facing}
}

// run returns the cost of the whole travel, from the tile with the given first slot.
func (a axis) run(tile int, costs []int32) (total int64) {
	slot := tile + a.crossed
	for range a.steps {
		total += int64(costs[slot])
		slot += a.stride
	}
	return total
}

// cheapestRectilinear tries every L and Z between two tile centres, sliding the
// middle wire along so that each shape costs only that wire to price.
func (r *Router) cheapestRectilinear(p, q geometry.Point, costs []int32) (best shape, bestCost int64) {
	columns := r.planar.Columns
	start := 2 * (int(p.Y)*columns + int(p.X))
	axes := [2]axis{newAxis(int(q.X)-int(p.X), 2, 0), newAxis(int(q.Y)-int(p.Y), 2*columns, 1)}
	first := [2]int64{axes[0].run(start, costs), axes[1].run(start, costs)}
	if axes[0].steps == 0 || axes[1].steps == 0 {
		return shape{share: 1, steps: 1}, first[0] + first[1]
	}
	last := [2]int64{
		axes[0].run(start+axes[1].steps*axes[1].stride, costs),
		axes[1].run(start+axes[0].steps*axes[0].stride, costs),
	}
	bend := r.shapes.BendCost
	best, bestCost = shape{share: 1, steps: 1}, first[0]+last[1]+bend
	if cost := first[1] + last[0] + bend; cost < bestCost {
		best.lead, bestCost = 1, cost
	}
	for lead := 0; lead < 2 && !r.shapes.OnlyL; lead++ {
		along, across := axes[lead], axes[1-lead]
		tile, ends := start, last[lead]+2*bend
		for step := 1; step < along.steps; step++ {
			near := tile + along.crossed
			ends += int64(costs[near]) - int64(costs[near+across.steps*across.stride])
			tile += along.stride
			if ends >= bestCost {
				continue
			}
			if cost := ends + across.run(tile, costs); cost < bestCost {
				best, bestCost = shape{lead, float64(step) / float64(along.steps), 1}, cost
			}
		}
	}
	return best, bestCost
}
