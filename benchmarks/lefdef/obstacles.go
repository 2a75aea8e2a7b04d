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
	r.obstacles[s.layer] = push(r.obstacles[s.layer], obstacle{s.Rect, s.margin()})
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

// surroundings collects the obstacles that reach into some chosen tiles. It keeps
// its buffers from use to use.
type surroundings struct {
	grid *circuit.Grid
	// heads has for each tile its last link, or 0 if it is not chosen.
	heads  []int32
	chosen []circuit.Tile
	links  []link
	kept   []obstacle
}

// link is an entry of a tile's list.
type link struct{ obstacle, previous int32 }

// endOfList is the link that every list begins with.
const endOfList = 1

func (s *surroundings) reset() {
	for _, t := range s.chosen {
		s.heads[tileIndex(s.grid, t)] = 0
	}
	s.chosen, s.kept, s.links = s.chosen[:0], s.kept[:0], append(s.links[:0], make([]link, endOfList+1)...)
}

func (s *surroundings) choose(t circuit.Tile) {
	if s.heads == nil {
		s.heads = make([]int32, s.grid.Columns*s.grid.Rows)
	}
	if head := &s.heads[tileIndex(s.grid, t)]; *head == 0 {
		*head, s.chosen = endOfList, append(s.chosen, t)
	}
}

// collect adds obstacles to the chosen tiles, but for those that skip names.
func (s *surroundings) collect(obstacles iter.Seq[obstacle], skip func(tile int) bool) {
	if len(s.chosen) == 0 {
		return
	}
	for o := range obstacles {
		links := len(s.links)
		for t := range tilesUnder(s.grid, o.reach()) {
			if i := tileIndex(s.grid, t); s.heads[i] != 0 && (skip == nil || !skip(i)) {
				s.links = push(s.links, link{int32(len(s.kept)), s.heads[i]})
				s.heads[i] = int32(len(s.links) - 1)
			}
		}
		if len(s.links) > links {
			s.kept = push(s.kept, o)
		}
	}
}

// appendOf appends the obstacles of a chosen tile.
func (s *surroundings) appendOf(to []obstacle, t circuit.Tile) []obstacle {
	for at := s.heads[tileIndex(s.grid, t)]; at != endOfList; at = s.links[at].previous {
		to = append(to, s.kept[s.links[at].obstacle])
	}
	return to
}

// push is append for long lists: doubling leaves a third of append's garbage.
func push[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = append(make([]T, 0, 2*len(list)+1), list...)
	}
	return append(list, item)
}
