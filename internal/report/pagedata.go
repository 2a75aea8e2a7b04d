package report

import (
	"image/color"
	"slices"

	"lambdaroute/circuit"
)

// pageData is what the page's script reads; page/data.js is its other half. A
// field that ends in At is an offset into the stream.
type pageData struct {
	Circuit string `json:"circuit"`
	Columns int    `json:"columns"`
	Rows    int    `json:"rows"`
	// Aspect is a tile's height over its width.
	Aspect     float64        `json:"aspect"`
	X          axis           `json:"x"`
	Y          axis           `json:"y"`
	InMicrons  bool           `json:"inMicrons"`
	LengthUnit string         `json:"lengthUnit"`
	Obstacles  []obstacleData `json:"obstacles"`
	// Cells are those of the maps, and SumCells those of the tooltip.
	Cells      cells       `json:"cells"`
	SumCells   cells       `json:"sumCells"`
	Palette    paletteData `json:"palette"`
	FigureUnit int         `json:"figureUnit"`
	DrawnSpots int         `json:"drawnSpots"`
	PinsAt     int         `json:"pinsAt"`
	NamesAt    int         `json:"namesAt"`
	// Nets counts the nets that the page holds.
	Nets       int       `json:"nets"`
	HasAllNets bool      `json:"hasAllNets"`
	Runs       []runData `json:"runs"`
}

type obstacleData struct {
	box
	Macro string `json:"macro"`
}

type paletteData struct {
	Stops  []scaleStop `json:"stops"`
	Full   level       `json:"full"`
	Layers [][3]uint8  `json:"layers"`
}

type scaleStop struct {
	Use    float64  `json:"use"`
	Colour [3]uint8 `json:"colour"`
}

type runData struct {
	Label  string      `json:"label"`
	Layers []layerData `json:"layers"`
	// Crossings lists, by facing, the layers whose wires cross such a side.
	Crossings [2][]int `json:"crossings"`
	// EstimateAt and DemandAt lead to the levels of the fullest orientation, of
	// the pooled layers and of each layer. They are nil where the run has no such map.
	EstimateAt *int `json:"estimateAt"`
	DemandAt   *int `json:"demandAt"`
	ViasAt     *int `json:"viasAt"`
	ReserveAt  *int `json:"reserveAt"`
	PriceAt    *int `json:"priceAt"`
	MarksAt    int  `json:"marksAt"`
	SumsAt     int  `json:"sumsAt"`
	NetsAt     int  `json:"netsAt"`
	Wires      int  `json:"wires"`
	// PointUnit is the parts of a tile to which points are rounded.
	PointUnit int        `json:"pointUnit"`
	Verdict   string     `json:"verdict"`
	HotSpots  []spotData `json:"hotSpots"`
	Proofs    []proof    `json:"proofs"`
}

type layerData struct {
	Name        string `json:"name"`
	Orientation string `json:"orientation"`
}

func newPageData(runs []Run, limits pageLimits, bulk *stream) *pageData {
	c := runs[0].Circuit
	d := &pageData{
		Circuit: c.Name, Columns: c.Grid.Columns, Rows: c.Grid.Rows, Aspect: c.Grid.TileHeight / c.Grid.TileWidth,
		InMicrons: c.CoordinatesPerMicron > 0, LengthUnit: runs[0].Summary.LengthUnit, Obstacles: []obstacleData{},
		Cells: cellsFor(runs, limits.colours), SumCells: cellsFor(runs, limits.sums),
		Palette: newPaletteData(), FigureUnit: figureUnit, DrawnSpots: drawnSpots, HasAllNets: limits.netStep(runs) == 1,
	}
	d.X, d.Y = axesOf(c)
	for _, o := range c.Obstacles {
		d.Obstacles = append(d.Obstacles, obstacleData{boxOf(&c.Grid, o.Bounds), o.Macro})
	}
	pins := pinDensity(c, d.Cells)
	d.PinsAt = bulk.figures(pins)
	for _, run := range runs {
		d.Runs = append(d.Runs, d.newRun(run, pins, bulk))
	}
	d.addNets(runs, limits, bulk)
	return d
}

func newPaletteData() paletteData {
	channels := func(c color.RGBA) [3]uint8 { return [3]uint8{c.R, c.G, c.B} }
	p := paletteData{Full: full}
	for _, s := range useScale {
		p.Stops = append(p.Stops, scaleStop{s.use, channels(s.colour)})
	}
	for layer := range circuit.MaxLayers {
		p.Layers = append(p.Layers, channels(layerColour(layer+1)))
	}
	return p
}

func (d *pageData) newRun(r Run, pins []float32, bulk *stream) runData {
	data := runData{Label: r.label(), Proofs: r.proofs(), Verdict: r.verdict()}
	for i := range r.Summary.Layers {
		data.Layers = append(data.Layers, layerData{r.layerName(i + 1), r.Summary.Layers[i].orientation()})
	}
	writeLevels := func(f *field) *int {
		return new(writePlanes(bulk, append([][]level{f.fullest, f.pooled}, f.layers...)...))
	}
	f := newField(r, estimated, d.Cells)
	data.EstimateAt = writeLevels(f)
	if r.isRouted() {
		if !r.isEstimated() {
			data.EstimateAt = nil
		}
		f = newField(r, routed, d.Cells)
		data.DemandAt, data.ViasAt = writeLevels(f), new(bulk.figures(r.viaDensity(d.Cells)))
		if slices.Max(f.price) > 0 {
			data.PriceAt = new(bulk.figures(perTile(&r.Circuit.Grid, d.Cells, slices.Clone(f.price))))
		}
		if r.Map.Usage().ReserveUsed > 0 {
			data.ReserveAt = new(bulk.figures(r.reserveDensity(d.Cells)))
		}
	}
	data.MarksAt, data.HotSpots = writePlanes(bulk, f.marks), f.describeSpots(pins, data.Proofs)
	data.writeSums(r, d.SumCells, bulk)
	return data
}

// writeSums writes capacity, estimate, demand and overflow, for each cell and crossing.
func (d *runData) writeSums(r Run, in cells, bulk *stream) {
	var sums [2][][4]float64
	for facing, crossings := range newSideReader(r, routed).crossings {
		d.Crossings[facing], sums[facing] = []int{}, make([][4]float64, len(crossings))
		for _, c := range crossings {
			d.Crossings[facing] = append(d.Crossings[facing], c.layer)
		}
	}
	d.SumsAt = bulk.offset()
	for cell := range in.count() {
		for side := range in.sides(&r.Circuit.Grid, cell) {
			index := r.Map.SideIndex(side)
			for i, layer := range d.Crossings[side.Facing] {
				s, slot := &sums[side.Facing][i], r.Map.Slot(index, layer)
				capacity, estimate, demand := r.Map.Tracks(slot), r.load(estimated, side, layer, slot), r.Map.Load(slot)
				s[0], s[1], s[2] = s[0]+capacity, s[1]+estimate, s[2]+demand
				if !r.isRouted() {
					s[3] += max(estimate-capacity, 0)
				} else if demand > capacity {
					s[3] += float64(r.Map.Overflow(slot))
				}
			}
		}
		for _, facing := range sums {
			for _, s := range facing {
				for _, x := range s {
					bulk.figure(x)
				}
			}
			clear(facing)
		}
	}
}
