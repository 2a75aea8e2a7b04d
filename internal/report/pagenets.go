package report

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

const (
	// pageHotSpots is the length of the page's ranked list.
	pageHotSpots = 40
	// pointUnit is the parts of a tile to which the page's points are rounded.
	pointUnit = 128
)

type spotData struct {
	X        int            `json:"x"`
	Y        int            `json:"y"`
	Facing   circuit.Facing `json:"facing"`
	Layer    int            `json:"layer"`
	Capacity int            `json:"capacity"`
	Demand   float64        `json:"demand"`
	Blocked  bool           `json:"blocked"`
	// Nets index the circuit's nets at first, and pageData.Names in the end.
	Nets []int `json:"nets"`
}

func (r Run) pageHotSpots() []spotData {
	spots := []spotData{}
	if !r.isRouted() {
		return append(spots, r.expectedHotSpots()...)
	}
	for _, s := range r.HotSpots(pageHotSpots) {
		spots = append(spots, spotData{s.Side.X, s.Side.Y, s.Side.Facing, s.Layer, s.Capacity, float64(s.Demand), s.Blocked, append([]int{}, s.Nets...)})
	}
	return spots
}

// expectedHotSpots ranks the sides by the estimate's excess over capacity.
// Their nets are those whose polygons come within half a tile of the middle.
func (r Run) expectedHotSpots() (spots []spotData) {
	m, grid := r.Map, &r.Circuit.Grid
	worseFirst := func(a, b spotData) int {
		return cmp.Compare(b.Demand-float64(b.Capacity), a.Demand-float64(a.Capacity))
	}
	for i := range m.Layers {
		for side, slot := range m.Slots(i + 1) {
			capacity, _ := m.Whole(slot)
			spot := spotData{side.X, side.Y, side.Facing, i + 1, capacity, r.load(estimated, side, i+1, slot), m.Blocked(m.SideIndex(side)), []int{}}
			if rank, _ := slices.BinarySearchFunc(spots, spot, worseFirst); rank < pageHotSpots && spot.Demand > 0 {
				spots = slices.Insert(spots[:min(len(spots), pageHotSpots-1)], rank, spot)
			}
		}
	}
	reach := 0.49 * min(grid.TileWidth, grid.TileHeight)
	margin := geometry.Point{X: reach, Y: reach}
	for net := range r.Circuit.Nets {
		for _, polygon := range r.Polygons(net) {
			box := geometry.Bounds(polygon)
			box = geometry.Rect{Min: box.Min.Sub(margin), Max: box.Max.Add(margin)}
			for i := range spots {
				s := &spots[i]
				side := circuit.Side{Tile: circuit.Tile{X: s.X, Y: s.Y}, Facing: s.Facing}
				middle := grid.Centre(side.Tile).Add(grid.Centre(side.Beyond())).Scale(0.5)
				if isListed := len(s.Nets) > 0 && s.Nets[len(s.Nets)-1] == net; !isListed && box.Contains(middle) && polygon.Contains(middle, reach) {
					s.Nets = append(s.Nets, net)
				}
			}
		}
	}
	return spots
}

// addNets adds the names and shapes of all nets, or of the hot spots' alone.
func (d *pageData) addNets(runs []Run) {
	c := runs[0].Circuit
	isHot := make([]bool, len(c.Nets))
	d.eachHotNet(func(net *int) { isHot[*net] = true })
	place := make([]int, len(c.Nets))
	for net := range c.Nets {
		if !d.HasAllNets && !isHot[net] {
			continue
		}
		place[net], d.Names = len(d.Names), append(d.Names, c.Nets[net].Name)
		for i, run := range runs {
			d.Runs[i].Nets = run.appendNet(d.Runs[i].Nets, net)
		}
	}
	d.eachHotNet(func(net *int) { *net = place[*net] })
}

func (d *pageData) eachHotNet(visit func(net *int)) {
	for _, run := range d.Runs {
		for _, spot := range run.HotSpots {
			for i := range spot.Nets {
				visit(&spot.Nets[i])
			}
		}
	}
}

// appendNet appends a net as variable-length integers, a fifth of the size of
// JSON: its pins, its wires (each with its layer), its length in tenths of a
// tile, and its polygons. A list follows its length, and a point is given as
// the step from the one before.
func (r Run) appendNet(data []byte, net int) []byte {
	grid := &r.Circuit.Grid
	number := func(n int) { data = binary.AppendVarint(data, int64(n)) }
	var lastX, lastY int
	point := func(p geometry.Point) (inTiles geometry.Point) {
		inTiles = geometry.Point{X: (p.X - grid.Origin.X) / grid.TileWidth, Y: (p.Y - grid.Origin.Y) / grid.TileHeight}
		x, y := int(math.Round(inTiles.X*pointUnit)), int(math.Round(inTiles.Y*pointUnit))
		number(x - lastX)
		number(y - lastY)
		lastX, lastY = x, y
		return inTiles
	}
	pins := r.Circuit.Nets[net].Pins
	number(len(pins))
	for _, pin := range pins {
		point(grid.Centre(grid.TileAt(pin.At)))
	}
	var route circuit.Route
	if r.isRouted() {
		route = r.Routing.Routes[net]
	}
	number(len(route))
	length := 0.0
	for _, wire := range route {
		length += r.Map.Distance(point(wire.From), point(wire.To))
		number(wire.Layer)
	}
	number(int(math.Round(10 * length)))
	polygons := r.Polygons(net)
	number(len(polygons))
	for _, polygon := range polygons {
		number(len(polygon))
		for _, vertex := range polygon {
			point(vertex)
		}
	}
	return data
}
