package router

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/circuit"
)

const (
	// accessPasses lets each pin's choice answer once to the others'.
	accessPasses = 2
	// maxAccessNeighbours bounds the pins that each choice is held against.
	maxAccessNeighbours = 1024
)

// choosePins picks one place for each pin that has alternatives: the same point
// for all when there is one, or else those that draw the net together.
func (r *run) choosePins(n *circuit.Net) []circuit.Pin {
	if len(n.Alternatives) == 0 {
		return n.Pins
	}
	g, places := &r.Circuit.Grid, placesOf(n)
	chosen, tiles := slices.Clone(n.Pins), make([]circuit.Tile, len(n.Pins))
	if r.gather(places, chosen) {
		return chosen
	}
	if r.store.HasBlockedSides() {
		r.dropWalledOff(places)
	}
	for i := range places {
		chosen[i], tiles[i] = places[i][0], g.TileAt(places[i][0].At)
	}
	for range accessPasses {
		for i := range chosen {
			least := math.MaxInt
			for _, place := range places[i] {
				if len(places[i]) == 1 {
					break
				}
				if cost := spread(tiles, i, g.TileAt(place.At)); cost < least {
					chosen[i], tiles[i], least = place, g.TileAt(place.At), cost
				}
			}
		}
	}
	return chosen
}

// dropWalledOff keeps, where a pin has any, only its places in the region
// between blocked sides that most of the net's pins can be reached in.
func (r *run) dropWalledOff(places [][]circuit.Pin) {
	regions := r.walledRegions()
	regionOf := func(p circuit.Pin) int32 {
		t := r.Circuit.Grid.TileAt(p.At)
		return regions[t.Y*r.store.Columns+t.X]
	}
	votes, lastVoter, best := map[int32]int{}, map[int32]int{}, regionOf(places[0][0])
	for i := range places {
		for _, place := range places[i] {
			if region := regionOf(place); lastVoter[region] != i+1 {
				votes[region], lastVoter[region] = votes[region]+1, i+1
				if votes[region] > votes[best] {
					best = region
				}
			}
		}
	}
	for i := range places {
		if inside := slices.DeleteFunc(slices.Clone(places[i]), func(p circuit.Pin) bool { return regionOf(p) != best }); len(inside) > 0 {
			places[i] = inside
		}
	}
}

// placesOf lists each pin's places, the pin itself first.
func placesOf(n *circuit.Net) [][]circuit.Pin {
	places := make([][]circuit.Pin, len(n.Pins))
	for i := range n.Pins {
		places[i] = n.Pins[i : i+1 : i+1]
	}
	for _, a := range n.Alternatives {
		places[a.Of] = append(places[a.Of], a.Place)
	}
	return places
}

// alternativesByPin returns a net's alternatives in the order of their pins.
func alternativesByPin(n *circuit.Net) []circuit.Alternative {
	byPin := func(a, b circuit.Alternative) int { return cmp.Compare(a.Of, b.Of) }
	if slices.IsSortedFunc(n.Alternatives, byPin) {
		return n.Alternatives
	}
	return slices.SortedStableFunc(slices.Values(n.Alternatives), byPin)
}

// gather chooses places at which all pins stand at one point, if there are such.
func (r *Result) gather(places [][]circuit.Pin, chosen []circuit.Pin) bool {
	return slices.ContainsFunc(places[0], func(first circuit.Pin) bool {
		at := r.placeOf(first).At
		for i := range places {
			k := slices.IndexFunc(places[i], func(p circuit.Pin) bool { return isOnePoint(r.placeOf(p).At, at) })
			if k < 0 {
				return false
			}
			chosen[i] = places[i][k]
		}
		return true
	})
}

// spread stands in for the wire that a pin in a tile adds: its distance from
// the other pins' bounding box, and from the nearest of them.
func spread(tiles []circuit.Tile, pin int, at circuit.Tile) int {
	low, high := circuit.Tile{X: math.MaxInt32, Y: math.MaxInt32}, circuit.Tile{}
	nearest := math.MaxInt32
	for i, t := range tiles[:min(len(tiles), maxAccessNeighbours)] {
		if i != pin {
			low, high = circuit.Tile{X: min(low.X, t.X), Y: min(low.Y, t.Y)}, circuit.Tile{X: max(high.X, t.X), Y: max(high.Y, t.Y)}
			nearest = min(nearest, max(t.X-at.X, at.X-t.X)+max(t.Y-at.Y, at.Y-t.Y))
		}
	}
	return nearest + max(low.X-at.X, at.X-high.X, 0) + max(low.Y-at.Y, at.Y-high.Y, 0)
}
