package place

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/geometry"
	"lambdaroute/internal/parallel"
	"lambdaroute/internal/portable"
)

const (
	// rounds of solving and spreading. More shorten wires by little.
	rounds = 150
	// The pull of a cell's spread position, in two-pin nets, grows evenly in
	// ratio from firstPull, where the netlist can still unfold, to lastPull,
	// where the cells hardly overlap.
	firstPull, lastPull = 0.002, 1.0
	// solverSteps is enough because each solve starts from the last.
	solverSteps = 15
	// shortestSpring, in mean cell sides, keeps the linearised weights finite.
	shortestSpring = 2
	// padRounds is how often sliding pads follow their neighbours.
	padRounds = 5
)

// scatter starts the movable cells at pseudo-random positions. Without it a
// circuit with no pads would collapse into a point and never unfold.
func (p *placer) scatter() {
	random := rand.New(rand.NewPCG(1, 1))
	for _, i := range slices.Concat(p.blocks, p.standard) {
		p.Cells[i].Corner = p.core.Min.Add(geometry.Point{X: float64(random.Float64() * p.core.Width()), Y: float64(random.Float64() * p.core.Height())})
	}
}

// placeRoughly spreads cells over the free rows with short wires and little
// overlap.
func (p *placer) placeRoughly(ctx context.Context, cells []int, free []netlist.Row, density float64) error {
	if len(free) == 0 {
		return nil
	}
	spreader := p.newSpreader(cells, free, density)
	unknown := slices.Repeat([]int32{-1}, len(p.Cells))
	for u, i := range cells {
		unknown[i] = int32(u)
	}
	shortest := shortestSpring * math.Sqrt(sum(spreader.area)/float64(len(cells)))
	var systems [2]*system
	for a := range axis(2) {
		systems[a] = newSystem(p.Design, a, cells, unknown, shortest)
	}
	solved := [2][]float64{systems[xAxis].at, systems[yAxis].at}
	for round := range rounds {
		if err := ctx.Err(); err != nil {
			return err
		}
		anchors := spreader.spread(solved)
		p.moveCentres(cells, anchors)
		if round%padRounds == padRounds-1 {
			p.drawPadsToNeighbours()
		}
		pull := firstPull * portable.Pow(lastPull/firstPull, float64(round)/float64(rounds-1))
		parallel.For(0, len(systems), func(_, a int) {
			systems[a].build(anchors[a], pull)
			systems[a].solve()
		})
	}
	p.moveCentres(cells, spreader.spread(solved))
	return nil
}

func (p *placer) moveCentres(cells []int, to [2][]float64) {
	for u, i := range cells {
		p.Cells[i].Corner = geometry.Point{X: to[xAxis][u], Y: to[yAxis][u]}.Sub(p.Cells[i].Size.Scale(0.5))
	}
}

// system is the set of springs along one axis, whose rest state is sought.
type system struct {
	design *netlist.Design
	axis   axis
	// unknown maps a cell to its place in the vectors below, or to −1.
	unknown  []int32
	shortest float64
	springs  []spring
	// at has the cells' centres, force the net force on each, and stiffness the
	// sum of its springs' weights.
	at, force, stiffness []float64
	step, scaled, change []float64
}

type spring struct {
	a, b   int32
	weight float64
}

func newSystem(d *netlist.Design, a axis, cells []int, unknown []int32, shortest float64) *system {
	s := &system{design: d, axis: a, unknown: unknown, shortest: shortest}
	for _, vector := range []*[]float64{&s.at, &s.force, &s.stiffness, &s.step, &s.scaled, &s.change} {
		*vector = make([]float64, len(cells))
	}
	for u, i := range cells {
		s.at[u] = a.of(d.Cells[i].Centre())
	}
	return s
}

// build ties every cell to its anchor, and every pin to its net's two outermost
// pins, with weights that make the energy equal the half perimeter (the
// bound-to-bound model of Spindler, Schlichtmann and Johannes, 2008).
func (s *system) build(anchors []float64, pull float64) {
	s.springs = s.springs[:0]
	// One weight for all anchors keeps the cells' order while they are bunched.
	weight := pull / max(manhattan(anchors, s.at)/float64(len(anchors)), s.shortest)
	for u, anchor := range anchors {
		s.stiffness[u], s.force[u] = weight, weight*(anchor-s.at[u])
	}
	var at []float64
	for _, net := range s.design.Nets {
		if len(net.Pins) < 2 {
			continue
		}
		at = at[:0]
		for _, pin := range net.Pins {
			if u := s.unknown[pin.Cell]; u >= 0 {
				at = append(at, s.at[u]+s.axis.of(pin.Offset))
			} else {
				at = append(at, s.axis.of(s.design.At(pin)))
			}
		}
		low, high := floats.MinIdx(at), floats.MaxIdx(at)
		share := 1 / float64(len(at)-1)
		for k, pin := range net.Pins {
			if k != low {
				s.tie(pin.Cell, net.Pins[low].Cell, at[low]-at[k], share)
			}
			if k != low && k != high {
				s.tie(pin.Cell, net.Pins[high].Cell, at[high]-at[k], share)
			}
		}
	}
}

// tie adds a spring between pins of two cells, the second gap beyond the first.
func (s *system) tie(first, second int, gap, share float64) {
	if first == second {
		return
	}
	a, b := s.unknown[first], s.unknown[second]
	weight := share / max(math.Abs(gap), s.shortest)
	if a >= 0 {
		s.stiffness[a] += weight
		s.force[a] += float64(weight * gap)
	}
	if b >= 0 {
		s.stiffness[b] += weight
		s.force[b] -= float64(weight * gap)
	}
	if a >= 0 && b >= 0 {
		s.springs = append(s.springs, spring{a, b, weight})
	}
}

// solve moves the cells towards rest by conjugate gradients, preconditioned
// with the diagonal.
func (s *system) solve() {
	floats.DivTo(s.step, s.force, s.stiffness)
	residue := dot(s.force, s.step)
	for range solverSteps {
		floats.MulTo(s.change, s.stiffness, s.step)
		for _, spring := range s.springs {
			s.change[spring.a] -= float64(spring.weight * s.step[spring.b])
			s.change[spring.b] -= float64(spring.weight * s.step[spring.a])
		}
		curvature := dot(s.step, s.change)
		if !(curvature > 0 && residue > 0) {
			return
		}
		addScaled(s.at, s.at, residue/curvature, s.step)
		addScaled(s.force, s.force, -residue/curvature, s.change)
		floats.DivTo(s.scaled, s.force, s.stiffness)
		before := residue
		residue = dot(s.force, s.scaled)
		addScaled(s.step, s.scaled, residue/before, s.step)
	}
}
