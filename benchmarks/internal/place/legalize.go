package place

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sort"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/geometry"
)

// run is a stretch of free sites and the cells in it, from the left.
type run struct {
	netlist.Row
	cells []int
	used  float64
}

// legalize puts the standard cells on sites. The widest choose their run first,
// so that in nearly full rows the narrow ones can fill what is left.
func (p *placer) legalize(ctx context.Context, free []netlist.Row) ([]run, error) {
	runs := make([]run, len(free))
	for r, row := range free {
		runs[r].Row = row
	}
	widestFirst := slices.Clone(p.standard)
	slices.SortStableFunc(widestFirst, func(i, j int) int { return cmp.Compare(p.Cells[j].Size.X, p.Cells[i].Size.X) })
	for _, i := range widestFirst {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		c := &p.Cells[i]
		r := nearestRun(runs, c.Corner, c.Size, func(r *run) bool { return r.used+sitesFor(c.Size.X, r.Spacing) <= float64(r.Sites) })
		if r == nil {
			return nil, p.noRoom(i)
		}
		r.cells, r.used = append(r.cells, i), r.used+sitesFor(c.Size.X, r.Spacing)
	}
	for r := range runs {
		slices.SortStableFunc(runs[r].cells, func(i, j int) int { return cmp.Compare(p.Cells[i].Centre().X, p.Cells[j].Centre().X) })
		p.settle(&runs[r])
	}
	return runs, nil
}

func (p *placer) noRoom(cell int) error {
	c := &p.Cells[cell]
	return fmt.Errorf("the rows have no room left for cell %q (%g × %g): give the circuit more or longer rows", c.Name, c.Size.X, c.Size.Y)
}

// nearestRun returns the run nearest to a cell at corner that is high enough
// and accepted, or nil.
func nearestRun(runs []run, corner, size geometry.Point, accept func(*run) bool) *run {
	var best *run
	distance := math.Inf(1)
	try := func(r *run) bool {
		dy := math.Abs(r.Corner.Y - corner.Y)
		dx := max(0, r.Corner.X-corner.X, corner.X+size.X-r.Bounds().Max.X)
		if dx+dy < distance && size.Y <= r.Height && accept(r) {
			best, distance = r, dx+dy
		}
		return dy < distance
	}
	above := sort.Search(len(runs), func(r int) bool { return runs[r].Corner.Y >= corner.Y })
	for r := above; r < len(runs) && try(&runs[r]); {
		r++
	}
	for r := above - 1; r >= 0 && try(&runs[r]); {
		r--
	}
	return best
}

// settle moves the cells of r onto its sites, in their order, with the least
// squared displacement: cells that would overlap move as one clump.
func (p *placer) settle(r *run) {
	// A clump's slack is the number of empty sites to its left.
	type clump struct{ slackSum, count float64 }
	var clumps []clump
	before := 0.0
	for _, i := range r.cells {
		last := clump{(p.Cells[i].Corner.X-r.Corner.X)/r.Spacing - before, 1}
		for n := len(clumps); n > 0 && clumps[n-1].slackSum*last.count > last.slackSum*clumps[n-1].count; n-- {
			last, clumps = clump{last.slackSum + clumps[n-1].slackSum, last.count + clumps[n-1].count}, clumps[:n-1]
		}
		clumps = append(clumps, last)
		before += sitesFor(p.Cells[i].Size.X, r.Spacing)
	}
	cells, slack := r.cells, 0.0
	before = 0
	for _, c := range clumps {
		slack = clamp(math.Round(c.slackSum/c.count), slack, float64(r.Sites)-r.used)
		for _, i := range cells[:int(c.count)] {
			p.Cells[i].Corner = geometry.Point{X: r.Corner.X + (slack+before)*r.Spacing, Y: r.Corner.Y}
			before += sitesFor(p.Cells[i].Size.X, r.Spacing)
		}
		cells = cells[int(c.count):]
	}
}
