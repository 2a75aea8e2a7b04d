package main

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/report"
	"lambdaroute/router/check"
)

func TestCheckWritesTheReportThatRouteDoes(t *testing.T) {
	for _, test := range []struct {
		circuit, flags []string
		file           string
	}{
		{[]string{smallCircuit(t, "--layers", "4")}, nil, "solution.txt"},
		{[]string{smallCircuit(t)}, []string{"--lambda", "4"}, "routes.json"},
		{[]string{scoredCircuit(t)}, nil, "solution.txt"},
	} {
		ours, theirs := t.TempDir(), t.TempDir()
		want := routeSummary(t, append(append(test.circuit, test.flags...), "--effort", "fast", "--out", ours, "--write", "routes,solution,edges")...)
		expect(t, exitDone, "check", test.circuit[0], filepath.Join(ours, test.file), "--out", theirs, "--write", "summary,edges")
		got := decoded[report.Summary](t, content(t, theirs, "summary.json"))
		require.Equal(t, "checked", got.Outcome)
		require.InDelta(t, want.Wirelength, got.Wirelength, 1e-6)
		require.Equal(t, []int{want.Vias, want.TotalDemand}, []int{got.Vias, got.TotalDemand})
		for i, layer := range want.Layers {
			require.Equal(t, layer.Demand, got.Layers[i].Demand)
		}
	}
}

func TestCheckDrawsGuides(t *testing.T) {
	out := t.TempDir()
	expect(t, exitDone, "route", "testdata/pair.def", "--lef", "testdata/pair.lef", "--out", out, "--write", "guide", "--guide-patches=false")
	v := checkVerdict(t, exitDone, "testdata/pair.def", filepath.Join(out, "routes.guide"), "--lef", "testdata/pair.lef", "--out", out)
	require.Subset(t, filesIn(t, out), []string{"report.html", "use.png", "edges.csv"})
	drawn := 0
	for _, layer := range decoded[report.Summary](t, content(t, out, "summary.json")).Layers {
		drawn += layer.Demand
	}
	require.GreaterOrEqual(t, drawn, v.TotalDemand)
	require.Positive(t, drawn)
}

func TestAnIllegalRoutingIsStillDrawn(t *testing.T) {
	path, out := saved(t, "neck", bottleneck), t.TempDir()
	solution := saved(t, "solution", "a 0\n(0,0,1)-(1,0,1)\n!\nb 1\n(0,0,2)-(1,0,2)\n(0,0,1)-(9,0,1)\n!\n")
	expect(t, exitFailed, "check", path, solution, "--out", out, "--write", "summary")
	s := decoded[report.Summary](t, content(t, out, "summary.json"))
	require.Len(t, s.Warnings, 2)
	require.Contains(t, s.Warnings[0], "the routing is illegal, with 3 faults")
	require.Contains(t, s.Warnings[1], "1 wire against")
	require.Contains(t, expect(t, exitUsage, "check", path, solution, "--out", out, "--write", "routes").stderr, "check writes no routes")
}

func TestCheckLeavesTheConfiguredFolderAlone(t *testing.T) {
	out := t.TempDir()
	t.Setenv("ROUTER_OUT", out)
	expect(t, exitDone, "check", "testdata/v1/circuit.txt", "testdata/v1/routes.json")
	require.Empty(t, filesIn(t, out))
}

func TestOverlappingGuidesGiveOneWireCutAtItsVias(t *testing.T) {
	c := &circuit.Circuit{Grid: circuit.Grid{Columns: 6, Rows: 3, TileWidth: 1, TileHeight: 1}, Layers: circuit.TwoLayers(1, 1), Nets: make([]circuit.Net, 1)}
	at := func(x, y float64) geometry.Point { return geometry.Point{X: x, Y: y} }
	box := func(low, high geometry.Point, layer int) check.Box {
		return check.Box{Rect: geometry.Rect{Min: low, Max: high}, Layer: layer}
	}
	guide := check.Guide{box(at(2, 0), at(6, 1), 1), box(at(0, 0), at(4, 1), 1), box(at(1, 0), at(2, 3), 2), box(at(4.1, 2.1), at(4.2, 2.2), 1)}
	require.Equal(t, circuit.Route{
		{From: at(0.5, 0.5), To: at(1.5, 0.5), Layer: 1}, {From: at(1.5, 0.5), To: at(5.5, 0.5), Layer: 1}, {From: at(1.5, 0.5), To: at(1.5, 2.5), Layer: 2},
	}, routingOfGuides(c, []check.Guide{guide}).Routes[0])
}
