package negotiate

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/router/internal/maze"
)

// block is a rectangle of tiles, with all four limits included.
type block struct{ left, bottom, right, top int16 }

func blockOfTree(t *maze.Tree) block {
	low, high := t.Bounds()
	return block{int16(low.X), int16(low.Y), int16(high.X), int16(high.Y)}
}

func blockOfRoute(route circuit.Route) block {
	x, y := int16(route[0].From.X), int16(route[0].From.Y)
	b := block{x, y, x, y}
	for _, w := range route {
		x, y = int16(w.To.X), int16(w.To.Y)
		b = block{min(b.left, x), min(b.bottom, y), max(b.right, x), max(b.top, y)}
	}
	return b
}

// census is a summed-area table of the tiles that have a marked slot. With it,
// a round that has few slots to clear need not read every net's tree.
type census struct {
	width int
	sums  []int32
}

func (c *census) take(m *congestion.Map, marked []bool) {
	perTile := len(marked) / (m.Columns * m.Rows)
	if c.width = m.Columns + 1; c.sums == nil {
		c.sums = make([]int32, c.width*(m.Rows+1))
	}
	for y := range m.Rows {
		row := int32(0)
		for x := range m.Columns {
			if slices.Contains(marked[(y*m.Columns+x)*perTile:][:perTile], true) {
				row++
			}
			c.sums[(y+1)*c.width+x+1] = c.sums[y*c.width+x+1] + row
		}
	}
}

// touches reports whether a wire inside b may take a marked slot. The nudge can
// put a wire's end into the next tile up or to the right.
func (c *census) touches(b block) bool {
	left, right := int(b.left), min(int(b.right)+2, c.width-1)
	bottom, top := int(b.bottom)*c.width, min((int(b.top)+2)*c.width, len(c.sums)-c.width)
	return c.sums[top+right]-c.sums[top+left] != c.sums[bottom+right]-c.sums[bottom+left]
}
