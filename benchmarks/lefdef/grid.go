package lefdef

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// pitchesPerTile, of the second layer, is the size of the ISPD 2018 contest's
// tiles. OpenROAD takes as many of the median track step of layers 2 to 4.
const pitchesPerTile = 15

// ruler is the tiles along one axis: count of them, of one size, from start.
type ruler struct {
	start, size float64
	count       int
}

// rulerOf returns the tiles of g along an axis.
func rulerOf(g *circuit.Grid, a axis) ruler {
	if a == alongX {
		return ruler{g.Origin.X, g.TileWidth, g.Columns}
	}
	return ruler{g.Origin.Y, g.TileHeight, g.Rows}
}

// index returns the tile that holds v. The outer tiles reach on for ever.
func (r ruler) index(v float64) int {
	return int(max(min(math.Floor((v-r.start)/r.size), float64(r.count-1)), 0))
}

// before returns the tile that holds what ends at v.
func (r ruler) before(v float64) int {
	return int(max(min(math.Ceil((v-r.start)/r.size)-1, float64(r.count-1)), 0))
}

func (r ruler) centre(i int) float64 { return r.start + float64((float64(i)+0.5)*r.size) }

// fit returns the whole tiles from start to end, or one that fills the stretch.
func fit(start, end, size float64) ruler {
	size = min(size, end-start)
	return ruler{start, size, int(min(math.Floor((end-start)/size), maxCoordinate-1))}
}

func (d *Design) grid(o Options) (circuit.Grid, error) {
	var rulers [2]ruler
	for a, microns := range [...]float64{o.TileWidth, o.TileHeight} {
		if o.KeepGCellGrid && d.gcells[a].total > 0 {
			microns = 0
		}
		r, err := d.ruler(axis(a), microns)
		if err != nil {
			return circuit.Grid{}, err
		}
		rulers[a] = r
	}
	x, y := rulers[alongX], rulers[alongY]
	if max(x.count, y.count) > circuit.MaxGridSide || x.count*y.count > circuit.MaxGridTiles {
		return circuit.Grid{}, d.errorf(0, "tiles of %v × %v microns make a grid of %d × %d: the limit is %d a side and %d in all, so use larger tiles",
			x.size/d.perMicron, y.size/d.perMicron, x.count, y.count, circuit.MaxGridSide, circuit.MaxGridTiles)
	}
	return circuit.Grid{
		Columns: x.count, Rows: y.count, Origin: geometry.Point{X: x.start, Y: y.start},
		TileWidth: x.size, TileHeight: y.size, Die: d.die,
	}, nil
}

// HasGCellGrid reports whether the design sets its own tiles.
func (d *Design) HasGCellGrid() bool { return d.gcells[alongX].total+d.gcells[alongY].total > 0 }

func (d *Design) ruler(a axis, microns float64) (ruler, error) {
	low, high := a.span(d.die)
	if microns == 0 && d.gcells[a].total > 0 {
		r, even := evenTiles(d.gcells[a].within(low, high), low, high)
		if !even {
			d.notef("GCELLGRID %c is uneven: all tiles get its most common step, %v", "XY"[a], r.size)
		}
		return r, nil
	}
	size := math.Round(microns * d.perMicron)
	if microns == 0 {
		second := d.lib.front[1]
		size = math.Round(pitchesPerTile * d.pitch(second))
		if size == 0 {
			return ruler{}, d.errorf(0, "layer %s has neither a PITCH nor TRACKS to size the tiles by: set the tile size", second.name)
		}
	}
	if !(size >= 1) {
		return ruler{}, d.errorf(0, "the tile size is %v microns: use at least one database unit, %v", microns, 1/d.perMicron)
	}
	return fit(low, high, size), nil
}

// pitch returns the distance between a layer's tracks: the LEF file's, else the
// design's, else 0.
func (d *Design) pitch(l *layer) float64 {
	across := l.across()
	if pitch := across.of(l.pitch); pitch > 0 {
		return pitch * d.perMicron
	}
	if own := d.tracks[l.number-1][across].list; len(own) > 0 {
		return own[0].step / float64(len(own))
	}
	return 0
}

// evenTiles returns the lattice between low and high that has the borders' most
// common step, and whether it keeps every border but those of the outer cells.
func evenTiles(borders []float64, low, high float64) (r ruler, even bool) {
	borders = slices.Compact(slices.Concat([]float64{low}, borders, []float64{high}))
	steps := make([]float64, len(borders)-1)
	for i := range steps {
		steps[i] = borders[i+1] - borders[i]
	}
	// The outer cells are remainders, so they have a say only if there is no other.
	first, inner := 0, steps[:1]
	if len(steps) > 2 {
		first, inner = 1, steps[1:len(steps)-1]
	} else if len(steps) == 2 && 2*steps[0] < steps[1] {
		first, inner = 1, steps[1:]
	}
	size := mostCommon(inner)
	anchor := borders[first+slices.Index(inner, size)]
	r = fit(anchor-float64(math.Floor((anchor-low)/size)*size), high, size)
	return r, slices.Min(inner) == slices.Max(inner)
}

// mostCommon returns the value that occurs most often, the larger among equals.
func mostCommon[T cmp.Ordered](values []T) T {
	sorted := slices.Sorted(slices.Values(values))
	best, bestRun, run := sorted[0], 0, 0
	for i, v := range sorted {
		run++
		if i > 0 && v != sorted[i-1] {
			run = 1
		}
		if run >= bestRun {
			best, bestRun = v, run
		}
	}
	return best
}
