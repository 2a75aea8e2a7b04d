package benchmarks

import (
	"cmp"
	"context"
	"iter"
	"math"

	"lambdaroute/benchmarks/guide"
	"lambdaroute/benchmarks/lefdef"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
	"lambdaroute/router/check"
)

// finestGuideTile is the smallest share of a default tile that is taken for
// another router's tile. Guides with a smaller common step follow no lattice.
const finestGuideTile = 0.25

// CheckGuides checks any router's guides against the DEF design at designPath,
// and returns the circuit on which it counted them. Unless the design or the
// options set the tiles, guides that lie on other tiles are counted on those.
func CheckGuides(ctx context.Context, designPath, guidePath string, o Options) (*circuit.Circuit, *check.Report, error) {
	design, err := openDEF(ctx, designPath, o)
	if err != nil {
		return nil, nil, err
	}
	c, err := design.Circuit(ctx, o.forDesign())
	if err != nil {
		return nil, nil, err
	}
	r, err := textio.Open(ctx, guidePath)
	if err != nil {
		return nil, nil, err
	}
	defer r.Close()
	guides, err := guide.Read(ctx, guidePath, r, c)
	if err != nil {
		return nil, nil, err
	}
	c, err = onGuideTiles(ctx, design, c, guides, o)
	if err != nil {
		return nil, nil, err
	}
	report, err := check.Guides(ctx, c, guides, design.PinMetal)
	return c, report, err
}

func openDEF(ctx context.Context, path string, o Options) (*lefdef.Design, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	r, err := textio.Open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	if head, err := r.Head(); err != nil || len(head) == 0 {
		return nil, unknownFormat(r)
	}
	kind := lefOrDEF(r)
	if kind == neither {
		return nil, textio.Errorf(path, 0, "this is no DEF file, and guides are for DEF designs: name the design first, and its guides after it")
	}
	return readDesign(ctx, r, kind, o)
}

// onGuideTiles returns c, or the design cut into the guides' own tiles.
func onGuideTiles(ctx context.Context, design *lefdef.Design, c *circuit.Circuit, guides []check.Guide, o Options) (*circuit.Circuit, error) {
	if onGrid(guides, &c.Grid) {
		return c, nil
	}
	width, height := guideTiles(guides, c.Grid.Die)
	width, height = cmp.Or(width, c.Grid.TileWidth), cmp.Or(height, c.Grid.TileHeight)
	if o.TileSize != 0 || design.HasGCellGrid() || min(width/c.Grid.TileWidth, height/c.Grid.TileHeight) < finestGuideTile {
		o.notef("some guides do not end on the borders of the %v × %v micron tiles: each counts for the tiles whose centres it holds",
			c.Grid.TileWidth/c.CoordinatesPerMicron, c.Grid.TileHeight/c.CoordinatesPerMicron)
		return c, nil
	}
	own := o.forDesign()
	own.TileWidth, own.TileHeight = width/c.CoordinatesPerMicron, height/c.CoordinatesPerMicron
	o.notef("the guides lie on tiles of %v × %v microns, and are counted on those", own.TileWidth, own.TileHeight)
	return design.Circuit(ctx, own)
}

// onGrid reports whether every edge of the guides lies on a border between two
// tiles of g, or outside its lattice.
func onGrid(guides []check.Guide, g *circuit.Grid) bool {
	onBorder := func(offset, size float64, count int) bool {
		return math.Mod(offset, size) == 0 || offset < 0 || offset > size*float64(count)
	}
	for p := range guideCorners(guides) {
		if !onBorder(p.X-g.Origin.X, g.TileWidth, g.Columns) || !onBorder(p.Y-g.Origin.Y, g.TileHeight, g.Rows) {
			return false
		}
	}
	return true
}

// guideTiles returns the largest tiles, counted from the die's lower left corner,
// on whose borders the guides lie. A size is 0 if no guide ends within the die.
func guideTiles(guides []check.Guide, die geometry.Rect) (width, height float64) {
	for p := range guideCorners(guides) {
		if p.X > die.Min.X && p.X < die.Max.X {
			width = commonDivisor(p.X-die.Min.X, width)
		}
		if p.Y > die.Min.Y && p.Y < die.Max.Y {
			height = commonDivisor(p.Y-die.Min.Y, height)
		}
	}
	return width, height
}

func guideCorners(guides []check.Guide) iter.Seq[geometry.Point] {
	return func(yield func(geometry.Point) bool) {
		for _, guide := range guides {
			for _, b := range guide {
				if !yield(b.Min) || !yield(b.Max) {
					return
				}
			}
		}
	}
}

func commonDivisor(a, b float64) float64 {
	for b != 0 {
		a, b = b, math.Mod(a, b)
	}
	return a
}
