package lefdef

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router/check"
)

// place is the metal of a pin in one tile, on one layer.
type place struct {
	circuit.Pin
	tile circuit.Tile
	area float64
}

// placeFinder keeps its buffer from pin to pin.
type placeFinder struct {
	grid   *circuit.Grid
	stack  []layerUse
	pieces []place
}

// places returns one place for each tile that the metal reaches into, the best
// first: on the handiest layer, and then with the most metal. Each lies at the
// centre of its largest piece. The result is valid until the next call.
func (f *placeFinder) places(metal []check.Box) []place {
	f.pieces = f.pieces[:0]
	for _, box := range metal {
		f.cut(box)
	}
	slices.SortStableFunc(f.pieces, func(a, b place) int {
		return cmp.Or(a.tile.Y-b.tile.Y, a.tile.X-b.tile.X, f.compareLayers(a, b), cmp.Compare(b.area, a.area))
	})
	places := f.pieces[:1]
	for _, piece := range f.pieces[1:] {
		if last := &places[len(places)-1]; piece.tile != last.tile {
			places = append(places, piece)
		} else if piece.Layer == last.Layer {
			last.area += piece.area
		}
	}
	slices.SortStableFunc(places, f.compare)
	return places
}

// middle returns one place that does not depend on the tiles: the centre of the largest box on the
// handiest layer. The result is valid until the next call.
func (f *placeFinder) middle(metal []check.Box) []place {
	f.pieces = f.pieces[:0]
	for _, box := range metal {
		at := centre(box.Rect)
		f.pieces = append(f.pieces, place{circuit.Pin{At: at, Layer: box.Layer}, f.grid.TileAt(at), area(box.Rect)})
	}
	f.pieces[0] = slices.MinFunc(f.pieces, f.compare)
	return f.pieces[:1]
}

// compare puts first the place on the handier layer, and then that with more metal.
func (f *placeFinder) compare(a, b place) int {
	return cmp.Or(f.compareLayers(a, b), cmp.Compare(b.area, a.area))
}

// cut adds the pieces into which the tiles cut a box.
func (f *placeFinder) cut(box check.Box) {
	grid := f.grid
	low, high := grid.TileAt(box.Min), grid.TileAt(box.Max)
	for y := low.Y; y <= high.Y; y++ {
		for x := low.X; x <= high.X; x++ {
			if len(f.pieces) == maxPlaces {
				return
			}
			tile := circuit.Tile{X: x, Y: y}
			if piece := clip(box.Rect, grid.TileBounds(tile)); piece.Width() > 0 && piece.Height() > 0 {
				f.pieces = append(f.pieces, place{circuit.Pin{At: centre(piece), Layer: box.Layer}, tile, area(piece)})
			}
		}
	}
	if len(f.pieces) == 0 { // The box is thinner than rounding.
		f.pieces = append(f.pieces, place{Pin: circuit.Pin{At: box.Min, Layer: box.Layer}, tile: low})
	}
}

func centre(r geometry.Rect) geometry.Point {
	return geometry.Point{X: half(r.Min.X + r.Max.X), Y: half(r.Min.Y + r.Max.Y)}
}

// compareLayers prefers the layer fewest vias from an open one, then the higher,
// which has less in its way.
func (f *placeFinder) compareLayers(a, b place) int {
	if a.Layer == b.Layer {
		return 0
	}
	return cmp.Or(f.viasToOpen(a.Layer)-f.viasToOpen(b.Layer), b.Layer-a.Layer)
}

func (f *placeFinder) viasToOpen(layer int) int {
	fewest := math.MaxInt
	for i, l := range f.stack {
		if l.open {
			fewest = min(fewest, max(i+1-layer, layer-i-1))
		}
	}
	return fewest
}
