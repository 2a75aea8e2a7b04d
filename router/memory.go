package router

import (
	"fmt"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/parallel"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/graph"
	"lambdaroute/router/internal/maze/linesearch"
	"lambdaroute/router/internal/tuning"
)

// Bytes at the peak of a run, if wires come to every part of the grid.
const (
	// bytesPerSlot is a class, a demand, a history cost and a cost.
	bytesPerSlot = 20
	// bytesPerIdleSlot is the first two, while the plane is worked on.
	bytesPerIdleSlot = 12
	// bytesPerFigure is one number of an estimate, or of Map.Capacity or Map.Demand.
	bytesPerFigure = 8
	// bytesPerPin covers a net's terminals, its tree and its wires.
	bytesPerPin = 100
	// bytesPerWeight is that of a slot while overflow is forced out at λ > 2.
	bytesPerWeight = 4
	// bytesPerVertex is a thread's scratch space for a vertex of its largest search.
	bytesPerVertex = 60
)

// checkMemory refuses a run that would need more than the options allow. It also
// reports whether the stack's costs have room from the start.
func checkMemory(c *circuit.Circuit, stack *resource.Layout, o Options) (roomy bool, err error) {
	slots, planarSlots := int64(stack.Size()), int64(stack.Planar().Size())
	estimate := bytesPerFigure * (planarSlots + int64(stack.Sides()/2)*int64(stack.Lambda))
	// The pattern stage has a copy of the estimate, and a sheet as large.
	planar := bytesPerSlot*planarSlots + 2*estimate + bytesPerFigure*planarSlots
	if !stack.IsPlanar() {
		planar += bytesPerIdleSlot * slots
	}
	need := max(planar+searchBytes(stack.Planar()), bytesPerSlot*slots+estimate+searchBytes(stack))
	need += int64(parallel.SizeFor(o.Threads)) * bytesPerVertex * largestSearch(c, stack)
	if !o.Compact {
		need += 2 * bytesPerFigure * slots
	}
	for i := range c.Nets {
		need += bytesPerPin * int64(len(c.Nets[i].Pins))
	}
	if o.MemoryLimit > 0 && need > o.MemoryLimit {
		const megabyte = 1e6
		return false, fmt.Errorf("routing %d × %d tiles on %d layers needs %.0f MB of memory, and %.0f MB can be had: "+
			"use larger tiles, fewer layers, fewer threads or more memory, or raise memory-limit",
			stack.Columns, stack.Rows, len(stack.Layers), float64(need)/megabyte, float64(o.MemoryLimit)/megabyte)
	}
	return o.MemoryLimit == 0 || need+(bytesPerSlot-bytesPerIdleSlot)*slots <= o.MemoryLimit, nil
}

// searchBytes returns what negotiation on a layout adds at λ > 2: the weights, and the stored steps.
func searchBytes(l *resource.Layout) (bytes int64) {
	if l.OnGrid() {
		return 0
	}
	for i := range l.Layers {
		if rank := l.Layers[i].Rank; min(rank[0], rank[1]) >= 0 {
			bytes += graph.BytesPerTile * int64(l.Columns) * int64(l.Rows)
		}
	}
	if l.Lambda == 4 {
		bytes += graph.HalvesBytesPerTile * int64(l.Columns+graph.Block) * int64(l.Rows+graph.Block)
	}
	return bytes + bytesPerWeight*int64(l.Size())
}

// largestSearch returns the vertices of a search round the largest net, or round a
// blockage. A line search has no more than its limit, and other searches seldom do.
func largestSearch(c *circuit.Circuit, l *resource.Layout) int64 {
	margin, tiles := float64(2*tuning.For(tuning.Case{}).WidestMargin), float64(l.Columns)*float64(l.Rows)
	if len(c.Adjustments) == 0 {
		largest := 0.0
		for i := range c.Nets {
			var low, high geometry.Point
			for _, pin := range c.Nets[i].Pins {
				v := pin.At.Sub(c.Nets[i].Pins[0].At)
				low, high = geometry.Point{X: min(low.X, v.X), Y: min(low.Y, v.Y)}, geometry.Point{X: max(high.X, v.X), Y: max(high.Y, v.Y)}
			}
			largest = max(largest, ((high.X-low.X)/c.Grid.TileWidth+margin)*((high.Y-low.Y)/c.Grid.TileHeight+margin))
		}
		tiles = min(tiles, largest)
	}
	// Each layer's lines meet those of every other orientation.
	return int64(min(tiles*float64(len(l.Layers))*float64(l.Lambda-1), linesearch.MostVertices))
}

// isSparse reports whether a large grid outweighs the nets, whose wires then leave
// most of its memory untouched.
func (r *run) isSparse() bool {
	const leastSlots, slotsPerNet = 1 << 22, 256
	return r.store.Size() > max(leastSlots, slotsPerNet*len(r.Circuit.Nets))
}
