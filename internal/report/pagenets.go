package report

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// The parts of a tile to which the page's points are rounded. At λ = 2 all lie at centres, unless pins are exact.
const centreUnit, pointUnit = 2, 128

// netsExpectedAt returns, for each spot, the nets whose polygons come within
// half a tile of the middle of its worst side.
func (r Run) netsExpectedAt(spots []spot) [][]int {
	grid, nets := &r.Circuit.Grid, make([][]int, len(spots))
	reach := 0.49 * min(grid.TileWidth, grid.TileHeight)
	for net := range r.Circuit.Nets {
		for _, polygon := range r.Polygons(net) {
			bounds := boxOf(grid, geometry.Bounds(polygon))
			for i, s := range spots {
				if isListed := len(nets[i]) > 0 && nets[i][len(nets[i])-1] == net; isListed || !bounds.isNear(sideBox(s.worst), 1) {
					continue
				}
				twice := grid.Centre(s.worst.Tile).Add(grid.Centre(s.worst.Beyond()))
				if polygon.Contains(twice.Scale(0.5), reach) {
					nets[i] = append(nets[i], net)
				}
			}
		}
	}
	return nets
}

// addNets writes the names and shapes of the hot spots' nets, and of as many others as the limits allow.
func (d *pageData) addNets(runs []Run, limits pageLimits, bulk *stream) {
	nets, step := runs[0].Circuit.Nets, limits.netStep(runs)
	isHot, place := make([]bool, len(nets)), make([]int32, len(nets))
	d.eachHotNet(func(net *int) { isHot[*net] = true })
	var held []int32
	d.NamesAt = bulk.offset()
	before := ""
	for net := range nets {
		if net%step == 0 || isHot[net] {
			place[net], held = int32(len(held)), append(held, int32(net))
			bulk.name(before, nets[net].Name)
			before = nets[net].Name
		}
	}
	d.Nets = len(held)
	d.eachHotNet(func(net *int) { *net = int(place[*net]) })
	for i, run := range runs {
		data := &d.Runs[i]
		data.NetsAt, data.PointUnit = bulk.offset(), pointUnit
		if run.Map.Lambda == 2 && !run.Summary.hasExactPins() {
			data.PointUnit = centreUnit
		}
		for _, net := range held {
			data.writeNet(run, int(net), isHot[net] || limits.hasAllPolygons(runs), bulk)
		}
	}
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

// writeNet writes a net's pins, its wires (each with its layer), its length and
// its polygons. A point is given as the step from the one before.
func (d *runData) writeNet(r Run, net int, withPolygons bool, bulk *stream) {
	grid := &r.Circuit.Grid
	var lastX, lastY int
	point := func(p geometry.Point) {
		p = inTiles(grid, p)
		x, y := int(math.Round(p.X*float64(d.PointUnit))), int(math.Round(p.Y*float64(d.PointUnit)))
		bulk.number(x - lastX)
		bulk.number(y - lastY)
		lastX, lastY = x, y
	}
	pins := r.Circuit.Nets[net].Pins
	bulk.number(len(pins))
	for _, pin := range pins {
		if !r.Summary.hasExactPins() {
			pin.At = grid.Centre(grid.TileAt(pin.At))
		}
		point(pin.At)
	}
	var route circuit.Route
	length := 0.0
	if r.isRouted() {
		route, length = r.Routing.Routes[net], r.NetLength(net)
	}
	d.Wires += len(route)
	bulk.number(len(route))
	for _, wire := range route {
		point(wire.From)
		point(wire.To)
		bulk.number(wire.Layer)
	}
	bulk.figure(length)
	var polygons []geometry.Polygon
	if withPolygons {
		polygons = r.Polygons(net)
	}
	bulk.number(len(polygons))
	for _, polygon := range polygons {
		bulk.number(len(polygon))
		for _, vertex := range polygon {
			point(vertex)
		}
	}
}
