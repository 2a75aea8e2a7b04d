package router

import (
	"fmt"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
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
	need := max(planar, bytesPerSlot*slots+estimate)
	if !o.Compact {
		need += 2 * bytesPerFigure * slots
	}
	for i := range c.Nets {
		need += bytesPerPin * int64(len(c.Nets[i].Pins))
	}
	if o.MemoryLimit > 0 && need > o.MemoryLimit {
		const megabyte = 1e6
		return false, fmt.Errorf("routing %d × %d tiles on %d layers needs %.0f MB of memory, and %.0f MB can be had: "+
			"use larger tiles, fewer layers or more memory, or raise memory-limit",
			stack.Columns, stack.Rows, len(stack.Layers), float64(need)/megabyte, float64(o.MemoryLimit)/megabyte)
	}
	return o.MemoryLimit == 0 || need+(bytesPerSlot-bytesPerIdleSlot)*slots <= o.MemoryLimit, nil
}

// isSparse reports whether a large grid outweighs the nets, whose wires then leave
// most of its memory untouched.
func (r *run) isSparse() bool {
	const leastSlots, slotsPerNet = 1 << 22, 256
	return r.store.Size() > max(leastSlots, slotsPerNet*len(r.Circuit.Nets))
}
