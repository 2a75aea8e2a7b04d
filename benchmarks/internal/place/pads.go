package place

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/geometry"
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

// drawPadsToNeighbours orders the pads that may slide by the mean position of
// the cells on their nets.
func (p *placer) drawPadsToNeighbours() {
	slides := func(c *netlist.Cell) bool { return !c.Placed && !c.Pinned && c.Role != netlist.Movable }
	sums, counts := make([]geometry.Point, len(p.Cells)), make([]float64, len(p.Cells))
	for _, net := range p.Nets {
		var sum geometry.Point
		count := 0.0
		for _, pin := range net.Pins {
			if !slides(&p.Cells[pin.Cell]) {
				sum, count = sum.Add(p.At(pin)), count+1
			}
		}
		for _, pin := range net.Pins {
			sums[pin.Cell], counts[pin.Cell] = sums[pin.Cell].Add(sum), counts[pin.Cell]+count
		}
	}
	for i := range p.Cells {
		if c := &p.Cells[i]; slides(c) && counts[i] > 0 {
			c.Corner = sums[i].Scale(1 / counts[i])
		}
	}
	p.arrangePads()
}

// arrangePads puts the pads against the outside of the core. Those that may
// slide keep their order and are spaced evenly.
func (p *placer) arrangePads() {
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
			} else {
				sliding = append(sliding, i)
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
		at := max(free, start+float64(math.Floor((ideal+gap-start)/grain)*grain))
		for ; len(pinned) > 0 && along.of(p.Cells[pinned[0]].Corner) < at+size; pinned = pinned[1:] {
			at = max(at, along.of(p.Cells[pinned[0]].Bounds().Max))
		}
		along.set(&p.Cells[i].Corner, at)
		ideal, free = ideal+gap+size, at+size
	}
}
