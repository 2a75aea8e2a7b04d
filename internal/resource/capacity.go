package resource

import (
	"cmp"
	"math"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// trackPhase keeps tracks off the tile corners when densities are round.
const trackPhase = 0.499

// capacityRule gives the capacity of each side on one layer.
type capacityRule func(circuit.Side) float64

// ruleFor returns the rule for a layer of the given orientations, in the unit of a's stack.
func (in *input) ruleFor(a circuit.Architecture, layer int, orientations []int) capacityRule {
	switch {
	case len(a.Turns) > 0:
		return in.turnedRule(a, layer, orientations[0])
	case !a.IsNative():
		return in.derivedRule(a, layer, orientations[0])
	case a.CapacityScale == 1 || in.Scoring != nil:
		return func(side circuit.Side) float64 { return a.CapacityScale * in.capacity(side, layer) }
	}
	return func(side circuit.Side) float64 {
		tracks, usual := in.tracks(side, layer), in.usualTracks(layer, side.Facing)
		if usual == 0 {
			return nearest(a.CapacityScale*tracks) * in.pitch(layer)
		}
		u := a.Lambda.Direction(int(side.Facing))
		return nearest(in.tracksAcross(side, u, a.CapacityScale*usual/in.breadth(u))*tracks/usual) * in.pitch(layer)
	}
}

// derivedRule gives every λ the same metal, unless the stack is spelt out.
func (in *input) derivedRule(a circuit.Architecture, layer, orientation int) capacityRule {
	lambda, u := int(a.Lambda), a.Lambda.Direction(orientation)
	horizontal, vertical := in.usual[circuit.East]/in.Grid.TileHeight, in.usual[circuit.North]/in.Grid.TileWidth
	density := 2 / float64(lambda) * (float64(horizontal*u.X*u.X) + float64(vertical*u.Y*u.Y))
	// The layer has this place among so many that share the orientation's tracks.
	place, sharers := float64((layer-1)/lambda), float64((max(a.Layers, lambda)-orientation+lambda-1)/lambda)
	if len(a.Stack) > 0 {
		density, place, sharers = a.Stack[layer-1].Tracks/in.breadth(u), 0, 1
	}
	density *= a.CapacityScale
	return func(side circuit.Side) float64 {
		left, usual := in.allTracks(side), in.usual[side.Facing]
		if usual == 0 {
			left, usual = 1, 1
		}
		if isFractional(a, orientation) {
			return density * in.sideBreadth(side.Facing, u) * left / usual / sharers
		}
		return math.Floor((nearest(in.tracksAcross(side, u, density)*left/usual) + place) / sharers)
	}
}

// turnedRule keeps a layer's pitch, and the share of its tracks that are free.
func (in *input) turnedRule(a circuit.Architecture, layer, orientation int) capacityRule {
	unturned := a.Unturned()
	stack, _ := unturned.Orientations(in.Circuit) // a is valid, and so is this.
	before, scale := stack[layer-1], 1.0
	isTurned := len(before) == 1 && 2*orientation != before[0]*int(a.Lambda)
	if isTurned {
		scale, unturned.CapacityScale = a.CapacityScale, 1
	}
	tracks := in.ruleFor(unturned, layer, before)
	if unturned.IsNative() && in.Scoring == nil {
		capacity := tracks
		tracks = func(side circuit.Side) float64 { return math.Floor(capacity(side) / in.pitch(layer)) }
	}
	if !isTurned {
		return tracks
	}
	facing, u := circuit.Facing(before[0]), a.Lambda.Direction(orientation)
	return func(side circuit.Side) float64 {
		turned := scale * in.meanAround(side, facing, tracks) * in.sideBreadth(side.Facing, u) / in.breadth(unturned.Lambda.Direction(before[0]))
		if isFractional(a, orientation) {
			return turned
		}
		return nearest(turned)
	}
}

// meanAround returns a side's tracks by a rule that knows only sides of one
// facing. For another side it is the mean over those of its two tiles.
func (in *input) meanAround(side circuit.Side, facing circuit.Facing, tracks capacityRule) float64 {
	if side.Facing == facing {
		return tracks(side)
	}
	sum, count := 0.0, 0.0
	for _, tile := range [...]circuit.Tile{side.Tile, side.Beyond()} {
		for _, near := range oppositeSides(tile, facing) {
			if in.Grid.HasSide(near) {
				sum, count = sum+tracks(near), count+1
			}
		}
	}
	return sum / max(count, 1)
}

// isFractional reports whether an orientation's capacities are left unrounded.
func isFractional(a circuit.Architecture, orientation int) bool {
	return a.Model == circuit.Metal && 2*orientation%int(a.Lambda) != 0
}

func nearest(x float64) float64 { return math.Floor(float64(x) + 0.5) }

// tracksAcross counts the tracks of a direction and density that cross a side.
func (in *input) tracksAcross(s circuit.Side, u geometry.Point, density float64) float64 {
	track := func(column, row int) float64 {
		offset := float64(float64(row)*in.Grid.TileHeight*u.X) - float64(float64(column)*in.Grid.TileWidth*u.Y)
		return math.Floor(float64(offset*density) + trackPhase)
	}
	start := s.Beyond()
	return math.Abs(track(s.X+1, s.Y+1) - track(start.X, start.Y))
}

// breadth returns the extent of a tile across wires in the direction u.
func (in *input) breadth(u geometry.Point) float64 {
	switch {
	case u.Y == 0:
		return in.Grid.TileHeight
	case u.X == 0:
		return in.Grid.TileWidth
	}
	return (in.Grid.TileWidth + in.Grid.TileHeight) / 2
}

// sideBreadth returns the extent of a side across wires in the direction u.
func (in *input) sideBreadth(facing circuit.Facing, u geometry.Point) float64 {
	return float64(Advance(geometry.Point{X: in.Grid.TileHeight, Y: in.Grid.TileWidth}, facing) * Advance(u, facing))
}

// fill gives every slot its class.
func (s *Store) fill(c *circuit.Circuit, a circuit.Architecture) {
	a.CapacityScale = cmp.Or(a.CapacityScale, 1)
	in := newInput(c, &s.Lattice)
	s.blocked = in.blockedSides()
	s.classify(func(b Band, classes *classifier) { s.fillBand(in, a, b, classes) })
}

func (s *Store) fillBand(in *input, a circuit.Architecture, b Band, classes *classifier) {
	c := in.Circuit
	for i := range s.Layers {
		layer := &s.Layers[i]
		if len(layer.Orientations) == 0 {
			continue
		}
		rule, reserve := in.ruleFor(a, i+1, layer.Orientations), in.reserve
		if hasOwnLayers(a) {
			reserve = c.Layers[i].Reserve
		}
		// Most sides are like the last one of their facing.
		type traits struct {
			capacity, stretch float64
			blocked           bool
		}
		var last [2]traits
		var number [2]uint32
		for side, slot := range s.SlotsIn(b, i+1) {
			t := traits{rule(side), in.stretch(side, a), s.Blocked(s.SideIndex(side))}
			if number[side.Facing] == unusedClass || t != last[side.Facing] {
				k := class{capacity: amountOf(t.capacity), use: layer.Use(0), layer: uint8(i + 1), blocked: t.blocked && !s.Scored, stretch: float32(t.stretch)}
				if t.blocked && len(a.Turns) > 0 {
					k.capacity = 0
				}
				k.keep(reserve, isFractional(a, layer.Orientations[0]))
				k.weigh(c, i+1, hasOwnLayers(a))
				last[side.Facing], number[side.Facing] = t, classes.number(k)
			}
			s.classOf[slot] = number[side.Facing]
		}
	}
}

// keep reserves a share of the tracks. One is left unless the share is 1.
func (k *class) keep(share float64, fractional bool) {
	tracks := k.tracks()
	kept := float64(share * tracks)
	if !fractional {
		kept = nearest(kept)
	}
	if share < 1 {
		kept = max(min(kept, tracks-1), 0)
	}
	k.unreserved = k.capacity - amountOf(min(kept, tracks)*float64(k.use)/One)
}
