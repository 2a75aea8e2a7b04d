package tree

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

func TestATreeUnpacksAsItWasPacked(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tile, layer := rapid.IntRange(0, circuit.MaxGridSide-1), rapid.Uint8Range(0, circuit.MaxLayers)
		want := make(Tree, rapid.IntRange(1, 12).Draw(t, "nodes"))
		for i := range want {
			at := resource.Centre(tile.Draw(t, "x"), tile.Draw(t, "y"))
			if rapid.Bool().Draw(t, "off centre") {
				at = at.Add(geometry.Point{X: rapid.Float64Range(-0.4, 0.4).Draw(t, "dx"), Y: 1e-9})
			}
			want[i] = Node{at, rapid.Int32Range(0, int32(max(i-1, 0))).Draw(t, "parent"), layer.Draw(t, "layer"), layer.Draw(t, "low"), layer.Draw(t, "high")}
		}
		var packer Packer
		first, second := packer.InSlab(nil, want), packer.InSlab(nil, want[:1])
		require.Equal(t, want, packer.InSlab(second, want).Unpack(nil))
		require.Equal(t, want, first.Unpack(nil))
		require.Equal(t, want, packer.Alone(want).Unpack(nil))
	})
}

func TestAParentMayLieFurtherBackThanItsFieldHolds(t *testing.T) {
	want := make(Tree, 1<<backBits+2)
	for i := range want {
		want[i].At = resource.Centre(i%1000, i/1000)
	}
	require.Equal(t, want, Packed{}.Pack(want).Unpack(nil))
}
