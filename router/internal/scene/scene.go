// Package scene sets up small dies with random costs, for tests of the search.
package scene

import (
	"math/rand/v2"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/pattern"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// The die's side in tiles, and its capacity before scaling.
const (
	Size   = 7
	Tracks = 1000
)

// Scene is a die with a net on it.
type Scene struct {
	*tree.Gauge
	Costs *resource.Costs
	Pins  tree.Pins
	Tree  tree.Tree
}

// New returns a die with room to spare, on which a wire costs its length.
func New(t require.TestingT, a circuit.Architecture, rule circuit.ViaRule, viaCost float64) *Scene {
	return NewShaped(t, a, rule, viaCost, 1)
}

// NewShaped is New for tiles that are so many times as high as wide.
func NewShaped(t require.TestingT, a circuit.Architecture, rule circuit.ViaRule, viaCost, height float64) *Scene {
	c := &circuit.Circuit{Grid: circuit.Grid{Columns: Size, Rows: Size, TileWidth: 1, TileHeight: height}, Layers: circuit.TwoLayers(Tracks, Tracks), ViaRule: rule}
	store, err := resource.New(c, a)
	require.NoError(t, err)
	costs := resource.NewCosts(store, 0)
	return &Scene{Gauge: tree.NewGauge(costs, tree.NewVias(store.Layout, store.Layout, viaCost)), Costs: costs}
}

// DrawShaped draws a die with any λ from the least, any stack, via cost and shape of tiles.
func DrawShaped(t *rapid.T, leastLambda int, model circuit.Model, rule circuit.ViaRule) *Scene {
	lambda := max(rapid.SampledFrom([]int{2, 2, 3, 3, 4, 4, 5, 6, 7, 8, 12}).Draw(t, "lambda"), leastLambda)
	a := circuit.Architecture{Lambda: geometry.Lambda(lambda), Layers: lambda + rapid.IntRange(0, 3).Draw(t, "more layers"), Model: model}
	height := rapid.SampledFrom([]float64{1, 1, 1, 1.05, 0.6, 3, 20}).Draw(t, "height")
	return NewShaped(t, a, rule, float64(rapid.IntRange(0, 2).Draw(t, "via cost")), height)
}

// DrawCosts gives each slot one of these costs, in tiles.
func (s *Scene) DrawCosts(t *rapid.T, tiles ...float32) {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "costs"), 0))
	for slot := range s.Costs.Size() {
		s.Store.SetHistory(slot, tiles[random.IntN(len(tiles))])
	}
	s.Refresh()
}

// Refresh makes the history costs the slots' costs.
func (s *Scene) Refresh() {
	s.Costs.Wake()
	s.Costs.SetPenalty(resource.Forbidding())
	for block := range s.Costs.Blocks() {
		s.Costs.Update(block, resource.Unchanged())
	}
}

// DrawNet draws pins in so many tiles, and joins them by Chain.
func (s *Scene) DrawNet(t *rapid.T, tiles int) {
	var pins []circuit.Pin
	for _, tile := range rapid.SliceOfNDistinct(rapid.IntRange(0, Size*Size-1), tiles, tiles, rapid.ID).Draw(t, "tiles") {
		pins = append(pins, circuit.Pin{At: resource.Centre(tile%Size, tile/Size), Layer: rapid.IntRange(1, len(s.Store.Layers)).Draw(t, "layer")})
	}
	s.Chain(pins...)
}

// Chain joins each pin to the last by a shortest path.
func (s *Scene) Chain(pins ...circuit.Pin) {
	var route circuit.Route
	for i := 1; i < len(pins); i++ {
		route = pattern.AppendShortest(route, &s.Store.Lattice, pins[i-1].At, pins[i].At)
	}
	s.Pins = tree.Pins{Places: pins}
	s.Tree = new(tree.Builder).FromRoute(nil, route, &s.Pins)
}

// Bill returns that of the net's tree.
func (s *Scene) Bill() *tree.Bill {
	b := new(tree.Bill)
	s.Itemize(b, s.Tree, 0)
	return b
}

// Cost returns the whole cost of a tree.
func (s *Scene) Cost(t tree.Tree) int64 { return s.Gauge.Cost(t, 0) }

// RequireLegal requires a tree of legal wires that holds every pin.
func (s *Scene) RequireLegal(t require.TestingT, got tree.Tree) {
	nodes, isParent := map[tree.Key]*tree.Node{}, make([]bool, len(got))
	for i := range got {
		n := &got[i]
		require.NotContains(t, nodes, tree.KeyOf(n.At))
		require.True(t, s.Store.Holds(n.At))
		nodes[tree.KeyOf(n.At)], isParent[n.Parent] = n, true
		if i > 0 {
			require.Less(t, int(n.Parent), i)
			require.InDelta(t, 0, s.Store.Stretch(n.At.Sub(got[n.Parent].At)).Cross(s.Store.Lambda.Direction(s.Store.Layers[n.Layer-1].Orientations[0])), 1e-9)
		}
	}
	for i := range got {
		require.True(t, isParent[i] || got[i].Pins() != 0, "a leaf has no pin")
	}
	for _, pin := range s.Pins.Places {
		require.Contains(t, nodes, tree.KeyOf(pin.At))
		pins := nodes[tree.KeyOf(pin.At)].Pins()
		require.True(t, pins.Low() <= pin.Layer && pin.Layer <= pins.High())
	}
}
