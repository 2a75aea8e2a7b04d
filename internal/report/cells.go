package report

import (
	"iter"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// cells divides the die into blocks of tiles, so that a map of any die has a bounded size.
type cells struct {
	// Width and Height are those of a cell, in tiles.
	Width  int `json:"width"`
	Height int `json:"height"`
	Across int `json:"across"`
	Down   int `json:"down"`
}

// cellsFor returns the smallest cells that keep their number, times the layers of all runs, within a limit.
func cellsFor(runs []Run, limit int) cells {
	grid, layers := &runs[0].Circuit.Grid, 0
	for _, run := range runs {
		layers += len(run.Map.Layers)
	}
	c := cells{1, 1, grid.Columns, grid.Rows}
	for c.count() > max(limit/layers, 1) {
		// Cells stay about square on the die, also where tiles are narrow.
		if c.Down == 1 || c.Across > 1 && float64(c.Width)*grid.TileWidth <= float64(c.Height)*grid.TileHeight {
			c.Width++
		} else {
			c.Height++
		}
		c.Across, c.Down = (grid.Columns+c.Width-1)/c.Width, (grid.Rows+c.Height-1)/c.Height
	}
	return c
}

func (c cells) count() int { return c.Across * c.Down }

func (c cells) of(t circuit.Tile) int { return t.Y/c.Height*c.Across + t.X/c.Width }

// tiles returns the first tile of a cell, and the one diagonally past its last.
func (c cells) tiles(grid *circuit.Grid, cell int) (first, end circuit.Tile) {
	first = circuit.Tile{X: cell % c.Across * c.Width, Y: cell / c.Across * c.Height}
	return first, circuit.Tile{X: min(first.X+c.Width, grid.Columns), Y: min(first.Y+c.Height, grid.Rows)}
}

// sides yields the east and north sides of a cell's tiles.
func (c cells) sides(grid *circuit.Grid, cell int) iter.Seq[circuit.Side] {
	return func(yield func(circuit.Side) bool) {
		first, end := c.tiles(grid, cell)
		for y := first.Y; y < end.Y; y++ {
			for x := first.X; x < end.X; x++ {
				for facing := circuit.East; facing <= circuit.North; facing++ {
					if side := (circuit.Side{Tile: circuit.Tile{X: x, Y: y}, Facing: facing}); grid.HasSide(side) && !yield(side) {
						return
					}
				}
			}
		}
	}
}

// around yields the cells that are at most reach steps across and down from one.
func (c cells) around(cell, reach int) iter.Seq[int] {
	return func(yield func(int) bool) {
		x0, y0 := cell%c.Across, cell/c.Across
		for y := max(y0-reach, 0); y <= min(y0+reach, c.Down-1); y++ {
			for x := max(x0-reach, 0); x <= min(x0+reach, c.Across-1); x++ {
				if !yield(y*c.Across + x) {
					return
				}
			}
		}
	}
}

// box is a rectangle in tile coordinates, in which tile (0, 0) reaches from 0 to 1.
type box struct {
	Left   float64 `json:"left"`
	Bottom float64 `json:"bottom"`
	Right  float64 `json:"right"`
	Top    float64 `json:"top"`
}

func tileBox(low, high circuit.Tile) box {
	return box{float64(low.X), float64(low.Y), float64(high.X + 1), float64(high.Y + 1)}
}

// sideBox returns a side, which is a box without area.
func sideBox(s circuit.Side) box { return tileBox(s.Beyond(), s.Tile) }

func boxOf(grid *circuit.Grid, r geometry.Rect) box {
	low, high := inTiles(grid, r.Min), inTiles(grid, r.Max)
	return box{low.X, low.Y, high.X, high.Y}
}

func inTiles(grid *circuit.Grid, p geometry.Point) geometry.Point {
	return geometry.Point{X: (p.X - grid.Origin.X) / grid.TileWidth, Y: (p.Y - grid.Origin.Y) / grid.TileHeight}
}

func (b box) union(other box) box {
	return box{min(b.Left, other.Left), min(b.Bottom, other.Bottom), max(b.Right, other.Right), max(b.Top, other.Top)}
}

// isNear reports whether at most gap tiles lie between two boxes.
func (b box) isNear(other box, gap float64) bool {
	return b.Left-other.Right <= gap && other.Left-b.Right <= gap && b.Bottom-other.Top <= gap && other.Bottom-b.Top <= gap
}
