package router

import (
	"context"
	"fmt"
	"math"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/geometry"
	"lambdaroute/router/internal/bound"
)

// Bound says how far a routing can be from the best possible.
type Bound struct {
	// Applies is false where no bound is proved. The figures are then 0.
	Applies bool
	// Value is in the circuit's unit of length. No routing without overflow, on the
	// same stack, has a lower Wirelength + ViaCost × Vias, the via cost being in tiles.
	Value float64
	// GapPercent is how far the routing is above Value, in percent of Value.
	GapPercent float64
	// Statement says in one line, for the user, what is and is not proved.
	Statement string
}

// lengthRounding covers the rounding of a reported length to 12 digits, by which a
// bound that meets it could seem to lie above it.
const lengthRounding = 1e-11

// ProveBound proves a lower bound for a result of [Route]; docs/bound.md says how.
// Of the options it takes only Threads, which has no bearing on the bound. It does a
// bounded amount of searching, up to about a minute's worth. If the context ends
// first, it returns that error.
func ProveBound(ctx context.Context, r *Result, o Options) (Bound, error) {
	if err := o.Validate(); err != nil {
		return Bound{}, err
	}
	if reason := whyNoBound(r); reason != "" {
		return Bound{Statement: "no lower bound is proved: " + reason}, nil
	}
	tiles, err := bound.Prove(ctx, boundProblem(r, o.Threads))
	if err != nil {
		return Bound{}, err
	}
	unit, perTile := r.Circuit.LengthUnit(), r.frame.unitsPerTile
	objective := r.Objective
	b := Bound{Applies: true, Value: float64(tiles * perTile)}
	if math.Abs(objective-b.Value) <= lengthRounding*objective {
		b.Value = objective
	}
	if b.Value > 0 {
		b.GapPercent = 100 * (objective - b.Value) / b.Value
	}
	what := "wirelength"
	if r.ViaCost > 0 {
		what = "wirelength plus via cost"
	}
	b.Statement = fmt.Sprintf("proved: every routing without overflow has a %s of at least %.12g %v; this one is %.3f%% above that",
		what, math.Floor(b.Value*1000)/1000, unit, b.GapPercent)
	return b, nil
}

func whyNoBound(r *Result) string {
	const steinerOnly = "; the shortest Steiner trees still bound the wirelength, but ignore capacity"
	switch a := r.Routing.Architecture; {
	case r.Map.Lambda != 2:
		return fmt.Sprintf("the proof needs λ = 2, where wires keep to the grid, and λ is %d", r.Map.Lambda) + steinerOnly
	case a.Pins == circuit.Exact:
		return "the proof needs pins at centres, where wires keep to the grid"
	case a.Liquid:
		return "the proof does not cover liquid wires" + steinerOnly
	case r.Circuit.Scoring != nil:
		return "the ISPD 2024 score puts a price on overflow, which the proof does not cover" + steinerOnly
	case len(r.Routing.Routes) != len(r.Circuit.Nets):
		return "the run stopped before there were routes" + steinerOnly
	case r.Map.Usage().TotalOverflow > 0:
		return "overflow remains, and the proof compares only routings without any" + steinerOnly
	}
	return ""
}

func boundProblem(r *Result, threads int) *bound.Problem {
	m := r.Map
	step := m.Stretch(geometry.Point{X: 1, Y: 1})
	p := &bound.Problem{
		Circuit: r.Circuit, Routes: r.Routing.Routes, StepCost: [2]float64{step.X, step.Y}, ViaCost: r.ViaCost, Threads: threads,
		Tracks: func(side, layer int) int {
			// The model lets demand pass capacity by 0.01 wires.
			return int(m.Tracks(m.Slot(side, layer))/float64(m.Layers[layer-1].Use(0)) + 0.0101)
		},
		TracksOfWire: func(width int) int { return wholeTracksOfWire(m, width) },
	}
	for i := range m.Layers {
		p.Takes = append(p.Takes, [2]bool{m.Layers[i].Takes(0), m.Layers[i].Takes(1)})
	}
	return p
}

// wholeTracksOfWire rounds down, as does the count of a side's tracks. Wires that
// fit before such rounding also fit after it.
func wholeTracksOfWire(m *congestion.Map, width int) int {
	tracks := math.MaxInt
	for i := range m.Layers {
		if l := &m.Layers[i]; len(l.Orientations) > 0 {
			tracks = min(tracks, l.Use(width)/l.Use(0))
		}
	}
	return tracks
}
