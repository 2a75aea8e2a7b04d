package pattern

import (
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

// clearance, in tiles, is how near the die's border a staircase bends.
const clearance = 1.0 / 16

// appendStaircase appends the shortest path from p to q that has the fewest bends
// inside the die. It follows one leg to the border, then the other, until one of
// them is used up. It cannot get stuck, since neighbouring directions part on one axis only.
func appendStaircase(route circuit.Route, l *resource.Lattice, p, q geometry.Point, legs [2]leg) circuit.Route {
	room := [2]geometry.Point{
		{X: min(clearance, p.X, q.X), Y: min(clearance, p.Y, q.Y)},
		{X: max(float64(l.Columns)-clearance, p.X, q.X), Y: max(float64(l.Rows)-clearance, p.Y, q.Y)},
	}
	if shareInside(&room, p, legs[0].travel) < shareInside(&room, p, legs[1].travel) {
		legs[0], legs[1] = legs[1], legs[0]
	}
	for ; ; legs[0], legs[1] = legs[1], legs[0] {
		way := legs[0].travel.Scale(shareInside(&room, p, legs[0].travel))
		rest := legs[0].travel.Sub(way)
		if rest.Norm() < clearance/2 {
			// A sliver is not worth two more bends, and the clearance has room for it.
			corner := p.Add(legs[0].travel)
			if l.Holds(corner) || rest.Norm() < minLeg {
				return append(route, circuit.Wire{From: p, To: corner, Layer: legs[0].layer}, circuit.Wire{From: corner, To: q, Layer: legs[1].layer})
			}
		}
		route = append(route, circuit.Wire{From: p, To: p.Add(way), Layer: legs[0].layer})
		p, legs[0].travel = p.Add(way), rest
	}
}

// shareInside returns how much of the way v from p lies between two corners.
func shareInside(room *[2]geometry.Point, p, v geometry.Point) float64 {
	share := func(from, by, low, high float64) float64 {
		switch {
		case from+by > high:
			return (high - from) / by
		case from+by < low:
			return (low - from) / by
		}
		return 1
	}
	return max(min(share(p.X, v.X, room[0].X, room[1].X), share(p.Y, v.Y, room[0].Y, room[1].Y)), 0)
}
