package router_test

import (
	"context"
	"fmt"
	"log"

	"lambdaroute/circuit"
	"lambdaroute/router"
)

func ExampleRoute() {
	c := &circuit.Circuit{
		Grid:   circuit.Grid{Columns: 8, Rows: 8, TileWidth: 1, TileHeight: 1},
		Layers: circuit.TwoLayers(4, 4),
	}
	pin := func(x, y int) circuit.Pin { return circuit.Pin{At: c.Grid.Centre(circuit.Tile{X: x, Y: y}), Layer: 1} }
	c.Nets = []circuit.Net{{Name: "clock", Pins: []circuit.Pin{pin(0, 0), pin(6, 6), pin(7, 6)}}}

	for _, a := range []circuit.Architecture{{Lambda: 2}, {Lambda: 4}} {
		result, err := router.Route(context.Background(), c, router.Options{Architecture: a})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("λ = %d: %v, wirelength %.2f\n", a.Lambda, result.Outcome, result.Wirelength)
	}
	// Output:
	// λ = 2: routed, wirelength 13.00
	// λ = 4: routed, wirelength 9.49
}
