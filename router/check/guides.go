package check

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// Box is a rectangle on a layer. Layers count from 1.
type Box struct {
	geometry.Rect
	Layer int
}

// Guide is the boxes within which a detailed router is to route one net.
type Guide []Box

// PinMetal is the true shape of a pin.
type PinMetal struct {
	Name  string
	Boxes []Box
}

// Guides checks route guides, one for each net of c, against the shapes that
// pins returns for a net. A net of two pins or more needs boxes that overlap
// each pin on one of its own layers, and that hang together: by overlapping on
// the same or neighbouring layers, or by abutting on a layer that takes wires.
//
// Both tests are on the boxes as they are. The counts are on the tiles of c: a
// net takes one track at each side inside one of its boxes, and one via wherever
// it holds a tile on two neighbouring layers.
func Guides(ctx context.Context, c *circuit.Circuit, guides []Guide, pins func(net int) []PinMetal) (*Report, error) {
	if len(guides) != len(c.Nets) {
		return nil, fmt.Errorf("there are %d guides for %d nets: give each net one, if empty", len(guides), len(c.Nets))
	}
	t, err := newTally(c, circuit.Architecture{Lambda: 2})
	if err != nil {
		return nil, err
	}
	counter := guideCounter{tally: t, marks: make([]guideMark, c.Grid.Columns*c.Grid.Rows*len(c.Layers))}
	for i, guide := range guides {
		net := &c.Nets[i]
		if j := slices.IndexFunc(guide, func(b Box) bool { return b.Layer < 1 || b.Layer > len(c.Layers) }); j >= 0 {
			t.fault(net.Name, WrongLayer, "a guide is on layer %d, and the stack has 1 to %d", guide[j].Layer, len(c.Layers))
			continue
		}
		if len(net.Pins) >= 2 {
			if gap := guide.gap(ctx, c, pins(i)); gap != "" {
				t.fault(net.Name, Open, "%s", gap)
			}
		}
		counter.add(ctx, net, guide)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return t.finish(t.lengthOfCrossings()), nil
}

// gap says why the guide leaves its net open, and is empty if it does not.
func (g Guide) gap(ctx context.Context, c *circuit.Circuit, pins []PinMetal) string {
	if len(g) == 0 {
		return "it has no guides"
	}
	for _, pin := range pins {
		if ctx.Err() == nil && !slices.ContainsFunc(pin.Boxes, g.overlaps) {
			return fmt.Sprintf("no guide covers pin %s%s", pin.Name, describeFirstBox(c, pin.Boxes))
		}
	}
	if stray, count := g.strays(ctx, c.Layers); count > 1 {
		return fmt.Sprintf("its guides form %d pieces, one of them%s", count, describeFirstBox(c, stray))
	}
	return ""
}

func describeFirstBox(c *circuit.Circuit, boxes []Box) string {
	if len(boxes) == 0 {
		return ""
	}
	b := boxes[0]
	return fmt.Sprintf(" at %.10g %.10g %.10g %.10g on %s", b.Min.X, b.Min.Y, b.Max.X, b.Max.Y, c.Layers[b.Layer-1].Name)
}

// common returns the width and height that two boxes share, negative for a gap.
func (b Box) common(other Box) (width, height float64) {
	return min(b.Max.X, other.Max.X) - max(b.Min.X, other.Min.X), min(b.Max.Y, other.Max.Y) - max(b.Min.Y, other.Min.Y)
}

func (b Box) joins(other Box, layers []circuit.Layer) bool {
	width, height := b.common(other)
	if b.Layer == other.Layer && layers[b.Layer-1].Direction != circuit.Closed {
		return min(width, height) >= 0 && max(width, height) > 0
	}
	return min(width, height) > 0 && max(b.Layer-other.Layer, other.Layer-b.Layer) <= 1
}

func (g Guide) overlaps(metal Box) bool {
	return slices.ContainsFunc(g, func(b Box) bool {
		width, height := b.common(metal)
		return b.Layer == metal.Layer && width > 0 && height > 0
	})
}

// strays returns the boxes that do not hang together with the leftmost, and the
// number of pieces. It stops early once ctx is cancelled.
func (g Guide) strays(ctx context.Context, layers []circuit.Layer) (stray []Box, count int) {
	boxes := slices.SortedStableFunc(slices.Values(g), func(a, b Box) int { return cmp.Compare(a.Min.X, b.Min.X) })
	var joined pieces
	for range boxes {
		joined.add()
	}
	for i := 0; i < len(boxes) && joined.count > 1 && ctx.Err() == nil; i++ {
		for j := i + 1; j < len(boxes) && boxes[j].Min.X <= boxes[i].Max.X; j++ {
			if boxes[i].joins(boxes[j], layers) {
				joined.join(j, i)
			}
		}
	}
	for i, b := range boxes {
		if joined.root(i) != joined.root(0) {
			stray = append(stray, b)
		}
	}
	return stray, joined.count
}

// guideMark says what one net's guide holds of one tile on one layer.
type guideMark uint8

const (
	holdsEast  guideMark = 1 << circuit.East
	holdsNorth guideMark = 1 << circuit.North
	holdsTile  guideMark = 1 << 2
)

// guideCounter counts each side and via of a net once, however its boxes overlap.
type guideCounter struct {
	*tally
	// marks is by layer, row and column; marked lists the entries that are set.
	marks  []guideMark
	marked []int
}

func (g *guideCounter) add(ctx context.Context, net *circuit.Net, guide Guide) {
	for _, b := range guide {
		if ctx.Err() == nil {
			g.mark(b)
		}
	}
	columns, tiles := g.grid.Columns, g.grid.Columns*g.grid.Rows
	for _, i := range g.marked {
		tile, layer := circuit.Tile{X: i % columns, Y: i % tiles / columns}, i/tiles+1
		for _, facing := range [...]circuit.Facing{circuit.East, circuit.North} {
			if side := (circuit.Side{Tile: tile, Facing: facing}); g.marks[i]&(1<<facing) != 0 {
				g.cross(side)
				g.charge(side, layer, g.stack.wireSize(net.Width, layer))
			}
		}
		if layer > 1 && g.marks[i-tiles] != 0 {
			g.Vias++
		}
	}
	for _, i := range g.marked {
		g.marks[i] = 0
	}
	g.marked = g.marked[:0]
}

func (g *guideCounter) mark(b Box) {
	left, right := tilesHeld(b.Min.X-g.grid.Origin.X, b.Max.X-g.grid.Origin.X, g.grid.TileWidth, g.grid.Columns)
	bottom, top := tilesHeld(b.Min.Y-g.grid.Origin.Y, b.Max.Y-g.grid.Origin.Y, g.grid.TileHeight, g.grid.Rows)
	for y := bottom; y <= top; y++ {
		for x := left; x <= right; x++ {
			i := ((b.Layer-1)*g.grid.Rows+y)*g.grid.Columns + x
			if g.marks[i] == 0 {
				g.marked = append(g.marked, i)
			}
			if g.marks[i] |= holdsTile; x < right {
				g.marks[i] |= holdsEast
			}
			if y < top {
				g.marks[i] |= holdsNorth
			}
		}
	}
}

// tilesHeld returns the first and last tile whose centre lies from low to high,
// or where there is none the tile in the middle.
func tilesHeld(low, high, size float64, count int) (first, last int) {
	from, to := math.Ceil(low/size-0.5), math.Ceil(high/size-0.5)-1
	if from > to {
		from = math.Floor((low + high) / 2 / size)
		to = from
	}
	onGrid := func(v float64) int { return max(int(max(min(v, float64(count-1)), 0)), 0) }
	return onGrid(from), onGrid(to)
}
