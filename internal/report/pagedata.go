package report

import (
	"fmt"
	"math"

	"lambdaroute/circuit"
)

// These keep report.html under some 25 MB, which a browser opens at once.
const (
	// maxDetailedNets bounds the nets times the runs whose routes it holds.
	maxDetailedNets = 300_000
	// maxPageSlots bounds the sides times the layers of all its maps.
	maxPageSlots = 600_000
)

type pageLimits struct{ nets, slots int }

// pageData is what the page's script reads; page/data.js is its other half.
type pageData struct {
	Columns int `json:"columns"`
	Rows    int `json:"rows"`
	// Block is the side of the square of tiles that one cell of a map sums up.
	Block int `json:"block"`
	// Aspect is a tile's height over its width.
	Aspect    float64     `json:"aspect"`
	Scale     []scaleStop `json:"scale"`
	PointUnit int         `json:"pointUnit"`
	// Names are those of the nets that the page has detail on.
	Names      []string  `json:"names"`
	HasAllNets bool      `json:"hasAllNets"`
	Runs       []runData `json:"runs"`
}

type scaleStop struct {
	Use    float64  `json:"use"`
	Colour [3]uint8 `json:"colour"`
}

type runData struct {
	Label     string      `json:"label"`
	Routed    bool        `json:"routed"`
	Estimated bool        `json:"estimated"`
	Layers    []layerData `json:"layers"`
	// Blocked lists sides as 2·cell + facing.
	Blocked  []int      `json:"blocked"`
	HotSpots []spotData `json:"hotSpots"`
	// Nets is parallel to Names; see appendNet.
	Nets []byte `json:"nets"`
}

type layerData struct {
	Label       string `json:"label"`
	Orientation string `json:"orientation"`
	// Sides is by facing, and nil where the layer's wires cross no such side.
	Sides [2]*sideData `json:"sides"`
}

// sideData has figures by cell.
type sideData struct {
	Capacity []int     `json:"capacity"`
	Estimate []float64 `json:"estimate"`
	Demand   []int     `json:"demand"`
	Overflow []int     `json:"overflow"`
}

// newPageData also returns a sentence for each limit that leaves something out.
func newPageData(runs []Run, limits pageLimits) (data *pageData, leftOut []string) {
	c := runs[0].Circuit
	data = &pageData{
		Columns: c.Grid.Columns, Rows: c.Grid.Rows, Aspect: c.Grid.TileHeight / c.Grid.TileWidth,
		PointUnit: pointUnit, Names: []string{}, HasAllNets: len(c.Nets)*len(runs) <= limits.nets,
	}
	for _, s := range useScale {
		data.Scale = append(data.Scale, scaleStop{s.use, [3]uint8{s.colour.R, s.colour.G, s.colour.B}})
	}
	slots := 0
	for _, run := range runs {
		slots += c.Grid.Columns * c.Grid.Rows * len(run.Map.Layers)
	}
	data.Block = max(int(math.Ceil(math.Sqrt(float64(slots)/float64(limits.slots)))), 1)
	if data.Block > 1 {
		leftOut = append(leftOut, fmt.Sprintf("The maps have over %v sides and layers, so each cell sums up %d × %d tiles. edges.csv has every side.",
			Int(limits.slots), data.Block, data.Block))
	}
	if !data.HasAllNets {
		leftOut = append(leftOut, fmt.Sprintf("There are over %v routes, so this page holds only the nets of the hot spots. routes.json has every net.", Int(limits.nets)))
	}
	for _, run := range runs {
		data.Runs = append(data.Runs, data.newRun(run))
	}
	data.addNets(runs)
	return data, leftOut
}

func (d *pageData) newRun(r Run) runData {
	data := runData{Label: r.label(), Routed: r.isRouted(), Estimated: r.Estimate != nil, Blocked: []int{}, HotSpots: r.pageHotSpots()}
	across := (d.Columns + d.Block - 1) / d.Block
	cells := across * ((d.Rows + d.Block - 1) / d.Block)
	isBlocked := make([]bool, 2*cells)
	for i, summary := range r.Summary.Layers {
		layer := layerData{Label: summary.label(), Orientation: summary.orientation()}
		for side, slot := range r.Map.Slots(i + 1) {
			if layer.Sides[side.Facing] == nil {
				layer.Sides[side.Facing] = &sideData{make([]int, cells), make([]float64, cells), make([]int, cells), make([]int, cells)}
			}
			s, cell := layer.Sides[side.Facing], side.Y/d.Block*across+side.X/d.Block
			capacity, demand := r.Map.Whole(slot)
			s.Capacity[cell] += capacity
			s.Estimate[cell] += r.load(estimated, side, i+1, slot)
			s.Demand[cell] += demand
			s.Overflow[cell] += r.Map.Overflow(slot)
			if index := 2*cell + int(side.Facing); r.Map.Blocked(r.Map.SideIndex(side)) && !isBlocked[index] {
				isBlocked[index], data.Blocked = true, append(data.Blocked, index)
			}
		}
		layer.Sides[circuit.East].round()
		layer.Sides[circuit.North].round()
		data.Layers = append(data.Layers, layer)
	}
	return data
}

// round drops the digits that the page does not show.
func (s *sideData) round() {
	if s == nil {
		return
	}
	for i, x := range s.Estimate {
		s.Estimate[i] = math.Round(100*x) / 100
	}
}
