package router

import (
	"context"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/patternroute"
	"lambdaroute/router/internal/layers"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/negotiate"
)

func (r *run) problemOn(m *congestion.Map) negotiate.Problem {
	return negotiate.Problem{
		Map: m, ViaCost: r.ViaCost, Team: r.team, Seed: r.options.Seed, Hopeless: r.hopeless,
		AppendPins: r.appendPins, Width: func(net int) int { return r.Circuit.Nets[net].Width },
	}
}

// negotiate removes overflow in the plane. A stack with one layer per
// orientation is its own plane.
func (r *run) negotiate(ctx context.Context) {
	if ctx.Err() != nil {
		return
	}
	problem := r.problemOn(r.Map)
	if !maze.IsPlanar(r.Map) {
		problem.Map, problem.AppendPins = r.planar, r.planarPins()
	}
	problem.NewProposer = func() negotiate.Proposer {
		patterns := r.newPatternRouter(problem.Map, false)
		return func(route circuit.Route, net int, _ circuit.Route, _ []circuit.Pin, costs []int32) circuit.Route {
			return patterns.Embed(route, &r.nets[net].shape.plan, r.nets[net].origin(), costs)
		}
	}
	session := negotiate.New(problem, len(r.nets))
	session.Load(r.routes, r.ViaCost == 0)
	session.Run(ctx, r.planarSchedule(), r.recordRound)
	// Pooled tracks misjudge a wide net, which may yet fit on a wider layer.
	r.hopeless = session.Stalled() && !slices.ContainsFunc(r.Circuit.Nets, func(n circuit.Net) bool { return r.isWide(&n) })
	for _, s := range r.shapes {
		s.plan = patternroute.Plan{}
	}
	session.Finish(r.routes)
	r.recount(problem.Map)
}

func (r *run) isWide(n *circuit.Net) bool {
	return slices.ContainsFunc(r.planar.Layers, func(l congestion.Layer) bool { return l.Use(n.Width) > l.Use(0) })
}

// planarPins puts each pin on the orientation of the nearest open layer, which
// is the one that its wire can take with the fewest vias.
func (r *run) planarPins() func([]circuit.Pin, int) []circuit.Pin {
	stack := r.Map.Layers
	planarLayer := make([]int, len(stack))
	for i := range stack {
		for away := 0; planarLayer[i] == 0; away++ {
			for _, near := range [2]int{i - away, i + away} {
				if near >= 0 && near < len(stack) && len(stack[near].Orientations) > 0 {
					planarLayer[i] = stack[near].Orientations[0] + 1
				}
			}
		}
	}
	return func(pins []circuit.Pin, net int) []circuit.Pin {
		for _, t := range r.nets[net].terminals {
			pins = append(pins, circuit.Pin{At: t.centre(), Layer: planarLayer[t.layer()-1]})
		}
		return pins
	}
}

// assignLayers puts the planar routes on the stack. Unless the run was to stop
// sooner, it goes on to negotiate there for fewer vias.
func (r *run) assignLayers(ctx context.Context) {
	if r.current == r.Map {
		return
	}
	if !maze.IsPlanar(r.Map) {
		problem := r.problemOn(r.Map)
		problem.NewProposer = func() negotiate.Proposer {
			assigner := layers.NewAssigner(r.Map, r.ViaCost)
			return func(route circuit.Route, _ int, current circuit.Route, pins []circuit.Pin, costs []int32) circuit.Route {
				return assigner.Assign(route, current, pins, costs)
			}
		}
		session := negotiate.New(problem, len(r.nets))
		session.Place(r.routes, layers.Prices(r.Map, r.planar))
		if r.lastStage() >= StageLayers {
			session.Run(ctx, r.layerSchedule(), r.recordRound)
		}
		session.Finish(r.routes)
	}
	r.recount(r.Map)
}

func (r *run) recordRound(p negotiate.Progress) {
	r.Rounds = append(r.Rounds, Round{Stage: r.stage, Wirelength: r.frame.length(p.Length), TotalOverflow: p.Overflow})
	r.emit(Event{Done: p.Done, Total: p.Total, Overflow: &p.Overflow})
}

func (r *run) liquefy(context.Context) {
	liquefier := layers.NewLiquefier(r.Map)
	var pins []circuit.Pin
	for net, route := range r.routes {
		if len(route) > 0 {
			pins = r.appendReachedPins(pins[:0], net)
			r.ViasSaved += liquefier.Liquefy(route, pins, r.Circuit.Nets[net].Width)
		}
	}
}
