// Package layers puts planar routes on the layers of a stack, and saves vias by
// liquid routing. Points are in tile coordinates, and a route's wires come
// depth first.
package layers

import (
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/geometry"
	"lambdaroute/router/internal/maze"
)

// impossible is the cost of a wire on a layer of another orientation.
const impossible = math.MaxInt64 / 1024

// Assigner gives each tile-long step of a route its cheapest layer, by dynamic
// programming over the tree. It owns scratch space, so each goroutine needs its own.
type Assigner struct {
	tracks *congestion.Map
	via    int64
	// layersOf lists the layers of each orientation.
	layersOf [][]int

	points []point
	// costs is by point and layer: the least cost of the point's step and all
	// beyond it, with that step on that layer.
	costs []int64
	trail []int32
	stops []geometry.Point
	sides []int32
	pins  contactIndex
}

// point is the end of a step, in depth-first order.
type point struct {
	at                     geometry.Point
	parent, child, sibling int32
	orientation, layer     int
	pins                   span
	startsWire             bool
}

// span is a run of layers; it is empty when low is above high.
type span struct{ low, high int }

func noLayers() span { return span{math.MaxInt32, 0} }

func (s span) with(layer int) span { return span{min(s.low, layer), max(s.high, layer)} }

func (s span) vias() int { return max(s.high-s.low, 0) }

// NewAssigner returns an assigner for a map, with the via cost in tiles.
func NewAssigner(m *congestion.Map, viaCost float64) *Assigner {
	return &Assigner{tracks: m, via: max(int64(math.Round(viaCost*maze.Unit)), 1), layersOf: layersByOrientation(m)}
}

// Assign appends the route that follows the planar one at the least cost in
// slots and vias. It ignores the planar route's layers.
func (a *Assigner) Assign(route, planar circuit.Route, pins []circuit.Pin, slotCosts []int32) circuit.Route {
	a.cutIntoSteps(planar, pins)
	size := len(a.points) * len(a.tracks.Layers)
	a.costs = slices.Grow(a.costs[:0], size)[:size]
	for i := len(a.points) - 1; i > 0; i-- {
		p := &a.points[i]
		a.sides = a.tracks.AppendSides(a.sides[:0], a.points[p.parent].at, p.at)
		for _, layer := range a.layersOf[p.orientation] {
			_, cost := a.bestStack(p, p.pins.with(layer))
			for _, side := range a.sides {
				cost += int64(slotCosts[a.tracks.Slot(int(side), layer)])
			}
			a.costs[i*len(a.tracks.Layers)+layer-1] = cost
		}
	}
	for i := range a.points {
		p, needed := &a.points[i], a.points[i].pins
		if i > 0 {
			needed = needed.with(p.layer)
			if parent := &a.points[p.parent]; !p.startsWire && parent.layer == p.layer {
				route[len(route)-1].To = p.at
			} else {
				route = append(route, circuit.Wire{From: parent.at, To: p.at, Layer: p.layer})
			}
		}
		stack, _ := a.bestStack(p, needed)
		for child := p.child; child != 0; child = a.points[child].sibling {
			a.points[child].layer, _ = a.bestLayer(child, stack)
		}
	}
	return route
}

// bestStack returns the run of layers that the vias at p should span, given
// those that they must, and the cost of those vias and of all beyond p.
func (a *Assigner) bestStack(p *point, needed span) (best span, bestCost int64) {
	if p.child == 0 {
		return needed, a.via * int64(needed.vias())
	}
	bestCost = impossible
	if child := &a.points[p.child]; child.sibling == 0 {
		costs := a.costs[int(p.child)*len(a.tracks.Layers):]
		for _, layer := range a.layersOf[child.orientation] {
			stack := needed.with(layer)
			if cost := costs[layer-1] + a.via*int64(stack.vias()); cost < bestCost {
				best, bestCost = stack, cost
			}
		}
		return best, bestCost
	}
	for low := needed.low; low >= 1; low-- {
		for high := needed.high; high <= len(a.tracks.Layers); high++ {
			cost := a.via * int64(high-low)
			for child := p.child; child != 0 && cost < bestCost; child = a.points[child].sibling {
				_, beyond := a.bestLayer(child, span{low, high})
				cost += beyond
			}
			if cost < bestCost {
				best, bestCost = span{low, high}, cost
			}
		}
	}
	return best, bestCost
}

func (a *Assigner) bestLayer(i int32, within span) (best int, bestCost int64) {
	bestCost = impossible
	for _, layer := range a.layersOf[a.points[i].orientation] {
		if cost := a.costs[int(i)*len(a.tracks.Layers)+layer-1]; layer >= within.low && layer <= within.high && cost < bestCost {
			best, bestCost = layer, cost
		}
	}
	return best, bestCost
}

// cutIntoSteps lists the route's points, so close that the layer can change
// between any two sides that a wire crosses.
func (a *Assigner) cutIntoSteps(planar circuit.Route, pins []circuit.Pin) {
	a.pins.reset(pins, nil)
	a.points = append(a.points[:0], point{at: planar[0].From, pins: a.pins.at(planar[0].From)})
	a.trail = append(a.trail[:0], 0)
	for _, w := range planar {
		for len(a.trail) > 1 && keyOf(a.points[a.trail[len(a.trail)-1]].at) != keyOf(w.From) {
			a.trail = a.trail[:len(a.trail)-1]
		}
		parent, orientation := a.trail[len(a.trail)-1], a.tracks.Orientation(w.From, w.To)
		a.stops = a.appendStops(a.stops[:0], w)
		for i, stop := range a.stops {
			next := int32(len(a.points))
			a.points = append(a.points, point{at: stop, parent: parent, sibling: a.points[parent].child, orientation: orientation, pins: noLayers(), startsWire: i == 0})
			a.points[parent].child, parent = next, next
		}
		a.points[parent].pins = a.pins.at(w.To)
		a.trail = append(a.trail, parent)
	}
}

// appendStops adds to the maze's stops one between the two sides that a
// slanting step may cross, unless it crosses them at their common corner.
func (a *Assigner) appendStops(stops []geometry.Point, w circuit.Wire) []geometry.Point {
	const apart = 1e-3
	stops = maze.AppendStops(stops, w.From, w.To)
	if w.From.X == w.To.X || w.From.Y == w.To.Y {
		return stops
	}
	count, from := len(stops), w.From
	for _, to := range stops[:count] {
		v := to.Sub(from)
		east, north := (math.Floor(max(from.X, to.X))-from.X)/v.X, (math.Floor(max(from.Y, to.Y))-from.Y)/v.Y
		if min(east, north) >= 0 && max(east, north) <= 1 && math.Abs(east-north)*v.Norm() > apart {
			stops = append(stops, from.Add(v.Scale((east+north)/2)))
		}
		stops, from = append(stops, to), to
	}
	return append(stops[:0], stops[count:]...)
}
