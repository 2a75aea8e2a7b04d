package congestion

import (
	"math"
	"sync/atomic"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// Overlay lays footprints onto an estimate. It owns scratch space, so each
// goroutine needs its own; several may write to one estimate at once.
type Overlay struct {
	estimate       *Estimate
	raster         raster
	polygon, spare geometry.Polygon
	pieces         []piece
	touched        []int32
}

// NewOverlay returns an overlay that writes to e.
func NewOverlay(e *Estimate) *Overlay { return &Overlay{estimate: e} }

// Add lays a footprint down with its own origin at the given point, times
// times: −1 takes it away again. It returns the planar slots that changed,
// valid until the next call.
func (o *Overlay) Add(f *Footprint, origin geometry.Point, times int) []int32 {
	o.touched = o.touched[:0]
	for _, w := range f.Wires {
		o.addWire(w.From.Add(origin), w.To.Add(origin), int64(times))
	}
	for i := range f.Patches {
		o.addPatch(&f.Patches[i], origin, int64(times))
	}
	return o.touched
}

func (o *Overlay) addWire(p, q geometry.Point, times int64) {
	e, m := o.estimate, o.estimate.planar
	k := m.Orientation(p, q)
	if m.Holds(p) && m.Holds(q) {
		start := len(o.touched)
		o.touched = m.AppendSlots(o.touched, circuit.Wire{From: p, To: q, Layer: k + 1})
		for _, slot := range o.touched[start:] {
			atomic.AddInt64(&e.wires[slot], times*estimateUnit)
		}
	}
	if e.length == nil {
		return
	}
	o.pieces = appendPieces(o.pieces[:0], p, q)
	for _, part := range o.pieces {
		o.addLength(part.x, part.y, k, m.Stretch(part.to.Sub(part.from)).Norm(), times)
	}
}

// addLength books wire that strays over the die's border to the tile inside.
func (o *Overlay) addLength(x, y, orientation int, length float64, times int64) {
	e := o.estimate
	x, y = min(max(x, 0), e.planar.Columns-1), min(max(y, 0), e.planar.Rows-1)
	atomic.AddInt64(&e.length[e.lengthIndex(x, y, orientation)], times*int64(length*estimateUnit+0.5))
}

func (o *Overlay) addPatch(patch *Patch, origin geometry.Point, times int64) {
	area := o.placeInDie(patch.Polygon, origin)
	o.addCrossings(patch, area, circuit.East, times)
	o.addCrossings(patch, area, circuit.North, times)
	if o.estimate.length == nil {
		return
	}
	r := &o.raster
	r.fill(o.polygon, geometry.Point{})
	for k, length := range patch.Length {
		for y := 0; y < r.height && length > 0; y++ {
			for x, covered := range r.row(y) {
				if covered > 0 {
					o.addLength(r.left+x, r.bottom+y, k, length*covered/area, times)
				}
			}
		}
	}
}

// placeInDie sets o.polygon to the part of the moved polygon inside the die,
// and returns its area. Should nothing be inside, it keeps the whole.
func (o *Overlay) placeInDie(polygon geometry.Polygon, origin geometry.Point) float64 {
	place := func() {
		o.polygon = o.polygon[:0]
		for _, p := range polygon {
			o.polygon = append(o.polygon, p.Add(origin))
		}
	}
	place()
	m := o.estimate.planar
	if box := geometry.Bounds(o.polygon); !m.Holds(box.Min) || !m.Holds(box.Max) {
		for k, limit := range [...]float64{float64(m.Columns), float64(m.Rows), 0, 0} {
			o.polygon, o.spare = appendClipped(o.spare[:0], o.polygon, geometry.Lambda(2).Direction(k), limit), o.polygon
		}
		if o.polygon.Area() < minPatchArea*minPatchArea {
			place()
		}
	}
	return o.polygon.Area()
}

// addCrossings charges each side with the wire between the centres of its two
// tiles: wire that advances one tile there crosses the side once.
func (o *Overlay) addCrossings(patch *Patch, area float64, facing circuit.Facing, times int64) {
	e, m, r := o.estimate, o.estimate.planar, &o.raster
	toCells, columns, rows := geometry.Point{X: -0.5}, m.Columns-1, m.Rows
	if facing == circuit.North {
		toCells, columns, rows = geometry.Point{Y: -0.5}, m.Columns, m.Rows-1
	}
	r.fill(o.polygon, toCells)
	for k, length := range patch.Length {
		density := length * crossingRate(m.Unstretch(m.Lambda.Direction(k)), facing) / area * estimateUnit
		if density == 0 {
			continue
		}
		for y := max(r.bottom, 0); y < min(r.bottom+r.height, rows); y++ {
			row := r.row(y - r.bottom)
			for x := max(r.left, 0); x < min(r.left+r.width, columns); x++ {
				if wires := int64(math.Floor(row[x-r.left]*density + 0.5)); wires > 0 {
					slot := m.Slot(2*(y*m.Columns+x)+int(facing), k+1)
					atomic.AddInt64(&e.wires[slot], times*wires)
					o.touched = append(o.touched, int32(slot))
				}
			}
		}
	}
}
