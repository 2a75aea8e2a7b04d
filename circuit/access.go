package circuit

import "fmt"

// Access is what a net's route guides must know beyond its pins' places.
// The router does not read it.
type Access struct {
	// Unpatched lists, in order, the pins that are not a standard cell's.
	Unpatched []int
	// Landings has the places that hold too little of their pin for a via.
	Landings []Landing
	// Fixed covers the net's fixed wiring, and the pins that it joins.
	Fixed []Span
}

// Span is the tiles from Low to High on one layer.
type Span struct {
	Low, High Tile
	Layer     int
}

// Landing says that a guide which reaches Pins[Of] in the tile Place must hold
// the whole Span, which includes Place.
type Landing struct {
	Of    int
	Place Tile
	Span
}

// ValidateAccess returns the first reason why the net's Access does not fit c.
func (n *Net) ValidateAccess(c *Circuit) error {
	a := n.Access
	if a == nil {
		return nil
	}
	fits := func(s Span) bool {
		return c.Grid.HasTile(s.Low) && c.Grid.HasTile(s.High) && s.Layer >= 1 && s.Layer <= len(c.Layers)
	}
	for _, l := range a.Landings {
		if l.Of < 0 || l.Of >= len(n.Pins) || !c.Grid.HasTile(l.Place) || !fits(l.Span) {
			return fmt.Errorf("net %q has the landing %+v: name one of its pins, and tiles and a layer of the grid", n.Name, l)
		}
	}
	for _, s := range a.Fixed {
		if !fits(s) {
			return fmt.Errorf("net %q has fixed wiring on %+v: name tiles and a layer of the grid", n.Name, s)
		}
	}
	return nil
}
