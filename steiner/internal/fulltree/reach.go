package fulltree

import (
	"math"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// Two tests bound the reach of a straight stem that ends at a Steiner point.
//
// Wedges: from that point, a path that takes the stem's colour and one other in
// turn ends at a terminal, and never leaves the cone of those colours. So two
// cones ahead must each hold a terminal whose allowance exceeds the stem.
//
// Lunes: a terminal nearly ahead, at distance d, is in the lune of any stem
// longer than d.

const (
	// maxTurn is the most directions by which a path turns at a Steiner point,
	// for any λ (Zachariasen's survey, Theorem 2.2).
	maxTurn = int(geometry.MaxLambda)/3 + 1
	// wedgeTilt is the angle by which a cone's side is turned outwards if it runs
	// along the stem, so that rounding cannot lose a terminal on that line.
	wedgeTilt = 1e-2
)

// wedge is a cone ahead of a stem.
type wedge struct {
	// right and left are its sides, in directions away from the stem's.
	right, left int
	// A terminal at v from the stem's root is in the cone at the stem's end as
	// long as the stem is no longer than either form at v.
	forms [2]geometry.Point
}

// widen makes room in the wedges of a stem for one colour of one direction set.
func widen(c *plane.Compass, wedges *[2]wedge, stem, set, colour int) {
	turn := func(direction int) int { return (direction-stem+c.Count+int(c.Lambda))%c.Count - int(c.Lambda) }
	own, beyond := c.Sets[set][colour], &c.Sets[c.Opposite(set)]
	for i := range wedges {
		w, other := &wedges[i], beyond[(colour+1+i)%3]
		w.right = max(w.right, -turn(own.Primary), -turn(other.Primary))
		w.left = max(w.left, turn(own.Secondary), turn(other.Secondary))
		u := c.Unit[stem]
		normal := geometry.Point{X: -u.Y, Y: u.X}
		w.forms = [2]geometry.Point{u.Add(normal.Scale(cotangent(c, w.right))), u.Sub(normal.Scale(cotangent(c, w.left)))}
	}
}

func cotangent(c *plane.Compass, turn int) float64 {
	if turn == 0 {
		return 1 / wedgeTilt
	}
	return c.Unit[turn].X / c.Unit[turn].Y
}

// wedgeReach returns the reach that the wedges leave to h, negative if none.
func (g *HalfTreeGenerator) wedgeReach(h *halfTree) float64 {
	w := &g.kinds[h.kind].wedges
	left, right := int64(-1), int64(-1)
	// Starting a little way back lets a stem have no length.
	start := h.root.Sub(g.compass.Unit[g.kinds[h.kind].stem].Scale(g.Tolerance))
	for t, allowed := range g.allowancesOf(h) {
		v, limit := g.Points[t].Sub(start), rank(allowed-h.excess-float64(g.Tolerance/2))
		right = max(right, min(limit, rank(w[0].forms[0].Dot(v)), rank(w[0].forms[1].Dot(v))))
		left = max(left, min(limit, rank(w[1].forms[0].Dot(v)), rank(w[1].forms[1].Dot(v))))
	}
	if reach := min(left, right); reach >= 0 {
		return unrank(reach) + g.Tolerance
	}
	return -1
}

// fan finds the reach of all stems of one terminal in one pass over the others.
type fan struct {
	*plane.Compass
	sharpest int // the most directions by which a path turns
	cot      [maxTurn + 1]float64
	// nearlyAhead is how far round the unit circle, in sides, a point can be
	// from a corner and still be nearer to it than the centre is.
	nearlyAhead float64
	tolerance   float64
	stems       []stemBounds
}

// stemBounds holds lengths by their ranks.
type stemBounds struct {
	lune int64
	// The reach that the terminals on one side give, by the turn of the cone's
	// side. At 0 it is for those straight ahead.
	right, left [maxTurn + 1]int64
}

func newFan(c *plane.Compass) fan {
	f := fan{Compass: c, sharpest: int(c.Lambda) - (c.Count-1)/3, stems: make([]stemBounds, c.Count)}
	for turn := range f.sharpest + 1 {
		f.cot[turn] = cotangent(c, turn)
	}
	// Bisection stops short of the rim, where a lune holds no terminal.
	const margin = 1e-6
	for step := float64(c.Lambda) / 2; step > margin; step /= 2 {
		side, share := math.Modf(f.nearlyAhead + step)
		p := c.Unit[int(side)].Scale(1 - share).Add(c.Unit[int(side)+1].Scale(share))
		if c.Lambda.Distance(c.Unit[0], p) < 1-margin {
			f.nearlyAhead += step
		}
	}
	return f
}

func (f *fan) reset(tolerance float64) {
	f.tolerance = tolerance
	for i := range f.stems {
		f.stems[i] = stemBounds{lune: math.MaxInt64}
	}
}

// add notes the wedges that a terminal at v can fill, and its lunes.
func (f *fan) add(v geometry.Point, allowed float64) {
	// v lies between direction k and the next. Unlike Lambda.Split, this finds k
	// with no branch to mispredict.
	lower := int(scratch.Bit(v.Y < 0) | scratch.Bit(v.Y == 0)&scratch.Bit(v.X < 0))
	k, upright := lower*int(f.Lambda), v.Scale(float64(1-2*lower))
	for _, u := range f.Unit[1:f.Lambda] {
		k += int(scratch.Bit(u.Cross(upright) >= 0))
	}
	past, short := f.Unit[k].Cross(v), v.Cross(f.Unit[f.Wrap(k+1)])
	distance, share := (past+short)/f.Unit[1].Y, past/(past+short)
	for gap := range f.sharpest {
		before, after := f.Wrap(k-gap), f.Wrap(k+1+gap)
		f.fill(&f.stems[before].left, gap, f.Unit[before].Dot(v), f.Unit[before].Cross(v), allowed)
		f.fill(&f.stems[after].right, gap, f.Unit[after].Dot(v), v.Cross(f.Unit[after]), allowed)
		if float64(gap)+share < f.nearlyAhead {
			f.stems[before].lune = min(f.stems[before].lune, rank(distance))
		}
		if float64(gap+1)-share < f.nearlyAhead {
			f.stems[after].lune = min(f.stems[after].lune, rank(distance))
		}
	}
	// A terminal on a stem's line, to within rounding, is on both of its sides.
	if math.Abs(past) <= f.tolerance || math.Abs(short) <= f.tolerance {
		ahead := &f.stems[f.Wrap(k+int(share+0.5))].left[0]
		*ahead = max(*ahead, min(rank(allowed), rank(distance)))
	}
}

func (f *fan) fill(side *[maxTurn + 1]int64, gap int, along, across, allowed float64) {
	for turn := gap + 1; turn <= f.sharpest; turn++ {
		side[turn] = max(side[turn], min(rank(allowed), rank(along-float64(across*f.cot[turn]))))
	}
}

// reach returns the reach of a stem of the kind, negative if none.
func (f *fan) reach(k *kind) float64 {
	stem, w := &f.stems[k.stem], &k.wedges
	right, left := max(stem.right[w[0].right], stem.left[w[0].left]), max(stem.right[w[1].right], stem.left[w[1].left])
	if reach := unrank(min(stem.lune, max(stem.left[0], min(right, left)))); reach > f.tolerance {
		return reach + f.tolerance
	}
	return -1
}

// rank maps lengths to whole numbers, whose min and max are fast and need no
// branch. It keeps the order of positive lengths, and negative ones negative.
func rank(length float64) int64 { return int64(math.Float64bits(length)) }

func unrank(r int64) float64 { return math.Float64frombits(uint64(r)) }
