package router_test

import (
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/router"
)

// spreadOut has crowds of short nets, and a few long ones, on a die that is large enough for regions.
func spreadOut(layers []circuit.Layer) *circuit.Circuit {
	const size, crowds, netsPerCrowd, crowdSize = 200, 60, 36, 8
	random := rand.New(rand.NewPCG(1, 1))
	var nets [][]int
	for range crowds {
		x, y := random.IntN(size-crowdSize), random.IntN(size-crowdSize)
		for i := range netsPerCrowd {
			var net []int
			for range 2 + i%2 {
				net = append(net, x+random.IntN(crowdSize), y+random.IntN(crowdSize))
			}
			if i == 0 {
				net = append(net, random.IntN(size), random.IntN(size))
			}
			nets = append(nets, net)
		}
	}
	return stacked(size, size, layers, nets...)
}

func TestThreadsThatOwnRegionsGiveTheSameRoutes(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(5))
	flat := spreadOut([]circuit.Layer{horizontal(3), vertical(3)})
	flat.Format = circuit.Labyrinth
	tall := spreadOut([]circuit.Layer{horizontal(2), vertical(3), horizontal(2), vertical(2)})
	tall.ViaRule = circuit.ViasTakePassedLayers
	for i := range 40 {
		tall.ViaBlockages = append(tall.ViaBlockages, circuit.ViaBlockage{Tile: tall.Grid.TileAt(tall.Nets[50*i].Pins[0].At), Layer: 1})
	}
	for _, c := range []*circuit.Circuit{flat, tall} {
		one := routeAndCheck(t, c, router.Options{Threads: 1})
		require.Positive(t, one.Stages[3].TotalOverflow, "the circuit needs negotiation")
		require.Equal(t, one.Routing, routeAndCheck(t, c, router.Options{Threads: 5}).Routing)
	}
}
