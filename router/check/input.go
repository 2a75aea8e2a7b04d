package check

import (
	"math"

	"lambdaroute/circuit"
)

// input answers what the circuit's own layers hold.
type input struct {
	c *circuit.Circuit
	// adjusted is by layer, then by sideNumber: the input's own capacity plus
	// one, or 0 where it is the usual. A layer without adjustments has none.
	adjusted [][]int32
	// usual is by facing, in tracks summed over the layers.
	usual [2]float64
	// pooledReserve is the share of all tracks that is reserved.
	pooledReserve float64
}

func newInput(c *circuit.Circuit) *input {
	in := &input{c: c, adjusted: make([][]int32, len(c.Layers))}
	reserved := 0.0
	for _, layer := range c.Layers {
		east, north := usualTracks(layer, circuit.East), usualTracks(layer, circuit.North)
		in.usual[circuit.East] += east
		in.usual[circuit.North] += north
		reserved += float64(layer.Reserve * (east + north))
	}
	in.pooledReserve = reserved / max(in.usual[circuit.East]+in.usual[circuit.North], 1)
	for _, change := range c.Adjustments {
		if in.adjusted[change.Layer-1] == nil {
			in.adjusted[change.Layer-1] = make([]int32, 2*c.Grid.Columns*c.Grid.Rows)
		}
		in.adjusted[change.Layer-1][in.sideNumber(change.Side)] = int32(change.Capacity + 1)
	}
	return in
}

func (in *input) sideNumber(side circuit.Side) int {
	return 2*(side.Y*in.c.Grid.Columns+side.X) + int(side.Facing)
}

// pitch is the capacity that an ordinary wire takes on a layer of the input.
func pitch(layer circuit.Layer) float64 { return float64(layer.Width + layer.Spacing) }

func usualCapacity(layer circuit.Layer, facing circuit.Facing) float64 {
	if facing == circuit.East {
		return float64(layer.Horizontal)
	}
	return float64(layer.Vertical)
}

func usualTracks(layer circuit.Layer, facing circuit.Facing) float64 {
	return math.Floor(usualCapacity(layer, facing) / pitch(layer))
}

func (in *input) inputCapacity(side circuit.Side, layer int) float64 {
	own, changes := in.c.Layers[layer-1], in.adjusted[layer-1]
	switch {
	case in.c.Scoring != nil && own.Direction == circuit.Horizontal<<side.Facing:
		return in.c.Scoring.Layers[layer-1].Tracks[side.Y*in.c.Grid.Columns+side.X]
	case changes != nil && changes[in.sideNumber(side)] > 0:
		return float64(changes[in.sideNumber(side)] - 1)
	}
	return usualCapacity(own, side.Facing)
}

func (in *input) inputTracks(side circuit.Side, layer int) float64 {
	if in.c.Scoring != nil {
		return in.inputCapacity(side, layer)
	}
	return math.Floor(in.inputCapacity(side, layer) / pitch(in.c.Layers[layer-1]))
}

// allTracks sums a side's tracks over the input's layers.
func (in *input) allTracks(side circuit.Side) (tracks float64) {
	for layer := range in.c.Layers {
		tracks += in.inputTracks(side, layer+1)
	}
	return tracks
}

func (in *input) isBlocked(side circuit.Side) bool {
	for layer := len(in.c.Layers); layer > 0; layer-- {
		if in.inputTracks(side, layer) > 0 {
			return false
		}
	}
	return in.usual[side.Facing] > 0
}
