package report

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"time"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/geometry"
	"lambdaroute/internal/parallel"
	"lambdaroute/router"
)

// leastDemand, in wires, is what the estimate's rounding may leave on a side.
const leastDemand = 0.01

// Run is one routing, or estimate, of one circuit.
type Run struct {
	*router.Result
	Summary *Summary
}

// NewRun sums up a result, given the time that reading and routing took.
func NewRun(r *router.Result, o router.Options, reading, routing time.Duration) Run {
	c, usage := r.Circuit, r.Map.Usage()
	s := &Summary{
		Format: summaryFormat, Version: summaryVersion,
		Circuit: c.Name, InputFormat: c.Format.String(), Columns: c.Grid.Columns, Rows: c.Grid.Rows,
		Lambda: r.Map.Lambda, Outcome: r.Outcome.String(), outcome: r.Outcome,
		Settings: Settings{
			Effort: o.Effort.String(), StopAfter: o.StopAfter.String(), Order: o.Order.String(),
			Estimate: o.Estimator.String(), Pattern: o.Pattern.String(), Liquid: o.Architecture.Liquid,
			ViaCost: r.ViaCost, CapacityScale: o.Architecture.CapacityScale, Seed: o.Seed,
			Model: o.Architecture.Model.String(), Pins: o.Architecture.Pins.String(), Turn: turnsOf(r),
		},
		Nets: r.Nets, LocalNets: r.LocalNets, SinglePinNets: r.SinglePinNets, PowerNets: c.PowerNets, MergedPins: r.MergedPins,
		LengthUnit: c.LengthUnit().String(), DemandUnit: demandUnit(c, r.Routing.Architecture),
		SteinerLength: figure(r.SteinerLength), ProvedLength: r.ProvedLength, UnprovedNets: r.UnprovedNets,
		MeanFlexibility: figure(r.MeanFlexibility), TotalCapacity: usage.Capacity,
		Seconds: seconds(reading + routing), ReadSeconds: seconds(reading),
		choosesPins:   slices.ContainsFunc(c.Nets, func(n circuit.Net) bool { return len(n.Alternatives)+len(n.Shapes) > 0 }),
		replacesStack: hasOwnStack(c) && r.Map.Lambda > 2 && len(r.Routing.Architecture.Turns) == 0,
		HotSpots:      []SideSummary{}, Warnings: append(append([]string{}, c.Warnings...), StackWarnings(c, o.Architecture)...),
		hasUnevenSteps: hasUnevenSteps(c), tileLength: tileLength(c), wireSize: wireSize(r, 1),
	}
	if o.From != nil {
		s.KeptNets = &r.KeptNets
	}
	s.addStages(r.Stages)
	s.addLayers(r)
	s.addProofs(r)
	if short := r.Shortage; short != nil {
		s.Shortage = &ShortageSummary{float64(180*short.Orientation) / float64(s.Lambda), short.CapacityScale}
	}
	if o.StopAfter == router.AllStages || o.StopAfter >= router.StagePattern {
		s.addRouting(r, usage)
	}
	return Run{r, s}
}

// Failed returns the summary of a circuit that could not be read or routed.
func Failed(name string, lambda geometry.Lambda, err error) *Summary {
	return &Summary{Format: summaryFormat, Version: summaryVersion, Circuit: name, Lambda: lambda, Error: err.Error(), skipped: errors.Is(err, router.ErrTooFewLayers)}
}

// HasFailed reports whether the run went wrong. A λ that the stack is too low for has not.
func (s *Summary) HasFailed() bool { return s.Error != "" && !s.skipped }

// tileLength returns that of a tile, in the circuit's unit.
func tileLength(c *circuit.Circuit) float64 {
	if c.LengthUnit() == circuit.Tiles {
		return 1
	}
	return (c.Grid.TileWidth + c.Grid.TileHeight) / 2 / cmp.Or(c.CoordinatesPerMicron, 1)
}

// demandUnit names the unit of capacity, demand and overflow.
func demandUnit(c *circuit.Circuit, a circuit.Architecture) string {
	if (c.Format == circuit.ISPD2008 || HasRouteFile(c)) && a.IsNative() {
		return "capacity units"
	}
	return "wires"
}

// hasContestLength reports whether the contests could score such a routing.
func hasContestLength(c *circuit.Circuit, a circuit.Architecture) bool {
	return a.IsNative() && !a.Liquid && a.Pins == circuit.Centres && (c.LengthUnit() == circuit.Tiles || HasRouteFile(c))
}

// sidesCrossed returns the contests' length of the wires of a routing at λ = 2.
func sidesCrossed(g *circuit.Grid, routes []circuit.Route) (count int) {
	const chunk = 1 << 14
	counts := make([]int, len(routes)/chunk+1)
	parallel.For(len(counts), len(counts), func(_, i int) {
		sum := 0
		for _, route := range routes[i*chunk : min((i+1)*chunk, len(routes))] {
			for _, wire := range route {
				a, b := g.TileAt(wire.From), g.TileAt(wire.To)
				sum += max(a.X-b.X, b.X-a.X) + max(a.Y-b.Y, b.Y-a.Y)
			}
		}
		counts[i] = sum
	})
	for _, sum := range counts {
		count += sum
	}
	return count
}

func seconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1e6 }

func (s *Summary) addStages(stages []router.StageResult) {
	s.Stages = make([]StageSummary, len(stages))
	for i, stage := range stages {
		s.Stages[i] = StageSummary{Name: stage.Stage.String(), Seconds: seconds(stage.Duration)}
		if stage.Routed {
			s.Stages[i].Wirelength, s.Stages[i].TotalOverflow = &stage.Wirelength, &stage.TotalOverflow
		}
	}
}

func (s *Summary) addLayers(r *router.Result) {
	if r.Estimate != nil {
		s.Expected = &Expected{Length: r.EstimatedLength}
	}
	for i, layer := range r.Map.Layers {
		u := r.Map.LayerUsage(i + 1)
		l := LayerSummary{
			Layer: i + 1, Name: layer.Name, Degrees: []float64{},
			Capacity: u.Capacity, Demand: u.Demand, TotalOverflow: u.TotalOverflow, MaxOverflow: u.MaxOverflow, PeakUse: u.PeakUse,
			Sides: u.Sides, ReserveUsed: u.ReserveUsed, ReserveSides: u.ReserveSides,
		}
		for _, k := range layer.Orientations {
			l.Degrees = append(l.Degrees, float64(180*k)/float64(s.Lambda))
		}
		if r.Estimate != nil {
			l.Expected = &Expected{}
			wire := wireSize(r, i+1)
			for side, slot := range r.Map.Slots(i + 1) {
				demand := r.Estimate.Demand(r.Map, side, i+1)
				if demand == 0 {
					continue
				}
				capacity := r.Map.Tracks(slot)
				l.Expected.include(demand, capacity, wire)
				s.Expected.include(demand, capacity, wire)
				if capacity == 0 && demand > leastDemand*wire {
					s.closedSides++
				}
			}
		}
		s.Layers = append(s.Layers, l)
	}
}

func (e *Expected) include(demand, capacity, wire float64) {
	e.Demand += demand
	e.TotalOverflow += max(demand-capacity, 0)
	e.MaxOverflow = max(e.MaxOverflow, demand-capacity)
	e.PeakUse = max(e.PeakUse, useOf(demand, capacity, wire))
}

// useOf returns demand over capacity. A side with demand and no capacity is
// full, and as much again for each wire.
func useOf(demand, capacity, wire float64) float64 {
	switch {
	case capacity > 0:
		return demand / capacity
	case demand > leastDemand*wire:
		return 1 + demand/wire
	}
	return 0
}

// wireSize returns the demand of an ordinary wire on a layer.
func wireSize(r *router.Result, layer int) float64 {
	if !r.Routing.Architecture.IsNative() {
		return 1
	}
	return float64(r.Circuit.Layers[layer-1].Width + r.Circuit.Layers[layer-1].Spacing)
}

func (s *Summary) addRouting(r *router.Result, u congestion.Usage) {
	s.Routed = &Routed{
		Wirelength: r.Wirelength, Vias: r.Vias, ViasSaved: r.ViasSaved, BlockedCrossings: r.BlockedCrossings,
		TotalOverflow: u.TotalOverflow, MaxOverflow: u.MaxOverflow, TotalDemand: u.Demand, PeakUse: u.PeakUse,
	}
	s.Objective, s.MetalOverflow = r.Objective, r.MetalOverflow
	if slices.ContainsFunc(r.Circuit.Layers, func(l circuit.Layer) bool { return l.Reserve > 0 }) {
		s.ReserveUsed = &u.ReserveUsed
	}
	if r.SteinerLength != 0 {
		s.AboveSteiner = figure(percentAbove(r.Wirelength, r.SteinerLength))
	}
	if hasContestLength(r.Circuit, r.Routing.Architecture) {
		s.ContestLength = new(int(math.Round(r.Wirelength)) + r.Vias)
		if HasRouteFile(r.Circuit) { // Its wirelength is not in tiles.
			*s.ContestLength = sidesCrossed(&r.Circuit.Grid, r.Routing.Routes) + r.Vias
		}
	}
	s.closedSides = 0 // Those of the estimate no longer matter.
	s.Score, s.Routability = scoreOf(r.Score), routabilityOf(r.Circuit, &r.Routing)
	if u.TotalOverflow > 0 || r.BlockedCrossings > 0 {
		s.addClosedSides(r)
		s.addHotSpots(r)
	}
}

// addClosedSides brings the sides with wires and no capacity into the peaks.
func (s *Summary) addClosedSides(r *router.Result) {
	for i := range s.Layers {
		l, wire := &s.Layers[i], wireSize(r, i+1)
		if l.TotalOverflow == 0 {
			continue
		}
		for _, slot := range r.Map.Slots(l.Layer) {
			if r.Map.Overflow(slot) > 0 && r.Map.Tracks(slot) == 0 {
				s.closedSides++
				l.PeakUse = max(l.PeakUse, useOf(r.Map.Load(slot), 0, wire))
			}
		}
		s.PeakUse = max(s.PeakUse, l.PeakUse)
	}
}

// Summaries returns the summary of each run.
func Summaries(runs []Run) []*Summary {
	summaries := make([]*Summary, len(runs))
	for i, run := range runs {
		summaries[i] = run.Summary
	}
	return summaries
}
