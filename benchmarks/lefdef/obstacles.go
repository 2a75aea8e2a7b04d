package lefdef

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// obstacle is metal, or a blockage, from which the centre line of another net's
// wire or the centre of its via keeps the margin.
type obstacle struct {
	geometry.Rect
	margin float64
}

func (o obstacle) reach() geometry.Rect { return grown(o.Rect, o.margin) }

// obstruct puts those of the shapes that have an area in the way of wires.
func (r *defReader) obstruct(shapes []shape) {
	for _, s := range shapes {
		if area(s.Rect) > 0 {
			r.addObstacle(s)
		}
	}
}

func (r *defReader) addObstacle(s shape) {
	r.scale()
	r.obstacles[s.layer] = append(r.obstacles[s.layer], obstacle{s.Rect, s.margin()})
}

// obstaclesOn yields all that lies on a layer, the pins of every net included.
// It stops early once ctx is cancelled.
func (d *Design) obstaclesOn(ctx context.Context, l *layer) iter.Seq[obstacle] {
	return func(yield func(obstacle) bool) {
		for _, c := range d.placedOn[l] {
			for _, o := range c.macro.metal[l] {
				if ctx.Err() != nil || !yield(obstacle{c.place.rect(o.Rect), o.margin}) {
					return
				}
			}
		}
		for _, o := range d.obstacles[l] {
			if ctx.Err() != nil || !yield(o) {
				return
			}
		}
	}
}

// outlines returns the blocks and the routing blockages, for pictures.
func (d *Design) outlines() (outlines []circuit.Obstacle) {
	for _, c := range d.components {
		if c.placed && c.macro.block {
			outlines = append(outlines, circuit.Obstacle{Bounds: c.outline(), Macro: c.name})
		}
	}
	blockages := slices.SortedFunc(slices.Values(d.blockages), func(a, b geometry.Rect) int {
		return cmp.Or(cmp.Compare(a.Min.Y, b.Min.Y), cmp.Compare(a.Min.X, b.Min.X), cmp.Compare(a.Max.Y, b.Max.Y), cmp.Compare(a.Max.X, b.Max.X))
	})
	for _, bounds := range slices.Compact(blockages) {
		outlines = append(outlines, circuit.Obstacle{Bounds: bounds})
	}
	return outlines
}

// tileIndex numbers the tiles row by row.
func tileIndex(g *circuit.Grid, t circuit.Tile) int { return t.Y*g.Columns + t.X }

// tilesUnder yields the tiles that r reaches into, or the nearest.
func tilesUnder(g *circuit.Grid, r geometry.Rect) iter.Seq[circuit.Tile] {
	return func(yield func(circuit.Tile) bool) {
		low, high := g.TileAt(r.Min), g.TileAt(r.Max)
		for y := low.Y; y <= high.Y; y++ {
			for x := low.X; x <= high.X; x++ {
				if !yield(circuit.Tile{X: x, Y: y}) {
					return
				}
			}
		}
	}
}

// surroundings collects the obstacles that reach into some chosen tiles.
type surroundings struct {
	grid *circuit.Grid
	// slots has for each tile its place in lists, from 1, or else 0.
	slots []int32
	lists [][]obstacle
}

func (s *surroundings) choose(t circuit.Tile) {
	if s.slots == nil {
		s.slots = make([]int32, s.grid.Columns*s.grid.Rows)
	}
	if i := tileIndex(s.grid, t); s.slots[i] == 0 {
		s.lists = append(s.lists, nil)
		s.slots[i] = int32(len(s.lists))
	}
}

// collect adds obstacles to the chosen tiles, but for those that skip names.
func (s *surroundings) collect(obstacles iter.Seq[obstacle], skip func(tile int) bool) {
	if s.slots == nil {
		return
	}
	for o := range obstacles {
		for t := range tilesUnder(s.grid, o.reach()) {
			i := tileIndex(s.grid, t)
			if slot := s.slots[i]; slot > 0 && (skip == nil || !skip(i)) {
				s.lists[slot-1] = append(s.lists[slot-1], o)
			}
		}
	}
}

func (s *surroundings) of(t circuit.Tile) []obstacle { return s.lists[s.slots[tileIndex(s.grid, t)]-1] }
