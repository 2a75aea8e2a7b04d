package router

import (
	"context"

	"lambdaroute/circuit"
	"lambdaroute/internal/estimate"
)

func (r *run) estimateCongestion(ctx context.Context) {
	if r.turnable == nil {
		r.findCuts() // Otherwise the capacities are not known yet.
	}
	if r.sparesTrees() {
		return
	}
	if r.expected = r.estimate(ctx); r.expected != nil {
		r.EstimatedLength = r.frame.length(r.expected.TotalLength())
	}
	r.sheet.DropLengths()
}

// estimate returns the demand that all nets' footprints add up to, or nil if the context has ended.
func (r *run) estimate(ctx context.Context) *estimate.Estimate {
	all, expected := make([]int32, len(r.nets)), estimate.New(r.planar.Layout)
	for i := range all {
		all[i] = int32(i)
	}
	if r.paint(ctx, expected, all, 1); ctx.Err() != nil {
		return nil
	}
	return expected
}

// paint lays the footprints of nets onto an estimate, times times.
func (r *run) paint(ctx context.Context, e *estimate.Estimate, nets []int32, times int64) {
	if r.options.Estimator == EstimateNone {
		return
	}
	r.sheet.Cover(e, circuit.Tile{}, circuit.Tile{X: e.Columns - 1, Y: e.Rows - 1})
	painters := perWorker(r, func() *estimate.Painter { return estimate.NewPainter(e, r.team.Size() > 1) })
	r.inGroups(nets, func(worker int, group []int32) {
		if ctx.Err() != nil {
			return
		}
		r.fetch(group, func(n *net) int { return len(n.shape.footprint.Wires) + len(n.shape.footprint.Patches) })
		r.fetch(group, readFootprint)
		for _, net := range group {
			p, n := painters[worker], &r.nets[net]
			for _, w := range n.shape.footprint.Wires {
				p.AddWire(w.From.Add(n.origin()), w.To.Add(n.origin()), times)
			}
			for _, patch := range n.shape.footprint.Patches {
				p.AddPatch(&r.sheet, patch.Polygon, patch.Length, n.origin(), times)
			}
		}
	})
	if ctx.Err() == nil {
		painters[0].Flush(&r.sheet, r.team)
	}
}

func readFootprint(n *net) (sum int) {
	f := &n.shape.footprint
	if len(f.Wires) > 0 {
		sum += int(f.Wires[0].From.X)
	}
	if len(f.Patches) > 0 {
		sum += int(f.Patches[0].Polygon[0].X + f.Patches[0].Length[0])
	}
	return sum
}
