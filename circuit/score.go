package circuit

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Scoring is the objective of an ISPD 2024 circuit. It takes the place of the
// least overflow, and of the layers' whole capacities.
type Scoring struct {
	// WireCost is per unit of Steps, and ViaCost per layer step.
	WireCost, ViaCost float64
	// Steps[East][x] is the length from column x to the next, and
	// Steps[North][y] that from row y. The grid's tiles have the median of each.
	Steps [2][]int
	// Layers[0] belongs to layer 1.
	Layers []ScoredLayer
}

// ScoredLayer is a layer's part in a [Scoring].
type ScoredLayer struct {
	// Weight multiplies the congestion cost of each side.
	Weight float64
	// Tracks is by tile, at y·Columns + x: the capacity of the side by which the
	// layer's wires leave it. Entries that name no side are scored all the same.
	// A closed layer needs none.
	Tracks []float64
}

// Score is the cost of a routing under a [Scoring].
type Score struct{ Wire, Via, Overflow float64 }

// Total returns the figure by which the contest ranks a routing.
func (s Score) Total() float64 { return s.Wire + s.Via + s.Overflow }

func (s *Scoring) validate(c *Circuit) error {
	isCost := func(x float64) bool { return x >= 0 && x < math.Inf(1) }
	if !isCost(s.WireCost) || !isCost(s.ViaCost) {
		return fmt.Errorf("wires cost %v and vias %v: use finite numbers of 0 or more", s.WireCost, s.ViaCost)
	}
	if len(s.Steps[East]) != c.Grid.Columns-1 || len(s.Steps[North]) != c.Grid.Rows-1 || len(s.Layers) != len(c.Layers) {
		return errors.New("the scoring does not fit the circuit: give it a step between any two columns or rows, and every layer")
	}
	if slices.ContainsFunc(slices.Concat(s.Steps[:]...), func(step int) bool { return step < 0 }) {
		return errors.New("the scoring has a negative step: use lengths of 0 or more")
	}
	for i, l := range s.Layers {
		switch direction := c.Layers[i].Direction; {
		case direction == Closed:
		case direction == BothWays || len(l.Tracks) != c.Grid.Columns*c.Grid.Rows:
			return fmt.Errorf("scored layer %d has %d capacities: give it one direction, and a capacity for each tile", i+1, len(l.Tracks))
		case !isCost(l.Weight) || slices.ContainsFunc(l.Tracks, func(t float64) bool { return !(t >= 0 && t <= MaxCapacity) }):
			return fmt.Errorf("scored layer %d is out of range: use a finite weight of 0 or more, and capacities from 0 to %d", i+1, MaxCapacity)
		}
	}
	return nil
}
