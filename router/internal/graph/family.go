package graph

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

// A step's shares are worked out for 2^phaseBits places across a tile. The nearest
// is within 1/128 tile of the true one, which is less than the model forgives.
const (
	phaseBits = 6
	phases    = 1 << phaseBits
)

// SlantedSteps is the number of a slanted line's steps to a tile.
const SlantedSteps = 2

// Family is the parallel lines of one orientation. It has coordinates of its own,
// from the first tile's centre. "Along" is the axis on which its lines advance
// faster, and is counted in steps. "Across" is the other, in tiles. A line's offset
// is where it lies across when it is at 0 along.
type Family struct {
	// Facing is that of the sides which are crossed by going along.
	Facing circuit.Facing
	// StepsPerTile is how many steps go a tile along.
	StepsPerTile float64
	tilesPerStep float64
	// Slope is how many tiles a step goes across.
	Slope float64
	// Length is the cost of a step's length.
	Length int64
	// Layers take the orientation; they are in order from the lowest.
	Layers []int

	// The die has so many tiles along and across. Going one tile either way moves
	// a slot's number by a stride.
	tilesAlong, tilesAcross   int
	strideAlong, strideAcross int
	// shares is by the step's place among those between two tile centres, and by its
	// phase: where it starts across its tile, from the border.
	shares [SlantedSteps][phases][]share
}

// share is what a step takes of one side.
type share struct {
	// along and across lead from the tile where the step starts to the side's.
	along, across int8
	facing        circuit.Facing
	// offset leads from that tile's first slot to the side's first.
	offset int32
	// limit is the number of such sides across the die.
	limit int32
	// amount is all that the line takes there, out of resource.One. The cost is not
	// linear in it, so the line is priced as a whole, and the step pays its part of
	// that, also out of One.
	amount, part int32
}

func newFamily(l *resource.Layout, orientation int) Family {
	f := Family{
		Layers:     l.LayersOf(orientation),
		tilesAlong: l.Columns, tilesAcross: l.Rows, strideAlong: 2 * l.Depth, strideAcross: 2 * l.Depth * l.Columns,
	}
	v := l.Unstretch(l.Lambda.Direction(orientation))
	if math.Abs(v.Y) > math.Abs(v.X) {
		f.Facing, v.X, v.Y = circuit.North, v.Y, v.X
		f.tilesAlong, f.tilesAcross, f.strideAlong, f.strideAcross = f.tilesAcross, f.tilesAlong, f.strideAcross, f.strideAlong
	}
	f.StepsPerTile = 1
	if v.Y != 0 {
		f.StepsPerTile = SlantedSteps
	}
	f.Slope, f.tilesPerStep = v.Y/v.X/f.StepsPerTile, 1/f.StepsPerTile
	f.Length = resource.CostOf(l.Length(f.Point(0, 0), f.Point(0, 1)))
	for phase := 0; f.IsSlanted() && phase < phases; phase++ {
		for step := range SlantedSteps {
			f.shares[step][phase] = f.sharesAt(l, step, phase)
		}
	}
	return f
}

// IsSlanted reports whether the lines follow neither axis.
func (f *Family) IsSlanted() bool { return f.Slope != 0 }

// JoinsCentres reports whether a line through one tile centre passes through one in every column or row.
func (f *Family) JoinsCentres() bool { return f.Slope == 0 || math.Abs(f.Slope)*SlantedSteps == 1 }

// Locate returns the offset of the line through p, and how far along it p lies.
func (f *Family) Locate(p geometry.Point) (offset, along float64) {
	if f.Facing == circuit.North {
		p.X, p.Y = p.Y, p.X
	}
	along = float64((p.X - 0.5) * f.StepsPerTile)
	return p.Y - 0.5 - float64(f.Slope*along), along
}

// Point is the inverse of Locate.
func (f *Family) Point(offset, along float64) geometry.Point {
	p := geometry.Point{X: float64(along*f.tilesPerStep) + 0.5, Y: offset + float64(f.Slope*along) + 0.5}
	if f.Facing == circuit.North {
		p.X, p.Y = p.Y, p.X
	}
	return p
}

// Onto returns the point of a line along an axis that is nearest to p.
func (f *Family) Onto(offset float64, p geometry.Point) geometry.Point {
	if f.Facing == circuit.North {
		return geometry.Point{X: offset + 0.5, Y: p.Y}
	}
	return geometry.Point{X: p.X, Y: offset + 0.5}
}

// sharesAt measures a step on a small die of the same model, by the rules that
// charge every wire.
func (f *Family) sharesAt(l *resource.Layout, step, phase int) (shares []share) {
	const middle = 4 // tiles from the border, which three steps do not reach
	die := *l
	die.Columns, die.Rows = 2*middle+1, 2*middle+1
	start := float64(middle*SlantedSteps + step)
	offset := middle - 0.5 + float64(float64(phase)/phases) - float64(f.Slope*start)
	line := die.AppendRuns(nil, f.Point(offset, start-SlantedSteps), f.Point(offset, start+1+SlantedSteps))
	for _, run := range die.AppendRuns(nil, f.Point(offset, start), f.Point(offset, start+1)) {
		side := die.Side(int(run.Side))
		s := share{along: int8(side.X - middle), across: int8(side.Y - middle), facing: side.Facing, amount: run.Share}
		if f.Facing == circuit.North {
			s.along, s.across = s.across, s.along
		}
		s.offset = int32(int(s.along)*f.strideAlong + int(s.across)*f.strideAcross + int(s.facing)*l.Depth)
		s.limit = int32(f.tilesAcross)
		if s.facing != f.Facing {
			s.limit--
		}
		for _, whole := range line {
			if whole.Side == run.Side {
				s.amount = max(s.amount, whole.Share)
			}
		}
		s.part = int32(int64(run.Share) * resource.One / int64(s.amount))
		shares = append(shares, s)
	}
	return shares
}
