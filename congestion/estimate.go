package congestion

import (
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/estimate"
	"lambdaroute/internal/parallel"
)

// Estimate is the demand to expect from nets that are not routed yet, by
// orientation. An [Overlay] fills it.
type Estimate struct{ inner *estimate.Estimate }

// NewEstimate returns an empty estimate for a map made by [Map.Planar].
func NewEstimate(planar *Map) *Estimate { return &Estimate{estimate.New(planar.store.Layout)} }

// Copy returns an independent estimate of the slots alone, without the wire by tile.
func (e *Estimate) Copy() *Estimate { return &Estimate{e.inner.CopyWires()} }

// Merge adds another estimate of the same map to e.
func (e *Estimate) Merge(other *Estimate) {
	for i, wires := range other.inner.Wires {
		e.inner.Wires[i] += wires
	}
	for i := range min(len(other.inner.Lengths), len(e.inner.Lengths)) {
		e.inner.Lengths[i] += other.inner.Lengths[i]
	}
}

// Wires returns the number of wires expected in a slot of the planar map.
func (e *Estimate) Wires(slot int) float64 { return fromFixed(e.inner.Wires[slot]) }

// fromFixed drops the rounding error that would make an empty cell negative.
func fromFixed(amount int64) float64 {
	const noise = 64
	if amount < 0 && amount > -noise {
		return 0
	}
	return float64(float64(amount) / estimate.Unit)
}

// Demand returns the expected demand on a side and layer of m, the map that
// the planar one was made from. An orientation's wires are shared among its
// layers in proportion to their tracks there.
func (e *Estimate) Demand(m *Map, s circuit.Side, layer int) (total float64) {
	side, l := m.SideIndex(s), &m.Layers[layer-1]
	for _, k := range l.Orientations {
		pooled := e.inner.Slot(side, k+1)
		if pooled < 0 || e.inner.Wires[pooled] == 0 {
			continue
		}
		layers, tracks := m.store.LayersOf(k), 0.0
		for _, i := range layers {
			slot := m.store.Slot(side, i)
			m.adopt(slot)
			tracks += m.store.Tracks(slot)
		}
		share := 0.0
		if tracks > 0 {
			share = m.store.Tracks(m.Slot(side, layer)) / tracks
		} else if layer == layers[0] {
			share = 1
		}
		total += float64(share * e.Wires(pooled) * float64(l.Use(0)))
	}
	return total
}

// Length returns the wire of one orientation expected inside a tile, in tiles.
func (e *Estimate) Length(t circuit.Tile, orientation int) float64 {
	if e.inner.Lengths == nil {
		return 0
	}
	return fromFixed(e.inner.Lengths[e.inner.LengthIndex(t, orientation)])
}

// TotalLength returns the sum of Length over all tiles and orientations.
func (e *Estimate) TotalLength() float64 { return e.inner.TotalLength() }

// Footprint says where one net's wire is expected, relative to a point of its own.
type Footprint struct {
	// Wires have no freedom, and count where they lie.
	Wires   []geometry.Segment
	Patches []Patch
}

// Patch is wire spread evenly over an area.
type Patch struct {
	Polygon geometry.Polygon
	// Length is the wire in tiles, by orientation.
	Length []float64
}

// Overlay lays footprints onto an estimate. It owns scratch space, so each
// goroutine needs its own; several may write to one estimate at once.
type Overlay struct {
	estimate *estimate.Estimate
	painter  *estimate.Painter
	sheet    estimate.Sheet
	alone    *parallel.Team
}

// NewOverlay returns an overlay that writes to e.
func NewOverlay(e *Estimate) *Overlay {
	o := &Overlay{estimate: e.inner, painter: estimate.NewPainter(e.inner, true), alone: parallel.NewTeam(1)}
	o.painter.Touched = []int32{}
	return o
}

// Add lays a footprint down with its own origin at the given point, times
// times: −1 takes it away again. It returns the planar slots that changed,
// valid until the next call.
func (o *Overlay) Add(f *Footprint, origin geometry.Point, times int) []int32 {
	o.painter.Touched = o.painter.Touched[:0]
	for _, w := range f.Wires {
		o.painter.AddWire(w.From.Add(origin), w.To.Add(origin), int64(times))
	}
	for _, patch := range f.Patches {
		// A side's cell reaches into the next tile.
		box, reach := geometry.Bounds(patch.Polygon), geometry.Point{X: 1, Y: 1}
		o.sheet.Cover(o.estimate, o.estimate.NearestTile(box.Min.Add(origin).Sub(reach)), o.estimate.NearestTile(box.Max.Add(origin)))
		o.painter.AddPatch(&o.sheet, patch.Polygon, patch.Length, origin, int64(times))
		o.painter.Flush(&o.sheet, o.alone)
	}
	return o.painter.Touched
}
