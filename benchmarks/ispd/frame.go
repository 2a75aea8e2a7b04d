package ispd

import (
	"math"

	"lambdaroute/circuit"
)

// axis turns tile indices into a file's whole-number coordinates, and back.
type axis struct{ origin, step int }

// frame is the coordinates in which a grid is written: its own where they are
// whole numbers, and otherwise tile indices.
type frame struct{ x, y axis }

func frameOf(g *circuit.Grid) frame {
	if !isWhole(g) {
		return frame{x: axis{step: 1}, y: axis{step: 1}}
	}
	return frame{axis{int(g.Origin.X), int(g.TileWidth)}, axis{int(g.Origin.Y), int(g.TileHeight)}}
}

func isWhole(g *circuit.Grid) bool {
	far := g.Bounds().Max
	for _, v := range [...]float64{g.Origin.X, g.Origin.Y, g.TileWidth, g.TileHeight, far.X, far.Y} {
		if v != math.Trunc(v) || math.Abs(v) > maxCoordinate {
			return false
		}
	}
	return true
}

// end returns the coordinate at which so many tiles end.
func (a axis) end(tiles float64) float64 { return float64(a.origin) + float64(tiles*float64(a.step)) }

// middle rounds a tile's centre down, which keeps it inside even a tile of size 1.
func (a axis) middle(tile int) int { return a.origin + tile*a.step + a.step/2 }

// tile rounds down, so that what lies before the origin is off the grid. What
// is too far out for 32 bits stays off it too.
func (a axis) tile(coordinate int) int32 {
	offset, step := int64(coordinate)-int64(a.origin), int64(a.step)
	if offset < 0 {
		offset -= step - 1
	}
	return int32(min(max(offset/step, -maxCoordinate), maxCoordinate))
}

// within returns the coordinate nearest to v that lies in the tile.
func (a axis) within(tile int, v float64) int {
	first := a.origin + tile*a.step
	return int(min(max(math.Floor(v), float64(first)), float64(first+a.step-1)))
}
