package router

import (
	"context"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/bottleneck"
	"lambdaroute/router/internal/negotiate"
	"lambdaroute/router/internal/tree"
)

// canProveOverflow reports whether a net that crosses a line must take a whole track there. A liquid
// wire takes none, and one between exact pins may take only a sliver.
func (r *run) canProveOverflow() bool { return !r.Routing.Architecture.Liquid && !r.store.Exact }

// prove looks for regions whose overflow cannot be avoided, around the overfull
// slots of a store. It finds none once the context has ended.
func (r *run) prove(ctx context.Context, s *resource.Store, overfull []int32) bottleneck.Proof {
	if r.regionProblem == nil {
		r.regionProblem = r.newRegionProblem()
	}
	p := r.regionProblem
	p.Overfull = p.Overfull[:0]
	for _, slot := range overfull {
		p.Overfull = append(p.Overfull, slot/int32(s.Depth))
	}
	p.Overfull = slices.Compact(p.Overfull)
	r.team.For(len(p.Demand), func(_, side int) { p.Demand[side] = s.WiresAt(side) })
	proof, _ := bottleneck.Find(ctx, p)
	return proof
}

func (r *run) newRegionProblem() *bottleneck.Problem {
	s := r.store
	p := &bottleneck.Problem{
		Columns: s.Columns, Rows: s.Rows, ByLength: s.Metal,
		Tracks: make([]float64, s.Sides()), Demand: make([]float64, s.Sides()), FirstPin: []int32{0}, FirstTile: []int32{0},
	}
	r.team.For(s.Sides(), func(_, side int) { p.Tracks[side] = s.RoomAt(side) })
	var pins tree.Pins
	for net := range r.nets {
		r.findPins(&pins, net)
		for i := range pins.Count() {
			for _, place := range pins.Of(i) {
				p.Tiles = append(p.Tiles, int32(int(place.At.Y)*s.Columns+int(place.At.X)))
			}
			p.FirstTile = append(p.FirstTile, int32(len(p.Tiles)))
		}
		p.FirstPin = append(p.FirstPin, int32(len(p.FirstTile)-1))
	}
	return p
}

func (r *run) findBottlenecks(ctx context.Context, overfull []int32) (found []negotiate.Bottleneck) {
	for _, region := range r.prove(ctx, r.costs.Store, overfull).Regions {
		found = append(found, negotiate.Bottleneck{Sides: slices.Concat(region.Border, region.Fringe), Wires: region.Shortfall()})
	}
	return found
}

// explainOverflow sets the regions that account for the routing's overflow.
func (r *run) explainOverflow(ctx context.Context) {
	if r.overflow == 0 || r.store.Scored || !r.canProveOverflow() || ctx.Err() != nil {
		return
	}
	var overfull []int32
	for slot, demand := range r.store.Demand[:r.store.Size()] {
		if demand > 0 && r.store.Overflow(slot) > 0 {
			overfull = append(overfull, int32(slot))
		}
	}
	proof, narrowest := r.prove(ctx, r.store, overfull), float64(r.store.NarrowestWire())
	const rounding = 1e-6
	r.LeastOverflow = int(math.Ceil(float64(proof.Overflow*narrowest) - rounding))
	for _, found := range proof.Regions {
		region := Region{
			Low: circuit.Tile{X: found.Bounds.Min.X, Y: found.Bounds.Min.Y}, High: circuit.Tile{X: found.Bounds.Max.X - 1, Y: found.Bounds.Max.Y - 1},
			Tracks: found.Tracks,
		}
		for _, side := range found.Border {
			region.Border = append(region.Border, r.store.Side(int(side)))
		}
		for _, net := range found.Nets {
			region.Nets = append(region.Nets, int(r.nets[net].index))
		}
		slices.Sort(region.Nets)
		r.Regions = append(r.Regions, region)
	}
}
