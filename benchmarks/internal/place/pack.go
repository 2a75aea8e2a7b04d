package place

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"lambdaroute/geometry"
)

// packBlocks moves each block, largest first, to the nearest free place. If
// one finds none, it starts again with all drawn towards a corner, which leaves
// fewer gaps; in the end it lets blocks stand out, and the core grows.
func (p *placer) packBlocks(ctx context.Context, note func(string)) error {
	area := func(i int) float64 { return p.Cells[i].Size.X * p.Cells[i].Size.Y }
	slices.SortStableFunc(p.blocks, func(i, j int) int { return cmp.Compare(area(j), area(i)) })
	wishes := make([]geometry.Point, len(p.blocks))
	for k, i := range p.blocks {
		wishes[k] = p.Cells[i].Corner.Sub(p.core.Min)
	}
	for _, keep := range []float64{1, 0.75, 0.5, 0} {
		if packed, err := p.packWithin(ctx, p.core, wishes, keep); packed || err != nil {
			return err
		}
	}
	note(fmt.Sprintf("found no packing of the %d blocks within the die: some stand out of it", len(p.blocks)))
	unbounded := geometry.Rect{Min: p.core.Min, Max: geometry.Point{X: math.Inf(1), Y: math.Inf(1)}}
	_, err := p.packWithin(ctx, unbounded, wishes, 1)
	for _, i := range p.blocks {
		far := p.Cells[i].Bounds().Max
		p.core.Max = geometry.Point{X: max(p.core.Max.X, far.X), Y: max(p.core.Max.Y, far.Y)}
	}
	return err
}

// packWithin reports whether all blocks found a place near their wishes, which
// are measured from the corner of room and scaled by keep.
func (p *placer) packWithin(ctx context.Context, room geometry.Rect, wishes []geometry.Point, keep float64) (bool, error) {
	taken := p.obstacles()
	grain := grainOf(min(p.core.Width(), p.core.Height()) / stripeCount)
	for k, i := range p.blocks {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		c := &p.Cells[i]
		steps := wishes[k].Scale(keep / grain)
		wish := room.Min.Add(geometry.Point{X: math.Round(steps.X), Y: math.Round(steps.Y)}.Scale(grain))
		corner, found := nearestFree(geometry.Rect{Min: room.Min, Max: room.Max.Sub(c.Size)}, taken, c.Size, wish)
		if !found {
			return false, nil
		}
		c.Corner = corner
		taken = append(taken, c.Bounds())
	}
	for _, i := range p.blocks {
		p.Cells[i].Placed = true
	}
	return true, nil
}

// nearestFree returns the corner within allowed, nearest to wish, at which a
// block of the given size overlaps nothing. It looks in ever larger squares.
func nearestFree(allowed geometry.Rect, taken []geometry.Rect, size, wish geometry.Point) (geometry.Point, bool) {
	if allowed.Width() < 0 || allowed.Height() < 0 {
		return wish, false
	}
	wish = clampTo(allowed, wish)
	for reach := max(size.X, size.Y, 1); ; reach *= 2 {
		diagonal := geometry.Point{X: reach, Y: reach}
		window := geometry.Rect{Min: clampTo(allowed, wish.Sub(diagonal)), Max: clampTo(allowed, wish.Add(diagonal))}
		// The corner must stay out of each obstacle grown by the block's size.
		var barred []geometry.Rect
		levels := []float64{wish.Y}
		for _, r := range taken {
			r.Min = r.Min.Sub(size)
			if r.Min.X < window.Max.X && r.Max.X > window.Min.X && r.Min.Y < window.Max.Y && r.Max.Y > window.Min.Y {
				barred, levels = append(barred, r), append(levels, r.Min.Y, r.Max.Y)
			}
		}
		slices.SortFunc(barred, byLeftEdge)
		best, distance := wish, math.Inf(1)
		for _, y := range levels {
			for _, x := range freeBeside(barred, geometry.Point{X: wish.X, Y: y}) {
				if at := (geometry.Point{X: x, Y: y}); window.Contains(at) && at.Sub(wish).Norm() < distance {
					best, distance = at, at.Sub(wish).Norm()
				}
			}
		}
		if distance <= reach || window == allowed {
			return best, !math.IsInf(distance, 1)
		}
	}
}

// freeBeside returns the nearest x to the left and to the right of at that is
// inside none of the barred rectangles, which are sorted by their left edges.
func freeBeside(barred []geometry.Rect, at geometry.Point) [2]float64 {
	left, right := math.Inf(-1), math.Inf(-1)
	for _, r := range barred {
		if r.Min.Y >= at.Y || r.Max.Y <= at.Y {
			continue
		}
		if r.Min.X >= right {
			if r.Min.X >= at.X {
				break
			}
			left = r.Min.X
		}
		right = max(right, r.Max.X)
	}
	if right <= at.X {
		return [2]float64{at.X, at.X}
	}
	return [2]float64{left, right}
}

func clampTo(r geometry.Rect, p geometry.Point) geometry.Point {
	return geometry.Point{X: clamp(p.X, r.Min.X, r.Max.X), Y: clamp(p.Y, r.Min.Y, r.Max.Y)}
}
