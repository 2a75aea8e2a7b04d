package router

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/bug"
	"lambdaroute/router/check"
)

func TestTheAuditRejectsWhatTheCheckerRejects(t *testing.T) {
	wire := func(layer int, x1, y1, x2, y2 float64) circuit.Wire {
		return circuit.Wire{From: geometry.Point{X: x1, Y: y1}, To: geometry.Point{X: x2, Y: y2}, Layer: layer}
	}
	c := &circuit.Circuit{
		Format: circuit.Labyrinth, Grid: circuit.Grid{Columns: 4, Rows: 4, TileWidth: 1, TileHeight: 1},
		Layers: append(circuit.TwoLayers(2, 2), circuit.Layer{Width: 1}),
	}
	good := wire(1, 0.5, 0.5, 3.5, 0.5)
	c.Nets = []circuit.Net{{Name: "n", Pins: []circuit.Pin{{At: good.From, Layer: 1}, {At: good.To, Layer: 1}}}}
	manhattan, x := circuit.Architecture{Lambda: 2}, circuit.Architecture{Lambda: 4}
	liquid := circuit.Architecture{Lambda: 4, Liquid: true}
	for name, given := range map[string]struct {
		a     circuit.Architecture
		route circuit.Route
		legal bool
	}{
		"straight":                {manhattan, circuit.Route{good}, true},
		"no wires":                {manhattan, nil, false},
		"short of a pin":          {manhattan, circuit.Route{wire(1, 0.5, 0.5, 2.5, 0.5)}, false},
		"in two pieces":           {manhattan, circuit.Route{wire(1, 0.5, 0.5, 1.5, 0.5), wire(1, 2.5, 0.5, 3.5, 0.5)}, false},
		"on a closed layer":       {manhattan, circuit.Route{good, wire(3, 0.5, 0.5, 1.5, 0.5)}, false},
		"against its layer":       {manhattan, circuit.Route{good, wire(2, 0.5, 0.5, 1.5, 0.5)}, false},
		"off centre":              {manhattan, circuit.Route{good, wire(2, 0.5, 0.5, 0.5, 1.25)}, false},
		"slanted at λ = 2":        {manhattan, circuit.Route{good, wire(1, 0.5, 0.5, 2.5, 1.5)}, false},
		"slanted":                 {x, circuit.Route{good, wire(2, 0.5, 0.5, 1.25, 1.25)}, true},
		"nearly at its angle":     {x, circuit.Route{good, wire(2, 0.5, 0.5, 1.25, 1.250003)}, false},
		"off the die":             {x, circuit.Route{good, wire(1, 0.5, 0.5, -0.25, 0.5)}, false},
		"a gap within tolerance":  {x, circuit.Route{wire(1, 0.5, 0.5, 2, 0.5), wire(1, 2.0000009, 0.5, 3.5, 0.5)}, true},
		"a gap beyond it":         {x, circuit.Route{wire(1, 0.5, 0.5, 2, 0.5), wire(1, 2.000002, 0.5, 3.5, 0.5)}, false},
		"liquid":                  {liquid, circuit.Route{good, wire(1, 0.5, 0.5, 1.5, 1.5)}, true},
		"liquid and too long":     {liquid, circuit.Route{good, wire(1, 0.5, 0.5, 2.5, 2.5)}, false},
		"liquid at a wrong angle": {liquid, circuit.Route{good, wire(1, 0.5, 0.5, 1.5, 1.25)}, false},
	} {
		t.Run(name, func(t *testing.T) {
			report, err := check.Routing(t.Context(), c, &circuit.Routing{Architecture: given.a, Routes: []circuit.Route{given.route}})
			require.NoError(t, err)
			require.Equal(t, given.legal, report.Legal())

			r, err := newRun(c, Options{Architecture: given.a})
			require.NoError(t, err)
			defer r.team.Close()
			r.collectNets()
			r.routes = []circuit.Route{slices.Clone(given.route)}
			r.recount(r.audit)
			_, isBug := errors.AsType[*bug.Error](r.fault)
			assert.Equal(t, !given.legal, isBug, "%v", r.fault)
		})
	}
}

func TestRouteReturnsNoRoutingThatFailsTheAudit(t *testing.T) {
	c := &circuit.Circuit{Grid: circuit.Grid{Columns: 4, Rows: 4, TileWidth: 1, TileHeight: 1}, Layers: circuit.TwoLayers(2, 2)}
	pin := func(x, y int) circuit.Pin { return circuit.Pin{At: c.Grid.Centre(circuit.Tile{X: x, Y: y}), Layer: 1} }
	c.Nets = []circuit.Net{{Name: "n", Pins: []circuit.Pin{pin(0, 0), pin(3, 0)}}}
	// A pin that moves once the search is over stands in for a search that has missed it.
	result, err := Route(t.Context(), c, Options{Progress: func(e Event) {
		if e.Stage == StageLayers {
			c.Nets[0].Pins[1] = pin(3, 3)
		}
	}})
	assert.Nil(t, result)
	assert.ErrorContains(t, err, `internal error: the wires of net "n" do not join all its pins`)
}
