package gridsearch

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/internal/resource"
)

// drawCosts returns so many costs, from free to the dearest, that have the given bits unset.
func drawCosts(t *rapid.T, count int, dearest, unset int32) []int32 {
	random, costs := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), make([]int32, count)
	for i := range costs {
		costs[i] = min(random.Int32N([...]int32{8, 1 << 14, dearest + dearest/2}[random.IntN(3)]), dearest) &^ unset
	}
	return costs
}

func TestTheAssemblyCodeExecutesAsItsPortableTwinDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const planes = 3
		s := &sweep{lines: rapid.IntRange(2, 5).Draw(t, "lines"), row: block * rapid.IntRange(1, 4).Draw(t, "blocks")}
		size, plane := planes*s.row, rapid.Int32Range(0, planes-1)
		for _, steps := range []*[]int32{&s.ahead, &s.aside, &s.lift, &s.pass} {
			*steps = drawCosts(t, s.lines*size, dearestStep, byVia)
			for i, step := range *steps {
				(*steps)[i] = max(step, 2) // Every wire has a length.
			}
		}
		instructions := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) instruction {
			to := plane.Draw(t, "plane")
			return instruction{action(rapid.IntRange(0, int(climbCharged)).Draw(t, "action")), to, (to + 1) % planes, plane.Draw(t, "upper"), 2 * to}
		}), 0, 6).Draw(t, "instructions")
		start, stride := size, size
		if rapid.Bool().Draw(t, "backwards") {
			start, stride = (s.lines-2)*size, -size
		}
		want := drawCosts(t, s.lines*size, unreached, 0)
		got := slices.Clone(want)
		executePortably(s, want, instructions, start, stride, s.lines-1)
		execute(s, got, instructions, start, stride, s.lines-1)
		require.Equal(t, want, got)
	})
}

func TestTheAssemblyCodeLoadsAsItsPortableTwinDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := loading{
			lines: rapid.IntRange(1, 4).Draw(t, "lines"), row: block * rapid.IntRange(1, 3).Draw(t, "blocks"),
			lineStride: rapid.IntRange(1, 40).Draw(t, "line stride"), placeStride: rapid.IntRange(1, 40).Draw(t, "place stride"),
			length: rapid.Int32Range(0, 2*resource.Unit).Draw(t, "length"),
		}
		l.steps, l.lineSize = rapid.IntRange(0, l.row).Draw(t, "steps"), 2*l.row
		costs := drawCosts(t, l.lines*l.lineStride+l.steps*l.placeStride, resource.BlockedCost, 0)
		want, got := make([]int32, l.lines*l.lineSize), make([]int32, l.lines*l.lineSize)
		loadPortably(want, costs, &l)
		loadRows(got, costs, &l)
		require.Equal(t, want, got)
	})
}
