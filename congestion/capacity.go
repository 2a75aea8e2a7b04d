package congestion

import (
	"fmt"
	"math"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// trackPhase keeps tracks off the tile corners when densities are round.
const trackPhase = 0.499

// New returns the capacities of a circuit under an architecture, with no demand.
func New(c *circuit.Circuit, a circuit.Architecture) (*Map, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	if err := a.Validate(); err != nil {
		return nil, err
	}
	if a.CapacityScale == 0 {
		a.CapacityScale = 1
	}
	layers := stackOf(c, a)
	lattice := newLattice(c, a.Lambda)
	if lattice.Sides()*len(layers) > math.MaxInt32 {
		return nil, fmt.Errorf("%d × %d tiles on %d layers are too many: use larger tiles or fewer layers", lattice.Columns, lattice.Rows, len(layers))
	}
	m, input := newMap(lattice, layers), readTracks(c, &lattice)
	m.blocked = input.blockedSides(&lattice)
	if a.IsNative() {
		m.fillNative(c, a.CapacityScale)
	} else {
		m.fillDerived(&c.Grid, a, input)
	}
	return m, nil
}

func stackOf(c *circuit.Circuit, a circuit.Architecture) []Layer {
	var layers []Layer
	if a.IsNative() {
		for _, l := range c.Layers {
			layer := Layer{Name: l.Name, width: l.Width, spacing: l.Spacing, takesNetWidth: true}
			for k, direction := range []circuit.Direction{circuit.Horizontal, circuit.Vertical} {
				if l.Direction&direction != 0 {
					layer.Orientations = append(layer.Orientations, k)
				}
			}
			layers = append(layers, layer)
		}
		return layers
	}
	for i := range max(a.Layers, len(a.Stack), int(a.Lambda)) {
		k := i % int(a.Lambda)
		if len(a.Stack) > 0 {
			k = a.Stack[i].Orientation
		}
		layers = append(layers, Layer{Orientations: []int{k}, width: 1})
	}
	return layers
}

func usualCapacity(l *circuit.Layer, facing circuit.Facing) int {
	if facing == circuit.East {
		return l.Horizontal
	}
	return l.Vertical
}

// inputTracks is the input's tracks, summed over its layers.
type inputTracks struct {
	usual  [2]int // by facing
	change []int  // by side; nil without adjustments
}

func readTracks(c *circuit.Circuit, lattice *Lattice) inputTracks {
	var t inputTracks
	for _, l := range c.Layers {
		t.usual[circuit.East] += l.Horizontal / (l.Width + l.Spacing)
		t.usual[circuit.North] += l.Vertical / (l.Width + l.Spacing)
	}
	if len(c.Adjustments) == 0 {
		return t
	}
	t.change = make([]int, lattice.Sides())
	settled := make([]uint32, lattice.Sides()) // a bit per layer, since the last adjustment holds
	for i := len(c.Adjustments) - 1; i >= 0; i-- {
		a := c.Adjustments[i]
		side, bit, l := lattice.SideIndex(a.Side), uint32(1)<<(a.Layer-1), &c.Layers[a.Layer-1]
		if settled[side]&bit == 0 {
			settled[side] |= bit
			t.change[side] += a.Capacity/(l.Width+l.Spacing) - usualCapacity(l, a.Side.Facing)/(l.Width+l.Spacing)
		}
	}
	return t
}

func (t inputTracks) blockedSides(lattice *Lattice) (blocked []bool) {
	for side, change := range t.change {
		if usual := t.usual[side&1]; usual > 0 && usual+change == 0 {
			if blocked == nil {
				blocked = make([]bool, lattice.Sides())
			}
			blocked[side] = true
		}
	}
	return blocked
}

// adjust scales a count of tracks as the input scales those of a side.
func (t inputTracks) adjust(count, side int) int {
	usual := t.usual[side&1]
	if t.change == nil || usual == 0 {
		return count
	}
	return nearest(float64(count) * float64(usual+t.change[side]) / float64(usual))
}

func nearest(x float64) int { return int(math.Floor(x + 0.5)) }

// tracksAcross counts the tracks of a direction and density that cross a side.
func tracksAcross(g *circuit.Grid, s circuit.Side, u geometry.Point, density float64) int {
	track := func(column, row int) int {
		// The conversions keep the compiler from fusing, which would move ties.
		offset := float64(float64(row)*g.TileHeight*u.X) - float64(float64(column)*g.TileWidth*u.Y)
		return int(math.Floor(float64(offset*density) + trackPhase))
	}
	start := s.Beyond()
	count := track(s.X+1, s.Y+1) - track(start.X, start.Y)
	return max(count, -count)
}

// breadth returns the extent of a tile across wires in the direction u.
func breadth(g *circuit.Grid, u geometry.Point) float64 {
	switch {
	case u.Y == 0:
		return g.TileHeight
	case u.X == 0:
		return g.TileWidth
	}
	return (g.TileWidth + g.TileHeight) / 2
}

func (m *Map) fillNative(c *circuit.Circuit, scale float64) {
	scaled := func(s circuit.Side, l *circuit.Layer, capacity int) int {
		if scale == 1 {
			return capacity
		}
		pitch := l.Width + l.Spacing
		tracks, usual := float64(capacity/pitch), float64(usualCapacity(l, s.Facing)/pitch)
		if usual == 0 {
			return nearest(scale*tracks) * pitch
		}
		u := m.Lambda.Direction(int(s.Facing))
		count := tracksAcross(&c.Grid, s, u, scale*usual/breadth(&c.Grid, u))
		return nearest(float64(count)*tracks/usual) * pitch
	}
	for i := range c.Layers {
		for side, slot := range m.Slots(i + 1) {
			m.Capacity[slot] = scaled(side, &c.Layers[i], usualCapacity(&c.Layers[i], side.Facing))
		}
	}
	for _, a := range c.Adjustments {
		if slot := m.Slot(m.SideIndex(a.Side), a.Layer); slot >= 0 {
			m.Capacity[slot] = scaled(a.Side, &c.Layers[a.Layer-1], a.Capacity)
		}
	}
}

func (m *Map) fillDerived(g *circuit.Grid, a circuit.Architecture, input inputTracks) {
	lambda := int(a.Lambda)
	horizontal := float64(input.usual[circuit.East]) / g.TileHeight
	vertical := float64(input.usual[circuit.North]) / g.TileWidth
	for i, layer := range m.Layers {
		k := layer.Orientations[0]
		u := a.Lambda.Direction(k)
		// The same metal for every λ, shared among the orientation's layers.
		density := 2 / float64(lambda) * (horizontal*u.X*u.X + vertical*u.Y*u.Y)
		place, sharers := i/lambda, (len(m.Layers)-k+lambda-1)/lambda
		if len(a.Stack) > 0 {
			density, place, sharers = a.Stack[i].Tracks/breadth(g, u), 0, 1
		}
		for side, slot := range m.Slots(i + 1) {
			count := input.adjust(tracksAcross(g, side, u, a.CapacityScale*density), m.SideIndex(side))
			m.Capacity[slot] = (count + place) / sharers
		}
	}
}
