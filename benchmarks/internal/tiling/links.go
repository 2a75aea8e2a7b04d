package tiling

import (
	"cmp"
	"context"
	"slices"

	"lambdaroute/circuit"
)

// maxSpanned bounds the tiles of one spanning tree, whose cost is quadratic.
// A larger net is cut into strips from left to right.
const maxSpanned = 1024

// spanningLinks returns the edges of a spanning tree over each net's tiles.
func spanningLinks(ctx context.Context, c *circuit.Circuit) ([]link, error) {
	var links []link
	var tiles []tile
	for n := range c.Nets {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		tiles = tiles[:0]
		for _, pin := range c.Nets[n].Pins {
			at := c.Grid.TileAt(pin.At)
			tiles = append(tiles, tile{int32(at.X), int32(at.Y)})
		}
		slices.SortFunc(tiles, func(a, b tile) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
		tiles = slices.Compact(tiles)
		for start := 0; start+1 < len(tiles); start += maxSpanned - 1 {
			links = appendTree(links, tiles[start:min(start+maxSpanned, len(tiles))])
		}
	}
	return links, nil
}

// appendTree adds a rectilinear minimum spanning tree, by Prim's method. Each
// link starts as an L, bending either way in turn.
func appendTree(links []link, tiles []tile) []link {
	done := len(links)
	for _, t := range tiles[1:] {
		links = append(links, link{from: tiles[0], to: t})
	}
	for ; done < len(links); done++ {
		open := links[done:]
		nearest := 0
		for i := range open {
			if open[i].length() < open[nearest].length() {
				nearest = i
			}
		}
		open[0], open[nearest] = open[nearest], open[0]
		open[0].first = int32(done % 2)
		open[0].middle = open[0].to[open[0].first]
		for i := range open[1:] {
			if via := (link{from: open[0].to, to: open[i+1].to}); via.length() < open[i+1].length() {
				open[i+1] = via
			}
		}
	}
	return links
}

func (l link) length() int32 {
	dx, dy := l.to[0]-l.from[0], l.to[1]-l.from[1]
	return max(dx, -dx) + max(dy, -dy)
}
