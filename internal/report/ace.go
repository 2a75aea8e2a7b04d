package report

import (
	"maps"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// The rules of the DAC 2012 contest.
const (
	// A side that has lost leftOutFifths of its capacity to blockages does not count.
	leftOutFifths = 4
	// Each point of RC above 100 adds rcPenalty to the placement's length.
	rcPenalty = 0.03
)

// aceThousandths are the shares of the fullest sides over which ACE is taken.
var aceThousandths = [...]int64{5, 10, 20, 50}

// Routability has the figures by which the DAC 2012 contest scored a placement.
type Routability struct {
	// ACE is the mean use of the fullest 0.5%, 1%, 2% and 5% of sides; 1 is full.
	ACE              [len(aceThousandths)]float64 `json:"ace"`
	PWC              float64                      `json:"pwc"`
	RC               float64                      `json:"rc"`
	HPWL             float64                      `json:"hpwl"`
	ScaledWirelength float64                      `json:"scaled_wirelength"`
}

// HasRouteFile reports whether a Bookshelf circuit is on the stack of its
// .route file, which alone gives its layers names.
func HasRouteFile(c *circuit.Circuit) bool {
	return c.Format == circuit.Bookshelf && c.Layers[0].Name != ""
}

// IsAsStated reports whether a is the stack that a contest would score on.
func IsAsStated(a circuit.Architecture) bool {
	return a.IsNative() && !a.Liquid && a.Pins == circuit.Centres && (a.CapacityScale == 0 || a.CapacityScale == 1)
}

// routabilityOf returns nil for a routing that the contest could not score.
func routabilityOf(c *circuit.Circuit, routing *circuit.Routing) *Routability {
	if !HasRouteFile(c) || !IsAsStated(routing.Architecture) {
		return nil
	}
	r := &Routability{HPWL: halfPerimeter(c)}
	for _, facing := range [...]circuit.Facing{circuit.East, circuit.North} {
		sides := map[float64]int64{}
		for layer := range c.Layers {
			countByUse(sides, c, routing.Routes, layer+1, facing)
		}
		for i, share := range aceThousandths {
			r.ACE[i] = max(r.ACE[i], meanOfFullest(sides, share))
		}
	}
	r.PWC = 100 * (r.ACE[0] + r.ACE[1] + r.ACE[2] + r.ACE[3]) / 4
	r.RC = max(100, r.PWC)
	r.ScaledWirelength = r.HPWL * (1 + float64(rcPenalty*(r.RC-100)))
	return r
}

// countByUse adds one layer's sides of a facing to the counts of their uses.
func countByUse(sides map[float64]int64, c *circuit.Circuit, routes []circuit.Route, layer int, facing circuit.Facing) {
	g, l := &c.Grid, c.Layers[layer-1]
	usual := [...]int{circuit.East: l.Horizontal, circuit.North: l.Vertical}[facing]
	if usual == 0 {
		return
	}
	type load struct{ blocked, wires int32 }
	loads := make([]load, g.Columns*g.Rows)
	for _, a := range c.Adjustments {
		if a.Layer == layer && a.Side.Facing == facing {
			loads[a.Side.Y*g.Columns+a.Side.X].blocked = int32(usual - a.Capacity)
		}
	}
	for _, route := range routes {
		for _, wire := range route {
			if wire.Layer == layer {
				eachSide(g, wire, facing, func(t circuit.Tile) { loads[t.Y*g.Columns+t.X].wires++ })
			}
		}
	}
	for i, load := range loads {
		side := circuit.Side{Tile: circuit.Tile{X: i % g.Columns, Y: i / g.Columns}, Facing: facing}
		if g.HasSide(side) && 5*int(load.blocked) < leftOutFifths*usual {
			sides[float64(int64(load.wires)*int64(l.Width+l.Spacing)+int64(load.blocked))/float64(usual)]++
		}
	}
}

// eachSide visits the sides of one facing that a wire at λ = 2 crosses.
func eachSide(g *circuit.Grid, wire circuit.Wire, facing circuit.Facing, visit func(circuit.Tile)) {
	a, b := g.TileAt(wire.From), g.TileAt(wire.To)
	for x := min(a.X, b.X); x < max(a.X, b.X) && facing == circuit.East; x++ {
		visit(circuit.Tile{X: x, Y: a.Y})
	}
	for y := min(a.Y, b.Y); y < max(a.Y, b.Y) && facing == circuit.North; y++ {
		visit(circuit.Tile{X: a.X, Y: y})
	}
}

// meanOfFullest takes one side more than the share, as the contest's script does.
func meanOfFullest(sides map[float64]int64, thousandths int64) float64 {
	var all int64
	for _, count := range sides {
		all += count
	}
	wanted, sum := all*thousandths/1000+1, 0.0
	left := wanted
	for _, use := range slices.Backward(slices.Sorted(maps.Keys(sides))) {
		taken := min(left, sides[use])
		sum, left = sum+float64(use*float64(taken)), left-taken
	}
	return sum / float64(wanted)
}

func halfPerimeter(c *circuit.Circuit) (sum float64) {
	for _, net := range c.Nets {
		if len(net.Pins) == 0 {
			continue
		}
		low, high := net.Pins[0].At, net.Pins[0].At
		for _, pin := range net.Pins {
			low = geometry.Point{X: min(low.X, pin.At.X), Y: min(low.Y, pin.At.Y)}
			high = geometry.Point{X: max(high.X, pin.At.X), Y: max(high.Y, pin.At.Y)}
		}
		sum += high.X - low.X + high.Y - low.Y
	}
	return sum
}

func (r *Routability) facts() []fact {
	if r == nil {
		return nil
	}
	ace := "of the fullest 0.5% of sides; of 1%, 2%, 5%: " + use(r.ACE[1]).String() + ", " + use(r.ACE[2]).String() + ", " + use(r.ACE[3]).String()
	return []fact{
		{"ACE", use(r.ACE[0]).String(), ace},
		{"RC", Float(r.RC, 2).String(), "the mean of those four, " + Float(r.PWC, 2).String() + ", or at least 100"},
		{"scaled HPWL", Length(math.Round(r.ScaledWirelength)).String(), "from an HPWL of " + Length(r.HPWL).String()},
	}
}
