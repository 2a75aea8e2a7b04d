package router

import (
	"cmp"
	"fmt"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// measureTrees sets the figures of a stage that ends with trees.
func (r *run) measureTrees() {
	var total lengthSum
	for _, length := range inChunks(r, len(r.trees), func(_, first, end int) (length float64) {
		var t tree.Tree
		for _, packed := range r.trees[first:end] {
			t = packed.Unpack(t)
			for i := 1; i < len(t); i++ {
				length += r.frame.tilesBetween(t[t[i].Parent].At, t[i].At)
			}
		}
		return length
	}) {
		total.add(length)
	}
	r.Wirelength, r.overflow = r.frame.length(total.tiles), int(r.costs.LayerUsages()[0].TotalOverflow)
}

// takeRoutes turns the trees into routes.
func (r *run) takeRoutes() {
	r.routes = make([]circuit.Route, len(r.places))
	splitters := perWorker(r, func() *tree.Splitter { return new(tree.Splitter) })
	gathered := perWorker(r, func() *circuit.Route { return new(circuit.Route) })
	inChunks(r, len(r.trees), func(worker, first, end int) (nothing struct{}) {
		var t tree.Tree
		wires, ends := (*gathered[worker])[:0], make([]int, 1, end-first+1)
		for net := first; net < end; net++ {
			t, r.trees[net] = r.trees[net].Unpack(t), nil
			if r.store.ViaRule == circuit.ViasAsISPD2024 && r.store.OnGrid() {
				wires = splitters[worker].AppendWires(wires, t)
			} else {
				wires = t.AppendWires(wires)
			}
			ends = append(ends, len(wires))
		}
		slab := slices.Clone(wires)
		for i := range end - first {
			r.routes[r.nets[first+i].index] = slab[ends[i]:ends[i+1]:ends[i+1]]
		}
		*gathered[worker] = wires
		return nothing
	})
	r.trees = nil
}

// tally is what some routes add up to.
type tally struct {
	length                 float64
	vias, blockedCrossings int
	// fault is the first that was found in the routes, or nil.
	fault error
}

// counter recounts routes on one thread.
type counter struct {
	*resource.Meter
	pins    tree.Pins
	stacks  tree.Stacks
	charges []resource.Charge
	// stray is a wire of the latest route that the store has no slots for, or nil.
	stray *circuit.Wire
}

// recount takes wirelength, vias and demand from the routes themselves, so that
// no reported figure rests on a stage's running totals. Each route is judged
// once it has been counted, and the run keeps the first fault.
func (r *run) recount(judge func(c *counter, net int) error) {
	r.team.For(r.store.Blocks(), func(_, block int) { r.store.ClearDemand(block) })
	counters := perWorker(r, func() *counter { return &counter{Meter: resource.NewMeter(r.store)} })
	var length lengthSum
	r.Vias, r.BlockedCrossings = 0, 0
	for _, t := range inChunks(r, len(r.routes), func(worker, first, end int) (t tally) {
		for net := first; net < end; net++ {
			c := counters[worker]
			r.count(c, net, r.routes[net], &t)
			if t.fault == nil {
				t.fault = judge(c, net)
			}
			for _, charge := range c.charges {
				c.Store.Book(charge)
			}
		}
		return t
	}) {
		length.add(t.length)
		r.Vias, r.BlockedCrossings, r.fault = r.Vias+t.vias, r.BlockedCrossings+t.blockedCrossings, cmp.Or(r.fault, t.fault)
	}
	r.Wirelength, r.BlockedCrossings = r.frame.length(length.tiles), r.BlockedCrossings+r.store.BlockedVias()
	r.Map, r.Estimate = congestion.Show(r.store, r.expected, true)
	r.overflow = r.Map.Usage().TotalOverflow
}

// count adds a net's route to a tally, and leaves what it takes in the counter's charges.
func (r *Result) count(c *counter, net int, route circuit.Route, t *tally) {
	n := &r.Circuit.Nets[net]
	c.charges, c.stacks.All, c.stray, c.PinTiles = c.charges[:0], c.stacks.All[:0], nil, r.pinTilesOf(net)
	if len(route) > 0 {
		r.findPlaces(&c.pins, n)
		if c.stacks.Find(route, &c.pins); c.stacks.Missed && r.store.Exact {
			r.addEndsInShapes(&c.pins, n, route)
			c.stacks.Find(route, &c.pins)
		}
	} else if stack, ok := r.localStack(&c.pins, net); ok {
		c.stacks.All = append(c.stacks.All, stack)
	}
	for i, w := range route {
		var legal bool
		c.charges, legal = c.AppendAny(c.charges, w, n.Width)
		if !legal {
			c.stray = &route[i]
		}
		t.length += r.frame.tilesBetween(w.From, w.To)
		t.blockedCrossings += c.BlockedCrossings(w.From, w.To)
	}
	for _, stack := range c.stacks.All {
		t.vias += (stack.Wires | stack.Pins).Vias()
		if c.Store.ChargesVias() {
			c.charges = c.Store.AppendStack(c.charges, resource.TileAt(stack.At), stack.Wires, stack.Pins)
		}
	}
}

// hasLocalStacks reports whether a net that needs no wire may yet have vias.
func (r *Result) hasLocalStacks() bool {
	return r.store.ViaRule == circuit.ViasAsISPD2024 || r.store.Exact
}

// localStack returns the vias of a net that needs no wire: those between exact pins at one
// point, or those that ISPD 2024 asks of a net within one tile (docs/model.md).
func (r *Result) localStack(pins *tree.Pins, net int) (stack tree.Stack, ok bool) {
	n := &r.Circuit.Nets[net]
	if !r.hasLocalStacks() || len(n.Pins) < 2 {
		return stack, false
	}
	r.findPlaces(pins, n)
	layersAt := func(at geometry.Point) (layers resource.LayerSet) {
		for i := range pins.Count() {
			first := slices.IndexFunc(pins.Of(i), func(p circuit.Pin) bool { return isOnePoint(p.At, at) })
			if first < 0 {
				return 0
			}
			layers |= resource.Only(pins.Of(i)[first].Layer)
		}
		return layers
	}
	for _, place := range pins.Of(0) {
		switch layers := layersAt(place.At); {
		case layers == 0:
		case layers.Vias() > 0 || r.store.Exact:
			return tree.Stack{At: place.At, Pins: layers}, true
		case layers.High() == len(r.store.Layers):
			return tree.Stack{At: place.At, Pins: layers | layers>>1}, true
		default:
			return tree.Stack{At: place.At, Pins: layers | layers<<1}, true
		}
	}
	return stack, false
}

// warnOfMetal counts a routing by length that was made by crossings.
func (r *run) warnOfMetal() {
	a := r.Routing.Architecture
	if a.Model != circuit.Crossings || a.Lambda == 2 {
		return
	}
	a.Model = circuit.Metal
	store, _ := resource.New(r.Circuit, a) // Only the model differs from the run's own.
	byLength := run{Result: &Result{Circuit: r.Circuit, frame: r.frame, store: store}, team: r.team, routes: r.routes}
	byLength.recount(func(*counter, int) error { return nil }) // The run has judged these routes.
	r.MetalOverflow = byLength.overflow
	if r.MetalOverflow > 0 {
		r.emit(Event{Warning: fmt.Sprintf("counting crossings hides an overflow of %d: by length, wires take up to %.0f%% of a layer's metal, so this routing cannot be built",
			r.MetalOverflow, 100*byLength.Map.Usage().PeakUse)})
	}
}

// score sets the ISPD 2024 score, where that is defined.
func (r *run) score() {
	c, a := r.Circuit, r.Routing.Architecture
	if c.Scoring != nil && a.IsNative() && !a.Liquid {
		r.Score = &circuit.Score{
			Wire: c.Scoring.WireCost * r.Wirelength, Via: c.Scoring.ViaCost * float64(r.Vias),
			Overflow: r.store.CongestionScore(c, cmp.Or(a.CapacityScale, 1)),
		}
	}
}
