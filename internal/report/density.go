package report

import "lambdaroute/circuit"

// pinDensity returns the pins for each tile, by cell.
func pinDensity(c *circuit.Circuit, in cells) []float32 {
	counts := make([]float32, in.count())
	for i := range c.Nets {
		for _, pin := range c.Nets[i].Pins {
			counts[in.of(c.Grid.TileAt(pin.At))]++
		}
	}
	return perTile(&c.Grid, in, counts)
}

// viaDensity returns the vias for each tile, by cell.
func (r Run) viaDensity(in cells) []float32 {
	counts := make([]float32, in.count())
	r.EachViaStack(func(tile circuit.Tile, vias int) { counts[in.of(tile)] += float32(vias) })
	return perTile(&r.Circuit.Grid, in, counts)
}

// reserveDensity returns, by cell, the wires on reserved tracks for each tile.
func (r Run) reserveDensity(in cells) []float32 {
	counts := make([]float32, in.count())
	for i := range r.Map.Layers {
		if r.Map.LayerUsage(i+1).ReserveUsed == 0 {
			continue
		}
		wire := float64(r.Map.Layers[i].Use(0))
		for side, slot := range r.Map.Slots(i + 1) {
			if taken := r.reserveTaken(slot, wire); taken > 0 {
				counts[in.of(side.Tile)] += float32(taken)
			}
		}
	}
	return perTile(&r.Circuit.Grid, in, counts)
}

// reserveTaken returns the wires on a slot's reserved tracks, given the demand of one.
func (r Run) reserveTaken(slot int, wire float64) float64 {
	spare := max(r.Map.Tracks(slot)-r.Map.Load(slot), 0) / wire
	if taken := r.ReservedTracks(slot) - spare; taken > leastDemand {
		return taken
	}
	return 0
}

func perTile(grid *circuit.Grid, in cells, counts []float32) []float32 {
	for cell := range counts {
		first, end := in.tiles(grid, cell)
		counts[cell] /= float32((end.X - first.X) * (end.Y - first.Y))
	}
	return counts
}

// relativeDensity returns the mean of some cells over that of all cells that hold anything.
func relativeDensity(density []float32, some []int) float64 {
	here, total, used := 0.0, 0.0, 0
	for _, cell := range some {
		here += float64(density[cell])
	}
	for _, d := range density {
		if d > 0 {
			total, used = total+float64(d), used+1
		}
	}
	if used == 0 {
		return 0
	}
	return here / float64(len(some)) / (total / float64(used))
}
