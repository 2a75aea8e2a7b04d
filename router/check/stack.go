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
	*input
	layers int
	// takes has the orientations of each layer.
	takes [][]int
	scale float64
	// unturned is the λ = 2 stack of an architecture with turns, and unscaled
	// the same at a capacity scale of 1.
	unturned, unscaled *stack
}

func newStack(in *input, a circuit.Architecture) (*stack, error) {
	takes, err := a.Orientations(in.c)
	if err != nil {
		return nil, err
	}
	s := &stack{Architecture: a, input: in, layers: len(takes), takes: takes, scale: a.CapacityScale}
	if s.scale == 0 {
		s.scale = 1
	}
	if len(a.Turns) > 0 {
		// Orientations has found the unturned stack valid.
		a = a.Unturned()
		s.unturned, _ = newStack(in, a)
		a.CapacityScale = 1
		s.unscaled, _ = newStack(in, a)
	}
	return s, nil
}

// hasOwnLayers reports whether the layers are the input's, turned or not.
func (s *stack) hasOwnLayers() bool {
	return s.IsNative() || s.unturned != nil && s.unturned.IsNative()
}

// wireSize returns the capacity that a wire of the given width takes.
func (s *stack) wireSize(width, layer int) float64 {
	if !s.hasOwnLayers() {
		return 1
	}
	own := s.c.Layers[layer-1]
	size := float64(max(width, own.Width) + own.Spacing)
	if !s.IsNative() {
		return wholeGrains(size / pitch(own))
	}
	return size
}

func (s *stack) isClosed(layer int) bool { return len(s.takes[layer-1]) == 0 }

// isFractional reports whether the layer's capacities are left unrounded.
func (s *stack) isFractional(layer int) bool {
	return s.Model == circuit.Metal && !s.isClosed(layer) && 2*s.takes[layer-1][0]%int(s.Lambda) != 0
}

// capacity is in the unit of wireSize.
func (s *stack) capacity(side circuit.Side, layer int) float64 {
	switch {
	case s.unturned != nil:
		return s.turnedCapacity(side, layer)
	case !s.IsNative():
		return s.derivedCapacity(side, layer)
	case s.scale == 1 || s.c.Scoring != nil:
		return s.scale * s.inputCapacity(side, layer)
	}
	return s.scaledCapacity(side, layer)
}

// tracks returns a capacity in ordinary wires.
func (s *stack) tracks(side circuit.Side, layer int) float64 {
	if s.IsNative() && s.c.Scoring == nil {
		return math.Floor(s.capacity(side, layer) / s.wireSize(0, layer))
	}
	return s.capacity(side, layer)
}

func (s *stack) scaledCapacity(side circuit.Side, layer int) float64 {
	own := s.c.Layers[layer-1]
	usual, tracks := usualTracks(own, side.Facing), s.inputTracks(side, layer)
	if usual == 0 {
		return nearest(s.scale*tracks) * pitch(own)
	}
	// Facings and orientations are numbered alike at λ = 2.
	k := int(side.Facing)
	return nearest(s.tracksAcross(side, k, s.scale*usual/s.breadth(k))*tracks/usual) * pitch(own)
}

func (s *stack) derivedCapacity(side circuit.Side, layer int) float64 {
	k := s.takes[layer-1][0]
	density, left, usual := s.scale*s.density(layer, k), 1.0, 1.0
	if s.usual[side.Facing] > 0 {
		left, usual = s.allTracks(side), s.usual[side.Facing]
	}
	// The layer is the i-th of the m that share its orientation's tracks.
	lambda := int(s.Lambda)
	i, m := float64((layer-1)/lambda), float64((s.layers-k+lambda-1)/lambda)
	if len(s.Stack) > 0 {
		i, m = 0, 1
	}
	if s.isFractional(layer) {
		return density * s.sideBreadth(side.Facing, k) * left / usual / m
	}
	return math.Floor((nearest(s.tracksAcross(side, k, density)*left/usual) + i) / m)
}

func (s *stack) turnedCapacity(side circuit.Side, layer int) float64 {
	before := s.unturned.takes[layer-1]
	if len(before) != 1 || 2*s.takes[layer-1][0] == before[0]*int(s.Lambda) {
		return s.unturned.tracks(side, layer)
	}
	if s.isBlocked(side) {
		return 0
	}
	facing := circuit.Facing(before[0])
	tracks := s.scale * s.freeTracksAt(side, layer, facing) * s.sideBreadth(side.Facing, s.takes[layer-1][0]) / s.unturned.breadth(before[0])
	if s.isFractional(layer) {
		return tracks
	}
	return nearest(tracks)
}

// freeTracksAt returns the tracks that a layer had at a side before it was
// turned. At a side that they did not cross, it is the mean over the sides that
// they crossed of its two tiles.
func (s *stack) freeTracksAt(side circuit.Side, layer int, facing circuit.Facing) float64 {
	if side.Facing == facing {
		return s.unscaled.tracks(side, layer)
	}
	sum, count := 0.0, 0.0
	for _, tile := range []circuit.Tile{side.Tile, side.Beyond()} {
		for _, near := range sidesOf(tile, facing) {
			if s.c.Grid.HasSide(near) {
				sum, count = sum+s.unscaled.tracks(near, layer), count+1
			}
		}
	}
	return sum / max(count, 1)
}

// sidesOf returns a tile's two opposite sides, which need not be on the grid.
func sidesOf(tile circuit.Tile, facing circuit.Facing) [2]circuit.Side {
	before := circuit.Tile{X: tile.X - 1 + int(facing), Y: tile.Y - int(facing)}
	return [2]circuit.Side{{Tile: before, Facing: facing}, {Tile: tile, Facing: facing}}
}

// reserved returns the part of a side's capacity that is kept for the detailed router.
func (s *stack) reserved(side circuit.Side, layer int) float64 {
	share := s.pooledReserve
	if s.hasOwnLayers() {
		share = s.c.Layers[layer-1].Reserve
	}
	if share == 0 {
		return 0
	}
	tracks := nearestGrain(s.tracks(side, layer))
	kept := float64(share * tracks)
	if !s.isFractional(layer) {
		kept = nearest(kept)
	}
	if share < 1 {
		kept = max(min(kept, tracks-1), 0)
	}
	return nearestGrain(min(kept, tracks) * s.wireSize(0, layer))
}

// density returns tracks per unit length: the layer's own in a stack that is
// spelt out, and otherwise those of its whole orientation k.
func (s *stack) density(layer, k int) float64 {
	if len(s.Stack) > 0 {
		return s.Stack[layer-1].Tracks / s.breadth(k)
	}
	u := s.Lambda.Direction(k)
	horizontal, vertical := s.usual[circuit.East]/s.c.Grid.TileHeight, s.usual[circuit.North]/s.c.Grid.TileWidth
	return 2 / float64(s.Lambda) * (float64(horizontal*u.X*u.X) + float64(vertical*u.Y*u.Y))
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

// sideBreadth returns the extent of a side across the wires of orientation k.
func (s *stack) sideBreadth(facing circuit.Facing, k int) float64 {
	u := s.Lambda.Direction(k)
	if facing == circuit.East {
		return float64(s.c.Grid.TileHeight * math.Abs(u.X))
	}
	return float64(s.c.Grid.TileWidth * math.Abs(u.Y))
}

// mainFacing returns that of the sides by which most tracks of orientation k
// leave a tile.
func (s *stack) mainFacing(k int) circuit.Facing {
	const eastPreference = 1e-9 // settles the tie at 45° on square tiles
	if s.sideBreadth(circuit.East, k) >= s.sideBreadth(circuit.North, k)-float64(eastPreference*s.c.Grid.TileWidth) {
		return circuit.East
	}
	return circuit.North
}

// tracksAcross counts the tracks of orientation k that cross a side.
func (s *stack) tracksAcross(side circuit.Side, k int, density float64) float64 {
	u := s.Lambda.Direction(k)
	track := func(corner circuit.Tile) float64 {
		x, y := float64(corner.X)*s.c.Grid.TileWidth, float64(corner.Y)*s.c.Grid.TileHeight
		return math.Floor(float64((float64(y*u.X)-float64(x*u.Y))*density) + trackPhase)
	}
	return math.Abs(track(circuit.Tile{X: side.X + 1, Y: side.Y + 1}) - track(side.Beyond()))
}

func nearest(x float64) float64 { return math.Floor(float64(x) + 0.5) }
