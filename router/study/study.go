// Package study measures what flexibility buys, in two experiments on any
// circuit. docs/studies.md explains them and holds their results.
package study

import (
	"context"
	"errors"
	"fmt"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/router"
)

// route is router.Route, for which an interrupted run is an error: its figures
// could not be compared with others.
func route(ctx context.Context, c *circuit.Circuit, o router.Options) (*router.Result, error) {
	if o.StopAfter != router.AllStages && o.StopAfter < router.StagePattern {
		return nil, errors.New("a study needs routes: stop after pattern or a later stage")
	}
	result, err := router.Route(ctx, c, o)
	if err != nil {
		return nil, err
	}
	if result.Estimate == nil && ctx.Err() == nil {
		return nil, fmt.Errorf("the time limit of %v ended a run before its estimate: allow more time", o.TimeLimit)
	}
	return result, ctx.Err()
}

// load is a routing's demand and capacity in wires, with the layers of each
// orientation pooled. It is indexed by the slots of planar.
type load struct {
	planar *congestion.Map
	// wires counts a wide wire as several. At λ > 2 it has fractions.
	wires  []float64
	tracks []int
}

func newLoad(m *congestion.Map) load {
	planar := m.Planar()
	l := load{planar, make([]float64, len(planar.Demand)), make([]int, len(planar.Demand))}
	for i := range m.Layers {
		layer := &m.Layers[i]
		use := float64(layer.Use(0))
		for side, slot := range m.Slots(i + 1) {
			for _, orientation := range layer.Orientations {
				if pooled := planar.Slot(m.SideIndex(side), orientation+1); pooled >= 0 {
					l.wires[pooled] += m.Load(slot) / use
					l.tracks[pooled] += int(m.Tracks(slot) / use)
				}
			}
		}
	}
	return l
}
