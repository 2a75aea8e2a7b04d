package router

import (
	"cmp"
	"slices"

	"lambdaroute/circuit"
)

// standing is the figures by which routings are ranked, the weightiest first.
type standing struct {
	blocked, overflow, maxOverflow int
	objective                      float64
}

func (s *standing) beats(other *standing) bool {
	return cmp.Or(
		cmp.Compare(s.blocked, other.blocked), cmp.Compare(s.overflow, other.overflow),
		cmp.Compare(s.maxOverflow, other.maxOverflow), cmp.Compare(s.objective, other.objective)) < 0
}

// standing returns that of the routes that have just been counted.
func (r *run) standing() *standing {
	if r.score(); r.Score != nil {
		return &standing{objective: r.Score.Total()}
	}
	return &standing{r.BlockedCrossings, r.overflow, r.Map.Usage().MaxOverflow, r.objective()}
}

// countStart makes the given routes the run's, and counts them.
func (r *run) countStart() {
	r.routes = make([]circuit.Route, len(r.places))
	r.team.For(len(r.nets), func(_, net int) {
		route := slices.Clone(r.options.From.Routes[r.nets[net].index])
		for i := range route {
			route[i] = r.frame.wireToTiles(route[i])
		}
		r.routes[r.nets[net].index] = slices.DeleteFunc(route, func(w circuit.Wire) bool { return w.From == w.To })
	})
	r.recount(r.audit)
}

// judgeStart notes the standing of a complete routing to start from, if this run could hand it out.
func (r *run) judgeStart() {
	if r.countStart(); r.fault == nil {
		r.start.standing = r.standing()
	}
	r.routes, r.fault = nil, nil
	r.team.For(r.store.Blocks(), func(_, block int) { r.store.ClearDemand(block) })
}

// findChanged notes the nets whose trees are no longer those that were taken over.
func (r *run) findChanged() {
	if s := r.start; s != nil {
		r.team.For(len(r.trees), func(_, net int) { s.isKept[net] = s.isKept[net] && slices.Equal(r.trees[net], s.trees[net]) })
	}
}

// settleWithStart goes back to the given routing if that is better. The search cannot promise
// as much: it counts reserved tracks too, and does not keep liquid wires.
func (r *run) settleWithStart() {
	if r.start == nil || r.start.standing == nil || !r.start.standing.beats(r.standing()) {
		return
	}
	r.countStart()
	r.ViasSaved, r.start.isKept = 0, slices.Repeat([]bool{true}, len(r.nets))
	last := &r.Stages[len(r.Stages)-1]
	last.Wirelength, last.TotalOverflow = r.Wirelength, r.overflow
}

// handOutKept counts the kept nets. It gives each its wires in the given order and to the last digit,
// unless some of them have been joined into one.
func (r *run) handOutKept() {
	for net := 0; r.start != nil && net < len(r.routes); net++ {
		given, place := r.options.From.Routes[net], r.places[net]
		isKept := len(given) == 0 && len(r.Circuit.Nets[net].Pins) > 1
		if place > 0 {
			// A liquid wire is taken off its layer at the start, and mostly comes back.
			isKept = r.start.isKept[place-1] || len(given) > 0 && haveSameWires(given, r.routes[net])
		}
		if isKept {
			if r.KeptNets++; len(given) == len(r.routes[net]) {
				r.routes[net] = given
			}
		}
	}
}

func haveSameWires(a, b circuit.Route) bool {
	return len(a) == len(b) && !slices.ContainsFunc(b, func(w circuit.Wire) bool {
		return !slices.Contains(a, w) && !slices.Contains(a, circuit.Wire{From: w.To, To: w.From, Layer: w.Layer})
	})
}
