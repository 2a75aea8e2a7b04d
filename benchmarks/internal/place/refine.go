package place

import (
	"context"
	"math"
	"slices"
	"sort"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/geometry"
)

var (
	// refinePasses over all cells; later ones gain under a percent.
	refinePasses = 4
	// swapReach is how many cells on each side of a cell's best place are tried.
	swapReach = 3
	// maxRefinedPins leaves out nets so large that one cell hardly changes them.
	maxRefinedPins = 100
)

// refine shortens a legal placement. Each cell tries to trade places with its
// neighbour, and with the cells near the place where its wires are shortest.
func (p *placer) refine(ctx context.Context, runs []run) error {
	for range refinePasses {
		for r := range runs {
			if err := ctx.Err(); err != nil {
				return err
			}
			home := &runs[r]
			for k := range home.cells {
				p.swapTowardsBest(runs, home, k)
				if k+1 < len(home.cells) {
					p.swapWithNext(home, k)
				}
			}
		}
	}
	return nil
}

func (p *placer) swapTowardsBest(runs []run, home *run, k int) {
	i := home.cells[k]
	best := p.bestCorner(i)
	away := nearestRun(runs, best, p.Cells[i].Size, func(*run) bool { return true })
	near := sort.Search(len(away.cells), func(m int) bool { return p.Cells[away.cells[m]].Corner.X >= best.X })
	for m := max(0, near-swapReach); m < min(len(away.cells), near+swapReach); m++ {
		if away == home && max(m-k, k-m) <= 1 {
			continue
		}
		there, fitsThere := p.inPlaceOf(away, m, i, best.X)
		here, fitsHere := p.inPlaceOf(home, k, away.cells[m], p.Cells[away.cells[m]].Corner.X)
		if fitsThere && fitsHere && p.swapIfShorter(&home.cells[k], &away.cells[m], there, here) {
			return
		}
	}
}

// inPlaceOf returns the corner nearest to x at which a cell could stand if the
// k-th cell of r were gone.
func (p *placer) inPlaceOf(r *run, k, cell int, x float64) (corner geometry.Point, fits bool) {
	first, end := 0.0, float64(r.Sites)
	if k > 0 {
		_, first = p.sitesOf(r, k-1)
	}
	if k+1 < len(r.cells) {
		end, _ = p.sitesOf(r, k+1)
	}
	last := end - sitesFor(p.Cells[cell].Size.X, r.Spacing)
	return r.at(clamp(math.Round((x-r.Corner.X)/r.Spacing), first, last)), first <= last && p.Cells[cell].Size.Y <= r.Height
}

func (p *placer) swapWithNext(r *run, k int) {
	first, next := p.sitesOf(r, k)
	_, end := p.sitesOf(r, k+1)
	p.swapIfShorter(&r.cells[k], &r.cells[k+1], r.at(end-(next-first)), r.at(first))
}

// sitesOf returns the first site of the k-th cell of r, and the one past its last.
func (p *placer) sitesOf(r *run, k int) (first, end float64) {
	c := &p.Cells[r.cells[k]]
	first = math.Round((c.Corner.X - r.Corner.X) / r.Spacing)
	return first, first + sitesFor(c.Size.X, r.Spacing)
}

func (r *run) at(site float64) geometry.Point {
	return geometry.Point{X: r.Corner.X + site*r.Spacing, Y: r.Corner.Y}
}

// swapIfShorter moves the cells in two slots to the given corners, and into
// each other's slot, if that shortens their nets.
func (p *placer) swapIfShorter(i, j *int, iTo, jTo geometry.Point) bool {
	a, b := &p.Cells[*i], &p.Cells[*j]
	before := p.lengthAt(*i, *j)
	a.Corner, b.Corner, iTo, jTo = iTo, jTo, a.Corner, b.Corner
	if p.lengthAt(*i, *j) < before {
		*i, *j = *j, *i
		return true
	}
	a.Corner, b.Corner = iTo, jTo
	return false
}

// lengthAt returns the half perimeters of the nets of two cells.
func (p *placer) lengthAt(i, j int) (length float64) {
	add := func(net int32) {
		box, _ := p.boxWithout(net, -1)
		length += box.Width() + box.Height()
	}
	for _, net := range p.netsOf[i] {
		add(net)
	}
	for _, net := range p.netsOf[j] {
		if _, shared := slices.BinarySearch(p.netsOf[i], net); !shared {
			add(net)
		}
	}
	return length
}

// boxWithout returns the box around a net's pins that are not on cell.
func (p *placer) boxWithout(net int32, cell int) (box netlist.Box, found bool) {
	if pins := p.Nets[net].Pins; len(pins) <= maxRefinedPins {
		for _, pin := range pins {
			if pin.Cell != cell {
				box.Add(p.At(pin))
				found = true
			}
		}
	}
	return box, found
}

// bestCorner returns where a cell's nets are shortest: at the median of the
// edges of their boxes without it.
func (p *placer) bestCorner(cell int) geometry.Point {
	var xs, ys []float64
	for _, net := range p.netsOf[cell] {
		if box, found := p.boxWithout(net, cell); found {
			xs, ys = append(xs, box.Min.X, box.Max.X), append(ys, box.Min.Y, box.Max.Y)
		}
	}
	if len(xs) == 0 {
		return p.Cells[cell].Corner
	}
	slices.Sort(xs)
	slices.Sort(ys)
	half := len(xs) / 2
	return geometry.Point{X: xs[half-1] + xs[half], Y: ys[half-1] + ys[half]}.Sub(p.Cells[cell].Size).Scale(0.5)
}
