package resource

import (
	"math"

	"lambdaroute/circuit"
)

// input is the capacity of a circuit's own layers, in its own units.
type input struct {
	*circuit.Circuit
	lattice *Lattice
	// adjusted is by layer and side: the input's own capacity plus one, or 0
	// where it is the usual. A layer without adjustments has none.
	adjusted [][]int32
	// usual is by facing, in tracks summed over the layers.
	usual [2]float64
	// reserve is the share of all tracks that is reserved.
	reserve float64
}

func newInput(c *circuit.Circuit, lattice *Lattice) *input {
	in := &input{Circuit: c, lattice: lattice, adjusted: make([][]int32, len(c.Layers))}
	for layer := 1; layer <= len(c.Layers); layer++ {
		east, north := in.usualTracks(layer, circuit.East), in.usualTracks(layer, circuit.North)
		in.usual[circuit.East] += east
		in.usual[circuit.North] += north
		in.reserve += float64(c.Layers[layer-1].Reserve * (east + north))
	}
	in.reserve /= max(in.usual[circuit.East]+in.usual[circuit.North], 1)
	for _, a := range c.Adjustments {
		if in.adjusted[a.Layer-1] == nil {
			in.adjusted[a.Layer-1] = make([]int32, lattice.Sides())
		}
		in.adjusted[a.Layer-1][lattice.SideIndex(a.Side)] = int32(a.Capacity + 1)
	}
	return in
}

func (in *input) pitch(layer int) float64 {
	return float64(in.Layers[layer-1].Width + in.Layers[layer-1].Spacing)
}

func (in *input) usualCapacity(layer int, facing circuit.Facing) float64 {
	if facing == circuit.East {
		return float64(in.Layers[layer-1].Horizontal)
	}
	return float64(in.Layers[layer-1].Vertical)
}

func (in *input) usualTracks(layer int, facing circuit.Facing) float64 {
	return math.Floor(in.usualCapacity(layer, facing) / in.pitch(layer))
}

func (in *input) capacity(side circuit.Side, layer int) float64 {
	if in.Scoring != nil && in.Layers[layer-1].Direction == circuit.Horizontal<<side.Facing {
		return in.Scoring.Layers[layer-1].Tracks[side.Y*in.Grid.Columns+side.X]
	}
	if adjusted := in.adjusted[layer-1]; adjusted != nil && adjusted[in.lattice.SideIndex(side)] > 0 {
		return float64(adjusted[in.lattice.SideIndex(side)] - 1)
	}
	return in.usualCapacity(layer, side.Facing)
}

func (in *input) tracks(side circuit.Side, layer int) float64 {
	if in.Scoring != nil {
		return in.capacity(side, layer)
	}
	return math.Floor(in.capacity(side, layer) / in.pitch(layer))
}

// allTracks sums a side's tracks over the layers.
func (in *input) allTracks(side circuit.Side) (tracks float64) {
	if len(in.Adjustments) == 0 && in.Scoring == nil {
		return in.usual[side.Facing]
	}
	for layer := range in.Layers {
		tracks += in.tracks(side, layer+1)
	}
	return tracks
}

// blockedSides marks the sides whose tracks are all taken away, or returns nil.
func (in *input) blockedSides() (blocked []bool) {
	mark := func(side circuit.Side) {
		for layer := len(in.Layers); layer > 0; layer-- {
			if in.tracks(side, layer) > 0 {
				return
			}
		}
		if in.usual[side.Facing] == 0 {
			return
		}
		if blocked == nil {
			blocked = make([]bool, in.lattice.Sides())
		}
		blocked[in.lattice.SideIndex(side)] = true
	}
	for _, a := range in.Adjustments {
		mark(a.Side)
	}
	for index := 0; in.Scoring != nil && index < in.lattice.Sides(); index++ {
		if side := in.lattice.Side(index); in.lattice.HasSide(side) {
			mark(side)
		}
	}
	return blocked
}
