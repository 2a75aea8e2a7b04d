package check_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/router/check"
)

func segment(x1, y1, layer1, x2, y2, layer2 int32) check.Segment {
	return check.Segment{From: check.Node{X: x1, Y: y1, Layer: layer1}, To: check.Node{X: x2, Y: y2, Layer: layer2}}
}

func score(t *testing.T, c *circuit.Circuit, segments ...check.Segment) *check.Report {
	t.Helper()
	report, err := check.Contest(t.Context(), c, []check.ContestRoute{{Net: "a", Segments: segments}})
	require.NoError(t, err)
	return report
}

func TestContestRules(t *testing.T) {
	c := oneNet(pin(0.5, 0.5, 1), pin(1.5, 2.5, 2))
	c.Layers = circuit.TwoLayers(1, 1)
	trunk, via, branch := segment(3, 0, 1, 0, 0, 1), segment(1, 0, 2, 1, 0, 1), segment(1, 0, 2, 1, 3, 2)
	require.Equal(t, &check.Report{Wirelength: 6, Vias: 1, ContestLength: 7, TotalDemand: 6},
		score(t, c, trunk, via, branch), "segments and pins join in mid-segment")
	require.Equal(t, &check.Report{Wirelength: 9, Vias: 2, ContestLength: 11, TotalDemand: 9, TotalOverflow: 3, MaxOverflow: 1},
		score(t, c, trunk, via, branch, trunk, via), "repeats are charged")

	open := []check.FaultKind{check.Open}
	require.Equal(t, open, kinds(score(t, c)))
	require.Equal(t, open, kinds(score(t, c, trunk, branch)), "no via")
	require.Equal(t, open, kinds(score(t, c, trunk, segment(1, 0, 1, 1, 2, 1))), "the pin's layer is missed")
	for extra, want := range map[check.Segment]check.FaultKind{
		segment(0, 0, 1, 1, 1, 1):  check.BadOrientation,
		segment(0, 0, 1, 1, 0, 2):  check.BadOrientation,
		segment(0, 0, 1, 0, 0, 1):  check.BadOrientation,
		segment(0, 0, 1, -1, 0, 1): check.OutsideDie,
		segment(0, 0, 1, 0, 0, 3):  check.OutsideDie,
		segment(3, 3, 1, 3, 3, 2):  check.Open,
	} {
		require.Equal(t, []check.FaultKind{want}, kinds(score(t, c, trunk, via, branch, extra)), extra)
	}
}

func TestNetsThatTheContestExempts(t *testing.T) {
	require.Equal(t, &check.Report{}, score(t, oneNet(pin(0.5, 0.5, 1), pin(0.7, 0.2, 2))))
	thousand := slices.Repeat([]circuit.Pin{pin(0.5, 0.5, 1), pin(1.5, 0.5, 1)}, 500)
	require.False(t, score(t, oneNet(thousand...)).Legal())
	require.Equal(t, &check.Report{ExemptNets: 1}, score(t, oneNet(append(thousand, thousand[0])...)))
}
