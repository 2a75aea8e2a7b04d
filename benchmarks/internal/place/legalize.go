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
	// used counts the sites that the cells take.
	used   float64
	clumps []clump
}

// clump is a group of abutting cells. A cell's slack is the number of empty
// sites to its left, and the clump takes the mean of those that its cells wish for.
type clump struct{ slackSum, count float64 }

// legalize puts the standard cells on sites, near their rough positions. A
// sweep does best, unless the rows are so full that the last cells find no
// room nearby; so it tries two ways and keeps the shorter.
func (p *placer) legalize(ctx context.Context, free []netlist.Row) (err error) {
	var best []run
	rough, least := slices.Clone(p.Cells), math.Inf(1)
	for _, assign := range []func(context.Context, []run) error{p.sweep, p.widestFirst} {
		runs := make([]run, len(free))
		for r, row := range free {
			runs[r].Row = row
		}
		if err = assign(ctx, runs); err == nil {
			p.settle(runs)
			if _, length := p.HalfPerimeter(); length < least {
				best, least = runs, length
			}
			copy(p.Cells, rough)
		}
	}
	if best == nil {
		return err
	}
	p.settle(best)
	return nil
}

// sweep adds cells from left to right, each to the run where it ends up nearest
// (Abacus: Spindler, Schlichtmann and Johannes, 2008).
func (p *placer) sweep(ctx context.Context, runs []run) error {
	for _, i := range slices.SortedStableFunc(slices.Values(p.standard), p.fromTheLeft) {
		c := &p.Cells[i]
		r := nearestRun(runs, c.Corner, func(r *run) float64 {
			if !r.hasRoom(c) {
				return math.Inf(1)
			}
			last, _ := r.lastClumpWith(c)
			slack := clamp(last.slackSum/last.count, 0, float64(r.Sites)-r.used-sitesFor(c.Size.X, r.Spacing))
			return math.Abs(r.at(slack+r.used).X - c.Corner.X)
		})
		if r == nil || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), p.noRoom(i))
		}
		r.add(i, c)
	}
	return nil
}

// widestFirst lets the widest cells choose their runs first, so that narrow
// ones can fill what is left.
func (p *placer) widestFirst(ctx context.Context, runs []run) error {
	for _, i := range slices.SortedStableFunc(slices.Values(p.standard), func(i, j int) int { return cmp.Compare(p.Cells[j].Size.X, p.Cells[i].Size.X) }) {
		c := &p.Cells[i]
		r := nearestRun(runs, c.Corner, func(r *run) float64 {
			if !r.hasRoom(c) {
				return math.Inf(1)
			}
			return max(0, r.Corner.X-c.Centre().X, c.Centre().X-r.Bounds().Max.X)
		})
		if r == nil || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), p.noRoom(i))
		}
		r.add(i, c)
	}
	for r, unordered := range runs {
		runs[r] = run{Row: unordered.Row}
		for _, i := range slices.SortedStableFunc(slices.Values(unordered.cells), p.fromTheLeft) {
			runs[r].add(i, &p.Cells[i])
		}
	}
	return nil
}

func (p *placer) fromTheLeft(i, j int) int {
	return cmp.Compare(p.Cells[i].Centre().X, p.Cells[j].Centre().X)
}

func (p *placer) noRoom(cell int) error {
	c := &p.Cells[cell]
	return fmt.Errorf("the rows have no room left for cell %q (%g × %g): give the circuit more or longer rows", c.Name, c.Size.X, c.Size.Y)
}

// nearestRun returns the run with the least sum of its distance from corner
// along y and of alongX, or nil if that is infinite for all.
func nearestRun(runs []run, corner geometry.Point, alongX func(*run) float64) (best *run) {
	least := math.Inf(1)
	try := func(r *run) bool {
		dy := math.Abs(r.Corner.Y - corner.Y)
		if distance := dy + alongX(r); distance < least {
			best, least = r, distance
		}
		return dy < least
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

func (r *run) at(site float64) geometry.Point {
	return geometry.Point{X: r.Corner.X + float64(site*r.Spacing), Y: r.Corner.Y}
}

func (r *run) hasRoom(c *netlist.Cell) bool {
	return c.Size.Y <= r.Height && r.used+sitesFor(c.Size.X, r.Spacing) <= float64(r.Sites)
}

// lastClumpWith returns the clump that c would end if it came next, and how
// many clumps would stay before that one.
func (r *run) lastClumpWith(c *netlist.Cell) (last clump, kept int) {
	last = clump{(c.Corner.X-r.Corner.X)/r.Spacing - r.used, 1}
	for kept = len(r.clumps); kept > 0; kept-- {
		before := r.clumps[kept-1]
		if before.slackSum*last.count <= last.slackSum*before.count {
			break
		}
		last = clump{before.slackSum + last.slackSum, before.count + last.count}
	}
	return last, kept
}

func (r *run) add(index int, c *netlist.Cell) {
	last, kept := r.lastClumpWith(c)
	r.cells, r.clumps = append(r.cells, index), append(r.clumps[:kept], last)
	r.used += sitesFor(c.Size.X, r.Spacing)
}

// settle moves the cells to the sites of their clumps.
func (p *placer) settle(runs []run) {
	for _, r := range runs {
		var slack, taken float64
		for _, c := range r.clumps {
			slack = clamp(math.Round(c.slackSum/c.count), slack, float64(r.Sites)-r.used)
			for _, i := range r.cells[:int(c.count)] {
				p.Cells[i].Corner = r.at(slack + taken)
				taken += sitesFor(p.Cells[i].Size.X, r.Spacing)
			}
			r.cells = r.cells[int(c.count):]
		}
	}
}
