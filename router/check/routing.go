package check

import (
	"context"
	"fmt"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// Routing checks a routing whose routes are in the order of the circuit's nets.
// It fails only if the circuit or the architecture is invalid, the number of
// routes is wrong, or ctx is cancelled.
func Routing(ctx context.Context, c *circuit.Circuit, routing *circuit.Routing) (*Report, error) {
	if len(routing.Routes) != len(c.Nets) {
		return nil, fmt.Errorf("the routing has %d routes for %d nets: give one for each", len(routing.Routes), len(c.Nets))
	}
	t, err := newTally(c, routing.Architecture)
	if err != nil {
		return nil, err
	}
	return checkRoutes(ctx, t, routing.Routes)
}

// NamedRoute is what a routes file says about one net.
type NamedRoute struct {
	Net   string
	Wires circuit.Route
}

// Named is [Routing] for routes that name their nets, in any order. An unknown
// or repeated name is a fault, and a net that is left out has no wires.
func Named(ctx context.Context, c *circuit.Circuit, a circuit.Architecture, named []NamedRoute) (*Report, error) {
	t, err := newTally(c, a)
	if err != nil {
		return nil, err
	}
	places, err := t.matchNames(c, len(named), func(i int) string { return named[i].Net })
	if err != nil {
		return nil, err
	}
	routes := make([]circuit.Route, len(c.Nets))
	for i, place := range places {
		if place >= 0 {
			routes[i] = named[place].Wires
		}
	}
	return checkRoutes(ctx, t, routes)
}

// wireChecker checks routes whose vias are implied.
type wireChecker struct {
	*tally
	net       *circuit.Net // the one being checked
	length    float64
	junctions junctions
	crossed   []crossing // by the wire being checked
	shares    []float64
}

func checkRoutes(ctx context.Context, t *tally, routes []circuit.Route) (*Report, error) {
	w := wireChecker{tally: t}
	for i, route := range routes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		w.net = &t.stack.c.Nets[i]
		w.checkNet(route)
	}
	return t.finish(w.length), nil
}

func (w *wireChecker) checkNet(route circuit.Route) {
	if len(route) == 0 {
		switch tile, isLocal := commonTile(w.grid, w.net); {
		case w.stack.isExact() && w.joinAtOnePoint():
		case w.stack.isExact() || !isLocal:
			w.fault(w.net.Name, Open, "it has no wires")
		case w.stack.viaRule() == circuit.ViasAsISPD2024 && len(w.net.Pins) > 1:
			w.addLocalStack(w.net, tile)
		}
		return
	}
	j := &w.junctions
	j.reset()
	for _, wire := range route {
		w.checkWire(wire)
		from, to := j.add(w.tileCoordinates(wire.From)), j.add(w.tileCoordinates(wire.To))
		j.pieces.join(from, to)
		if w.hasLayer(wire.Layer) {
			j.list[from].wires |= layerSetOf(wire.Layer)
			j.list[to].wires |= layerSetOf(wire.Layer)
		}
	}
	missed, isMissed := firstMissedPinOr(w.net, w.joinPin, w.joinShapes)
	if isMissed && w.stack.isExact() {
		w.fault(w.net.Name, Open, "no wire ends on the pin at %s", pointText(missed.At))
	} else if isMissed {
		w.fault(w.net.Name, Open, "no wire ends at %s, the centre of a pin's tile", pointText(w.grid.Centre(w.grid.TileAt(missed.At))))
	} else if j.pieces.count > 1 {
		w.fault(w.net.Name, Open, "its wires form %d pieces; wires join only where they end", j.pieces.count)
	}
	for _, at := range j.list {
		w.addStack(w.tileHolding(at.at), at.wires, at.pins)
	}
}

// tileHolding returns the tile of a point in tiles, once that is nudged.
func (w *wireChecker) tileHolding(at geometry.Point) circuit.Tile {
	return circuit.Tile{X: min(max(int(at.X+nudgeX), 0), w.grid.Columns-1), Y: min(max(int(at.Y+nudgeY), 0), w.grid.Rows-1)}
}

// joinPin reports whether a wire ends where the pin stands.
func (w *wireChecker) joinPin(pin circuit.Pin) bool {
	at, found := w.junctions.find(w.standing(pin))
	if found {
		w.junctions.list[at].pins |= layerSetOf(min(pin.Layer, w.stack.layers))
	}
	return found
}
