package router

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/negotiate"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// start is what a run makes of Options.From. Its lists are by place in the run's nets.
type start struct {
	// trees are those that were taken over, and nil for the other nets.
	trees []tree.Packed
	// fresh lists those others, and isMending says that there are some, but few.
	fresh     []int32
	isMending bool
	// isKept says that a net's wires are as they were given.
	isKept []bool
	// standing is that of the routing as it was given, or nil unless that is legal and complete.
	standing *standing
	session  *negotiate.Session
}

// ErrBadStart says that Options.From is of another grid, λ, stack or pin model than the run.
var ErrBadStart = errors.New("the run cannot start from this routing")

// fitToStart takes the turns from Options.From where the run was to choose them, and
// returns any reason why it cannot start from that routing.
func (o *Options) fitToStart(c *circuit.Circuit) error {
	if o.From == nil {
		return nil
	}
	ours, theirs := &o.Architecture, o.From.Architecture
	if theirs.Lambda = cmp.Or(theirs.Lambda, 2); o.SameStack && len(ours.Turns) == 0 && ours.Lambda == theirs.Lambda {
		if ours.Lambda > 2 && len(theirs.Turns) == 0 {
			return fmt.Errorf("%w: it is not on the circuit's own stack: leave same-stack out", ErrBadStart)
		}
		ours.Turns, o.SameStack = theirs.Turns, false
		if _, err := ours.Orientations(c); err != nil {
			return fmt.Errorf("%w: its turns do not fit: %w", ErrBadStart, err)
		}
	}
	switch {
	case len(o.From.Routes) != len(c.Nets):
		return fmt.Errorf("%w: it has %d routes for %d nets: give one for each", ErrBadStart, len(o.From.Routes), len(c.Nets))
	case ours.Lambda != theirs.Lambda:
		return fmt.Errorf("%w: its λ is %d, not %d: set lambda to %[2]d", ErrBadStart, theirs.Lambda, ours.Lambda)
	case ours.Pins != theirs.Pins:
		return fmt.Errorf("%w: its pins are %v, not %v: set pins to %[2]v", ErrBadStart, theirs.Pins, ours.Pins)
	}
	wanted, err := ours.Orientations(c)
	given, givenErr := theirs.Orientations(c)
	if err != nil || givenErr == nil && slices.EqualFunc(wanted, given, slices.Equal) {
		return err
	}
	return fmt.Errorf("%w: its layers lie otherwise: set layers, stack, turn and same-stack as they were for it", ErrBadStart)
}

// sparesTrees reports whether the nets that are taken over go without Steiner trees. Those would
// only serve the report, and take as long as all the rest of a quick run.
func (r *run) sparesTrees() bool { return r.start != nil && r.options.Effort == EffortFast }

func (r *run) hasSteinerTree(net int) bool { return !r.sparesTrees() || r.start.trees[net] == nil }

// taker takes routes over on one thread.
type taker struct {
	*run
	builder tree.Builder
	packer  tree.Packer
	pins    tree.Pins
	route   circuit.Route
	tree    tree.Tree
}

// takeOver makes a tree of each given route that joins its net's pins.
func (r *run) takeOver() {
	r.start = &start{trees: make([]tree.Packed, len(r.nets)), isKept: make([]bool, len(r.nets))}
	takers := perWorker(r, func() *taker { return &taker{run: r} })
	r.fault = cmp.Or(inChunks(r, len(r.nets), func(worker, first, end int) (err error) {
		for net := first; net < end && err == nil; net++ {
			err = takers[worker].take(net)
		}
		return err
	})...)
	for net, t := range r.start.trees {
		if t == nil {
			r.start.fresh = append(r.start.fresh, int32(net))
		}
	}
	switch fresh := len(r.start.fresh); {
	case r.fault != nil:
	case fresh == 0:
		r.judgeStart()
	case 2*fresh > len(r.nets):
		r.emit(Event{Warning: fmt.Sprintf("%d of %d nets are routed anew, since the routing to start from does not join their pins: "+
			"is it of another circuit or grid?", fresh, len(r.nets))})
	case float64(fresh) <= tuning.MendingShare*float64(len(r.nets)):
		r.start.isMending = true
		r.tune()
	}
}

func (t *taker) take(net int) error {
	index, s := t.nets[net].index, t.store
	t.route = t.route[:0]
	length, isAsGiven := 0.0, true
	for _, given := range t.options.From.Routes[index] {
		w := given
		if !t.takeIn(&w) || !t.isOnLines(&given, &w) {
			return fmt.Errorf("%w: net %q has a wire from %v to %v on layer %d, which is not on this grid: "+
				"start from a routing of the same grid", ErrBadStart, t.Circuit.Nets[index].Name, given.From, given.To, given.Layer)
		}
		if k := s.Orientation(w.From, w.To); !s.Layers[w.Layer-1].Takes(k) {
			w.Layer, isAsGiven = nearestOf(s.LayersOf(k), w.Layer), false // The search cannot move a liquid wire.
		}
		if !s.Holds(w.From) || !s.Holds(w.To) {
			return nil // The model allows a wire on the die's very border, but the search does not.
		}
		t.route, length = append(t.route, w), length+s.Length(w.From, w.To)
	}
	t.findPins(&t.pins, net)
	var isJoined bool
	if t.tree, isJoined = t.builder.FromAnyRoute(t.tree, t.route, &t.pins); isJoined {
		for i := 1; i < len(t.tree); i++ {
			length -= s.Length(t.tree[t.tree[i].Parent].At, t.tree[i].At)
		}
		t.start.trees[net], t.start.isKept[net] = t.packer.InSlab(nil, t.tree), isAsGiven && math.Abs(length) < resource.Tolerance
	}
	return nil
}

// isOnLines reports whether a wire that has been taken in has a legal angle, or on the grid ran between centres.
func (r *run) isOnLines(given, w *circuit.Wire) bool {
	if r.store.OnGrid() {
		return isOnePoint(w.From, r.frame.toTiles(given.From)) && isOnePoint(w.To, r.frame.toTiles(given.To))
	}
	return r.liesAlong(w, r.store.Orientation(w.From, w.To))
}

func nearestOf(layers []int, to int) int {
	return slices.MinFunc(layers, func(a, b int) int { return cmp.Compare(max(a-to, to-a), max(b-to, to-b)) })
}

// completeStart puts the trees that were taken over on the stack, and gives the other nets their first routes.
func (r *run) completeStart(ctx context.Context) {
	if r.wantsRectilinearTrees() {
		r.planRectilinearTrees(ctx)
	}
	r.trees = slices.Clone(r.start.trees)
	fresh := r.start.fresh
	r.startCosts(r.planar)
	if r.planar != r.store && !r.sparesTrees() {
		r.projectStart()
	}
	embedders := perWorker(r, func() *embedder { return r.newEmbedder(tree.NewGauge(r.costs, r.vias)) })
	r.team.For(len(fresh), func(worker, i int) { embedders[worker].routeFirst(ctx, int(fresh[i])) })
	if r.planar == r.store {
		r.start.session = r.newPlaneSession(ctx)
	} else {
		r.leavePlane()
		r.start.session = r.newLayerSession(ctx)
	}
	r.start.session.Resume(r.start.trees)
	r.measureTrees()
}

// projectStart puts the given wires on the plane, whose demand then guides the patterns and seeds the history costs.
func (r *run) projectStart() {
	meter := resource.NewMeter(r.planar)
	var t tree.Tree
	var charges []resource.Charge
	for net, packed := range r.start.trees {
		t, charges = packed.Unpack(t), charges[:0]
		for i := 1; i < len(t); i++ {
			from, to := t[t[i].Parent].At, t[i].At
			charges = meter.AppendWire(charges, from, to, r.planar.Orientation(from, to)+1, int(r.nets[net].width))
		}
		for _, ch := range charges {
			r.costs.Add(ch)
		}
	}
	r.costs.SetPenalty(resource.Forbidding())
	r.refreshCosts()
}

// improveStart negotiates on the stack itself.
func (r *run) improveStart(context.Context) {
	session := r.start.session
	r.climb(func() {
		if r.store.IsPlanar() {
			session.Negotiate(&r.tuning.Planar)
		} else {
			session.Refine(&r.tuning.Layers)
		}
	})
	if !r.store.IsPlanar() {
		session.VacateReserve()
	}
	session.ReturnTo(r.start.trees)
	r.start.session = nil
	r.measureTrees()
}
