package check

import (
	"math"

	"lambdaroute/circuit"
)

// trackPhase is the model's offset of the tracks from the die's corner.
const trackPhase = 0.499

// stack answers what the layers of an architecture take and hold.
type stack struct {
	circuit.Architecture
	c      *circuit.Circuit
	layers int
	scale  float64
	// adjusted has the input's own changes, and changedTracks the tracks that
	// are left at those sides, summed over the input's layers.
	adjusted      map[sideOnLayer]int
	changedTracks map[circuit.Side]int
	usualTracks   [2]int // by facing
}

type sideOnLayer struct {
	side  circuit.Side
	layer int
}

func newStack(c *circuit.Circuit, a circuit.Architecture) *stack {
	s := &stack{Architecture: a, c: c, scale: a.CapacityScale, adjusted: map[sideOnLayer]int{}, changedTracks: map[circuit.Side]int{}}
	if s.scale == 0 {
		s.scale = 1
	}
	s.layers = max(int(a.Lambda), a.Layers, len(a.Stack))
	if a.IsNative() {
		s.layers = len(c.Layers)
	}
	for _, layer := range c.Layers {
		s.usualTracks[circuit.East] += layer.Horizontal / pitch(layer)
		s.usualTracks[circuit.North] += layer.Vertical / pitch(layer)
	}
	for _, change := range c.Adjustments {
		s.adjusted[sideOnLayer{change.Side, change.Layer}] = change.Capacity
	}
	for _, change := range c.Adjustments {
		tracks := 0
		for i, layer := range c.Layers {
			tracks += s.inputCapacity(change.Side, i+1) / pitch(layer)
		}
		s.changedTracks[change.Side] = tracks
	}
	return s
}

// pitch is the capacity that an ordinary wire takes on a layer of the input.
func pitch(layer circuit.Layer) int { return layer.Width + layer.Spacing }

func usualCapacity(layer circuit.Layer, facing circuit.Facing) int {
	if facing == circuit.East {
		return layer.Horizontal
	}
	return layer.Vertical
}

func (s *stack) inputCapacity(side circuit.Side, layer int) int {
	if capacity, ok := s.adjusted[sideOnLayer{side, layer}]; ok {
		return capacity
	}
	return usualCapacity(s.c.Layers[layer-1], side.Facing)
}

func (s *stack) isBlocked(side circuit.Side) bool {
	tracks, changed := s.changedTracks[side]
	return changed && tracks == 0 && s.usualTracks[side.Facing] > 0
}

// wireSize returns the capacity that a wire of the given width takes.
func (s *stack) wireSize(width, layer int) int {
	if !s.IsNative() {
		return 1
	}
	return max(width, s.c.Layers[layer-1].Width) + s.c.Layers[layer-1].Spacing
}

func (s *stack) isClosed(layer int) bool {
	return s.IsNative() && s.c.Layers[layer-1].Direction == circuit.Closed
}

// orientation returns the one orientation that an open layer takes. sole is
// false for a layer that takes both.
func (s *stack) orientation(layer int) (k int, sole bool) {
	switch {
	case len(s.Stack) > 0:
		return s.Stack[layer-1].Orientation, true
	case !s.IsNative():
		return (layer - 1) % int(s.Lambda), true
	case s.c.Layers[layer-1].Direction == circuit.Vertical:
		return 1, true
	}
	return 0, s.c.Layers[layer-1].Direction == circuit.Horizontal
}

// capacity is in the unit of wireSize.
func (s *stack) capacity(side circuit.Side, layer int) int {
	switch {
	case !s.IsNative():
		return s.derivedCapacity(side, layer)
	case s.scale == 1:
		return s.inputCapacity(side, layer)
	}
	return s.scaledCapacity(side, layer)
}

func (s *stack) scaledCapacity(side circuit.Side, layer int) int {
	own := s.c.Layers[layer-1]
	usual, tracks := usualCapacity(own, side.Facing)/pitch(own), s.inputCapacity(side, layer)/pitch(own)
	if usual == 0 {
		return nearest(s.scale*float64(tracks)) * pitch(own)
	}
	// Facings and orientations are numbered alike at λ = 2.
	k := int(side.Facing)
	count := s.tracksAcross(side, k, s.scale*float64(usual)/s.breadth(k))
	return nearest(float64(count)*float64(tracks)/float64(usual)) * pitch(own)
}

func (s *stack) derivedCapacity(side circuit.Side, layer int) int {
	k, _ := s.orientation(layer)
	count := s.tracksAcross(side, k, s.scale*s.density(layer, k))
	if tracks, changed := s.changedTracks[side]; changed && s.usualTracks[side.Facing] > 0 {
		count = nearest(float64(count) * float64(tracks) / float64(s.usualTracks[side.Facing]))
	}
	if len(s.Stack) > 0 {
		return count
	}
	// The layer is the i-th of the m that share its orientation's tracks.
	lambda := int(s.Lambda)
	i, m := (layer-1)/lambda, (s.layers-k+lambda-1)/lambda
	return (count + i) / m
}

// density returns tracks per unit length: the layer's own in a stack that is
// spelt out, and otherwise those of its whole orientation k.
func (s *stack) density(layer, k int) float64 {
	if len(s.Stack) > 0 {
		return s.Stack[layer-1].Tracks / s.breadth(k)
	}
	u := s.Lambda.Direction(k)
	horizontal := float64(s.usualTracks[circuit.East]) / s.c.Grid.TileHeight
	vertical := float64(s.usualTracks[circuit.North]) / s.c.Grid.TileWidth
	return 2 / float64(s.Lambda) * (horizontal*u.X*u.X + vertical*u.Y*u.Y)
}

// breadth returns the extent of a tile across the wires of orientation k.
func (s *stack) breadth(k int) float64 {
	switch 2 * k {
	case 0:
		return s.c.Grid.TileHeight
	case int(s.Lambda):
		return s.c.Grid.TileWidth
	}
	return (s.c.Grid.TileWidth + s.c.Grid.TileHeight) / 2
}

// tracksAcross counts the tracks of orientation k that cross a side.
func (s *stack) tracksAcross(side circuit.Side, k int, density float64) int {
	u := s.Lambda.Direction(k)
	track := func(corner circuit.Tile) float64 {
		x, y := float64(corner.X)*s.c.Grid.TileWidth, float64(corner.Y)*s.c.Grid.TileHeight
		// Rounding each product settles ties alike on every processor.
		return math.Floor(float64((float64(y*u.X)-float64(x*u.Y))*density) + trackPhase)
	}
	return int(math.Abs(track(circuit.Tile{X: side.X + 1, Y: side.Y + 1}) - track(side.Beyond())))
}

func nearest(x float64) int { return int(math.Floor(x + 0.5)) }
