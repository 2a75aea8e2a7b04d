package place

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/benchmarks/internal/netlist"
)

func alongSide(s netlist.Side) axis {
	if s.Upright() {
		return yAxis
	}
	return xAxis
}

func (p *placer) lengthAlong(cells []int, a axis) (length float64) {
	for _, i := range cells {
		length += a.of(p.Cells[i].Size)
	}
	return length
}

// arrangePads puts the pads against the outside of the core. Those that may
// slide are spaced evenly, in the order of their neighbours if so asked.
func (p *placer) arrangePads(byNeighbours bool) {
	for s, pads := range p.pads {
		side := netlist.Side(s)
		along := alongSide(side)
		across := 1 - along
		var pinned, sliding []int
		for _, i := range pads {
			c := &p.Cells[i]
			if side == netlist.Top || side == netlist.Right {
				across.set(&c.Corner, across.of(p.core.Max))
			} else {
				across.set(&c.Corner, across.of(p.core.Min)-across.of(c.Size))
			}
			if c.Pinned {
				pinned = append(pinned, i)
				continue
			}
			if sliding = append(sliding, i); byNeighbours {
				along.set(&c.Corner, along.of(p.bestCorner(i)))
			}
		}
		inOrder := func(i, j int) int { return cmp.Compare(along.of(p.Cells[i].Corner), along.of(p.Cells[j].Corner)) }
		slices.SortStableFunc(pinned, inOrder)
		slices.SortStableFunc(sliding, inOrder)
		p.spaceEvenly(sliding, pinned, along)
	}
}

// spaceEvenly lines up the sliding pads, stepping over the pinned ones.
func (p *placer) spaceEvenly(sliding, pinned []int, along axis) {
	start, length := along.of(p.core.Min), along.of(p.core.Max.Sub(p.core.Min))
	gap := max(0, length-p.lengthAlong(sliding, along)-p.lengthAlong(pinned, along)) / float64(len(sliding)+1)
	grain := grainOf(gap)
	ideal, free := start, start
	for _, i := range sliding {
		size := along.of(p.Cells[i].Size)
		at := max(free, start+math.Floor((ideal+gap-start)/grain)*grain)
		for ; len(pinned) > 0 && along.of(p.Cells[pinned[0]].Corner) < at+size; pinned = pinned[1:] {
			at = max(at, along.of(p.Cells[pinned[0]].Bounds().Max))
		}
		along.set(&p.Cells[i].Corner, at)
		ideal, free = ideal+gap+size, at+size
	}
}
