package bound

import (
	"cmp"
	"context"
	"image"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

// net is a net that needs wire.
type net struct {
	*circuit.Net
	// tracks is what its wire takes of a slot.
	tracks int64
	// box holds every place of every pin.
	box image.Rectangle
	// size is a guess at the work of a search.
	size int64
	// margin is how far beyond box its next search looks, at most.
	margin int
	trees  []tree

	// No tree costs less than openFloor even if no slot is closed, than floor at any
	// prices, or than bound at the present ones. The cheapest of trees costs known.
	openFloor, floor, bound, known int64
}

// tree is one way to route a net.
type tree struct {
	slots []int32 // in order
	cost  int64   // without prices
	// share is the part of the net that takes this way in the fractional routing.
	share float64
	// idle counts the rounds since it last had a share.
	idle int
}

// pins lists the places of each pin of a net.
type pins [][]place

func (ps pins) read(g *grid, n *circuit.Net) pins {
	ps = slices.Grow(ps[:0], len(n.Pins))[:len(n.Pins)]
	for i, pin := range n.Pins {
		ps[i] = append(ps[i][:0], g.placeOf(pin))
	}
	for _, a := range n.Alternatives {
		ps[a.Of] = append(ps[a.Of], g.placeOf(a.Place))
	}
	return ps
}

// inOneTile reports whether some tile has a place of every pin.
func (ps pins) inOneTile() bool {
	return len(ps) == 0 || slices.ContainsFunc(ps[0], func(first place) bool {
		return !slices.ContainsFunc(ps, func(places []place) bool {
			return !slices.ContainsFunc(places, func(p place) bool { return p.Point == first.Point })
		})
	})
}

func boxOf(places []place) (box image.Rectangle) {
	for _, p := range places {
		box = box.Union(image.Rectangle{p.Point, p.Add(image.Pt(1, 1))})
	}
	return box
}

// collectNets lists the nets that need wire, the quickest to search first.
func (r *relaxation) collectNets(ctx context.Context, p *Problem) {
	nets := p.Circuit.Nets
	largePins := 1
	for i := range nets {
		if len(nets[i].Pins) > smallNetPins {
			largePins += len(nets[i].Pins)
		}
	}
	floors := make([]floorFinder, r.team.Size())
	for i := range floors {
		floors[i] = floorFinder{grid: r.grid, workPerPin: steinerWork / steiner.Budget(largePins)}
		floors[i].solver, _ = steiner.NewSolver(geometry.Lambda(2))
	}
	r.nets = make([]net, len(nets))
	r.team.For(len(nets), func(worker, i int) {
		s := &r.searchers[worker]
		s.pins = s.pins.read(r.grid, &nets[i])
		if s.pins.inOneTile() || ctx.Err() != nil {
			return
		}
		n := net{Net: &nets[i], tracks: int64(min(p.TracksOfWire(nets[i].Width), maxTracksOfWire)), margin: firstMargin}
		for _, places := range s.pins {
			n.box = n.box.Union(boxOf(places))
		}
		n.size = int64(n.box.Dx()) * int64(n.box.Dy()) * int64(len(n.Pins))
		n.openFloor = floors[worker].floor(ctx, s.pins)
		n.floor = n.openFloor
		if r.price != nil {
			n.trees = []tree{floors[worker].treeOf(p.Routes[i], s.pins)}
		}
		r.nets[i] = n
	})
	r.nets = slices.DeleteFunc(r.nets, func(n net) bool { return n.Net == nil })
	slices.SortFunc(r.nets, func(a, b net) int { return cmp.Compare(a.size, b.size) })
}

// maxTracksOfWire, like maxPrice, keeps sums within 64 bits.
const maxTracksOfWire = 64

// treeOf returns a route as a tree.
func (f *floorFinder) treeOf(route circuit.Route, ps pins) tree {
	t := tree{share: 1}
	f.places = f.places[:0]
	for _, w := range route {
		from, to := f.placeOf(circuit.Pin{At: w.From, Layer: w.Layer}), f.placeOf(circuit.Pin{At: w.To, Layer: w.Layer})
		f.places = append(f.places, from, to)
		for x := min(from.X, to.X); x < max(from.X, to.X); x++ {
			t.slots = append(t.slots, f.slot(image.Pt(x, from.Y), from.layer, 0))
		}
		for y := min(from.Y, to.Y); y < max(from.Y, to.Y); y++ {
			t.slots = append(t.slots, f.slot(image.Pt(from.X, y), from.layer, 1))
		}
	}
	slices.Sort(t.slots)
	t.slots = slices.Compact(t.slots)
	for _, slot := range t.slots {
		t.cost += f.stepCost[slot&1]
	}
	slices.SortFunc(f.places, byTile)
	ends := f.places
	for _, places := range ps {
		reached := slices.IndexFunc(places, func(p place) bool {
			_, found := slices.BinarySearchFunc(ends, p, byTile)
			return found
		})
		f.places = append(f.places, places[max(reached, 0)])
	}
	for low, high := range stacks(f.places) {
		t.cost += f.viaCost * int64(high-low)
	}
	return t
}
