package tree_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/router/internal/scene"
	"lambdaroute/router/internal/tree"
)

func TestABillHasTheChargesAndCostsOfATreeAndOfItsMesh(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := scene.DrawShaped(t, 2, circuit.Metal, circuit.ViaRule(rapid.IntRange(0, 2).Draw(t, "via rule")))
		s.DrawCosts(t, 0, 0, 1, 3, 100)
		s.DrawNet(t, rapid.IntRange(2, 6).Draw(t, "pins"))
		bill, charges := s.Bill(), s.AppendCharges(nil, s.Tree, 0)

		var m tree.Mesh
		m.Load(s.Tree)
		first := m.WireFrom(0)
		m.AddWire(m.NodeOf(1), m.NodeOf(0), uint8(first.Layer), false)
		for _, i := range rapid.Permutation(numbers(len(m.Wires))).Draw(t, "order") {
			e := tree.End(2 * i)
			w := m.WireFrom(e)
			require.True(t, slices.Equal(s.Meter.AppendWire(nil, w.From, w.To, w.Layer, 0), bill.WireCharges(&m, e)))
			require.Equal(t, s.View.Wire(w.From, w.To, w.Layer), bill.WireSlotCost(&m, e))
		}
		require.True(t, slices.Equal(charges, bill.Charges()))
		require.Equal(t, s.View.Charges(charges), bill.SlotCost())
	})
}

func numbers(count int) (all []int) {
	for i := range count {
		all = append(all, i)
	}
	return all
}
