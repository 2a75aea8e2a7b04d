package tiling

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// A few lines could block a thousand million sides, so the sides are held to
// what the size of the netlist bears out. The contest circuits have about a
// million cells, on under a million tiles with four layers that are blocked.
const freeSides, sidesPerCell = 4 << 20, 32

// blockedSides returns the capacities that the blockages leave.
func blockedSides(ctx context.Context, d *netlist.Design) ([]circuit.Adjustment, error) {
	count, limit := 0, freeSides+sidesPerCell*len(d.Cells)
	for range changedSides(ctx, d) {
		count++
		if count > limit {
			return nil, fmt.Errorf("the blockages of %s change over %d tile sides, the limit for %d cells: use larger tiles", d.Routing.File, limit, len(d.Cells))
		}
	}
	return slices.AppendSeq(slices.Grow([]circuit.Adjustment(nil), count), changedSides(ctx, d)), ctx.Err()
}

func changedSides(ctx context.Context, d *netlist.Design) iter.Seq[circuit.Adjustment] {
	return func(yield func(circuit.Adjustment) bool) {
		for i, layer := range d.Routing.Layers {
			for facing, usual := range [...]int{circuit.East: layer.Horizontal, circuit.North: layer.Vertical} {
				if usual == 0 {
					continue
				}
				s := newSweep(d, i+1, circuit.Facing(facing))
				goOn := s.run(ctx, func(side circuit.Side, length float64) bool {
					capacity := capacityLeft(usual, layer.Width+layer.Spacing, s.grid.TileHeight, float64((1-d.Routing.Porosity)*length))
					return capacity == usual || yield(circuit.Adjustment{Side: side, Layer: i + 1, Capacity: capacity})
				})
				if !goOn {
					return
				}
			}
		}
	}
}

// capacityLeft rounds as the contest's script does, and then to whole wires.
func capacityLeft(usual, pitch int, side, blocked float64) int {
	capacity := max(0, int(float64(usual)*(side-math.Trunc(blocked))/side))
	return capacity - capacity%pitch
}

// sweep moves from left to right over the lines between columns. For North
// sides, its grid and rectangles have x and y swapped.
type sweep struct {
	facing circuit.Facing
	grid   circuit.Grid
	// ahead is sorted by left edge, and met, which the line meets, by bottom edge.
	ahead, met []geometry.Rect
}

func newSweep(d *netlist.Design, layer int, facing circuit.Facing) *sweep {
	s := &sweep{facing: facing, grid: d.Routing.Grid}
	for _, b := range d.Routing.Blockages {
		if b.Layers>>(layer-1)&1 != 0 {
			s.ahead = append(s.ahead, shapesOf(d, b.Cell)...)
		}
	}
	if g := s.grid; facing == circuit.North {
		swap := func(p geometry.Point) geometry.Point { return geometry.Point{X: p.Y, Y: p.X} }
		s.grid = circuit.Grid{Columns: g.Rows, Rows: g.Columns, Origin: swap(g.Origin), TileWidth: g.TileHeight, TileHeight: g.TileWidth}
		for i, r := range s.ahead {
			s.ahead[i] = geometry.Rect{Min: swap(r.Min), Max: swap(r.Max)}
		}
	}
	slices.SortFunc(s.ahead, func(a, b geometry.Rect) int { return cmp.Compare(a.Min.X, b.Min.X) })
	return s
}

// run visits each side that rectangles cross or touch, with the length of their
// union on it. It reports whether it came to the end.
func (s *sweep) run(ctx context.Context, visit func(circuit.Side, float64) bool) bool {
	for column := range s.grid.Columns - 1 {
		x := s.grid.Origin.X + float64(float64(column+1)*s.grid.TileWidth)
		for ; len(s.ahead) > 0 && s.ahead[0].Min.X <= x; s.ahead = s.ahead[1:] {
			s.met = append(s.met, s.ahead[0])
		}
		s.met = slices.DeleteFunc(s.met, func(r geometry.Rect) bool { return r.Max.X < x })
		slices.SortFunc(s.met, func(a, b geometry.Rect) int { return cmp.Compare(a.Min.Y, b.Min.Y) })
		goOn := s.measureLine(func(row int, length float64) bool {
			if s.facing == circuit.North {
				return visit(circuit.Side{Tile: circuit.Tile{X: row, Y: column}, Facing: circuit.North}, length)
			}
			return visit(circuit.Side{Tile: circuit.Tile{X: column, Y: row}}, length)
		})
		if !goOn || ctx.Err() != nil {
			return false
		}
	}
	return true
}

// measureLine visits the rows in which the line is blocked, from the bottom.
func (s *sweep) measureLine(visit func(row int, length float64) bool) bool {
	row, length := 0, 0.0
	reached := s.grid.Origin.Y // The line is measured up to here.
	for _, r := range s.met {
		reached = max(reached, r.Min.Y)
		for next := max(row, s.grid.TileAt(geometry.Point{Y: min(reached, s.top(s.grid.Rows-1))}).Y); reached < r.Max.Y && next < s.grid.Rows; next++ {
			if next > row {
				if length > 0 && !visit(row, length) {
					return false
				}
				row, length = next, 0
			}
			end := max(reached, min(r.Max.Y, s.top(row)))
			length, reached = length+(end-reached), end
		}
	}
	return length == 0 || visit(row, length)
}

func (s *sweep) top(row int) float64 {
	return s.grid.Origin.Y + float64(float64(row+1)*s.grid.TileHeight)
}
