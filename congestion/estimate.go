package congestion

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// estimateUnit is 1 in the estimate's fixed point. Whole numbers add up the
// same in any order, so threads agree and a removal undoes an addition exactly.
const estimateUnit = 1 << 32

// Estimate is the demand to expect from nets that are not routed yet, by
// orientation. An [Overlay] fills it.
type Estimate struct {
	planar *Map
	wires  []int64 // by slot of planar: wires expected to cross
	length []int64 // by tile and orientation: wire expected inside; nil in a Copy
}

// NewEstimate returns an empty estimate for a map made by [Map.Planar].
func NewEstimate(planar *Map) *Estimate {
	return &Estimate{
		planar: planar,
		wires:  make([]int64, len(planar.Capacity)),
		length: make([]int64, planar.Columns*planar.Rows*int(planar.Lambda)),
	}
}

// Copy returns an independent estimate of the crossings alone, without the
// wire by tile.
func (e *Estimate) Copy() *Estimate { return &Estimate{planar: e.planar, wires: slices.Clone(e.wires)} }

// Merge adds another estimate of the same map to e.
func (e *Estimate) Merge(other *Estimate) {
	for i, wires := range other.wires {
		e.wires[i] += wires
	}
	for i, length := range other.length[:min(len(other.length), len(e.length))] {
		e.length[i] += length
	}
}

// Wires returns the number of wires expected in a slot of the planar map.
func (e *Estimate) Wires(slot int) float64 { return float64(e.wires[slot]) / estimateUnit }

// Demand returns the expected demand on a side and layer of m, the map that
// the planar one was made from. An orientation's wires are shared among its
// layers in proportion to their tracks there.
func (e *Estimate) Demand(m *Map, s circuit.Side, layer int) float64 {
	side, l, total := m.SideIndex(s), &m.Layers[layer-1], 0.0
	for _, k := range l.Orientations {
		pooled := e.planar.Slot(side, k+1)
		if pooled < 0 {
			continue
		}
		share := 0.0
		if tracks := e.planar.Capacity[pooled] / e.planar.Layers[k].Use(0); tracks > 0 {
			share = float64(m.Capacity[m.Slot(side, layer)]/l.Use(0)) / float64(tracks)
		} else if !slices.ContainsFunc(m.Layers[:layer-1], func(lower Layer) bool { return lower.Takes(k) }) {
			share = 1
		}
		total += share * e.Wires(pooled) * float64(l.Use(0))
	}
	return total
}

// Length returns the wire of one orientation expected inside a tile, in tiles.
func (e *Estimate) Length(t circuit.Tile, orientation int) float64 {
	if e.length == nil {
		return 0
	}
	return float64(e.length[e.lengthIndex(t.X, t.Y, orientation)]) / estimateUnit
}

// TotalLength returns the sum of Length over all tiles and orientations.
func (e *Estimate) TotalLength() float64 {
	total := 0.0
	for _, length := range e.length {
		total += float64(length) / estimateUnit
	}
	return total
}

func (e *Estimate) lengthIndex(x, y, orientation int) int {
	return (y*e.planar.Columns+x)*int(e.planar.Lambda) + orientation
}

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
