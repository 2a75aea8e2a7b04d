package router

import (
	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/router/internal/layers"
)

// recount takes wirelength and demand from the routes themselves, so that no
// reported figure rests on a stage's running totals.
func (r *run) recount(m *congestion.Map) {
	clear(m.Demand)
	meter := congestion.NewMeter(m)
	for net, route := range r.routes {
		meter.Add(route, r.Circuit.Nets[net].Width, 1)
	}
	r.current, r.Wirelength = m, r.measureLength()
}

func (r *run) measureLength() float64 {
	var total lengthSum
	for _, route := range r.routes {
		length := 0.0
		for _, w := range route {
			length += r.Map.Stretch(w.To.Sub(w.From)).Norm()
		}
		total.add(length)
	}
	return r.frame.length(total.tiles)
}

func (r *run) countVias() (vias int) {
	type tally struct {
		counter layers.ViaCounter
		pins    []circuit.Pin
		vias    int
	}
	tallies := perWorker(r, func() *tally { return new(tally) })
	r.team.For(len(r.routes), func(worker, net int) {
		if t := tallies[worker]; len(r.routes[net]) > 0 {
			t.pins = r.appendReachedPins(t.pins[:0], net)
			t.vias += t.counter.Count(r.routes[net], t.pins)
		}
	})
	for _, t := range tallies {
		vias += t.vias
	}
	return vias
}

func (r *run) countBlockedCrossings() (crossings int) {
	if len(r.Circuit.Adjustments) == 0 {
		return 0
	}
	var sides []int32
	for _, route := range r.routes {
		for _, w := range route {
			sides = r.Map.AppendSides(sides[:0], w.From, w.To)
			for _, side := range sides {
				if r.Map.Blocked(int(side)) {
					crossings++
				}
			}
		}
	}
	return crossings
}
