package bound

import (
	"cmp"
	"context"
	"image"
	"iter"
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

const (
	// Nets of up to smallNetPins get a shortest tree in microseconds. The larger
	// ones share steinerWork, a few seconds' worth, by their pins.
	smallNetPins = 9
	steinerWork  = steiner.Budget(10_000_000_000)
	// Above maxExactPins, a proof of the shortest tree is not to be expected.
	maxExactPins = 1000
	// lengthTolerance covers that of [steiner.Tree.Optimal].
	lengthTolerance = 2e-9
)

// floorFinder bounds a net's cost from its pins alone, on one goroutine.
type floorFinder struct {
	*grid
	solver     *steiner.Solver
	workPerPin steiner.Budget
	places     []place
	points     []geometry.Point
}

// floor returns a lower bound on the cost of a net that needs wire.
func (f *floorFinder) floor(ctx context.Context, ps pins) int64 {
	// The net spans at least from the least of its pins' upper ends to the greatest
	// of their lower ends.
	from, to := f.die().Max, image.Point{}
	f.points = f.points[:0]
	for _, places := range ps {
		box := boxOf(places)
		from = image.Pt(min(from.X, box.Max.X-1), min(from.Y, box.Max.Y-1))
		to = image.Pt(max(to.X, box.Min.X), max(to.Y, box.Min.Y))
		if box.Dx() == 1 && box.Dy() == 1 {
			f.points = append(f.points, geometry.Point{X: float64(int64(box.Min.X) * f.stepCost[0]), Y: float64(int64(box.Min.Y) * f.stepCost[1])})
		}
	}
	wire := int64(max(to.X-from.X, 0))*f.stepCost[0] + int64(max(to.Y-from.Y, 0))*f.stepCost[1]
	if len(f.points) > 3 {
		wire = max(wire, int64(math.Ceil(f.steinerLength(ctx)*(1-lengthTolerance))))
	}
	return wire + f.viaCost*int64(f.leastVias(ps, to.X > from.X && to.Y > from.Y))
}

// steinerLength returns a lower bound on the length of a tree on f.points. They
// are finite, so the solver has no error to return.
func (f *floorFinder) steinerLength(ctx context.Context) float64 {
	if len(f.points) <= maxExactPins {
		t, _ := f.solver.Tree(ctx, f.points)
		if !t.Optimal {
			t, _ = f.solver.Exact(ctx, f.points, f.workPerPin*steiner.Budget(len(f.points)))
		}
		if t.Optimal {
			return t.Length
		}
	}
	// Hwang, 1976: a rectilinear Steiner tree is at least 2/3 of the spanning tree.
	t, _ := steiner.SpanningTree(geometry.Lambda(2), f.points)
	return t.Length * 2 / 3
}

// leastVias counts the stacks that join the pins with one place in a tile to each
// other and to a layer with wires. A net that bends needs one unless a layer runs both ways.
func (f *floorFinder) leastVias(ps pins, bends bool) (vias int) {
	f.places = f.places[:0]
	for _, places := range ps {
		if len(places) == 1 {
			f.places = append(f.places, places[0])
		}
	}
	for low, high := range stacks(f.places) {
		toWires := f.layers
		for layer, takes := range f.takes {
			if takes[0] || takes[1] {
				toWires = min(toWires, max(low-layer, layer-high, 0))
			}
		}
		vias += high - low + toWires
	}
	if bends && !slices.Contains(f.takes, [2]bool{true, true}) {
		return max(vias, 1)
	}
	return vias
}

func byTile(a, b place) int { return cmp.Or(cmp.Compare(a.Y, b.Y), cmp.Compare(a.X, b.X)) }

// stacks sorts the places, and yields the lowest and highest layer in each tile.
func stacks(places []place) iter.Seq2[int, int] {
	return func(yield func(low, high int) bool) {
		slices.SortFunc(places, byTile)
		low, high := math.MaxInt, 0
		for i, p := range places {
			low, high = min(low, p.layer), max(high, p.layer)
			if i+1 < len(places) && places[i+1].Point == p.Point {
				continue
			}
			if !yield(low, high) {
				return
			}
			low, high = math.MaxInt, 0
		}
	}
}
