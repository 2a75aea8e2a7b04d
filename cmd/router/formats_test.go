package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks/routes"
	"lambdaroute/internal/report"
)

func checkVerdict(t *testing.T, status int, args ...string) report.Verdict {
	t.Helper()
	return decoded[report.Verdict](t, expect(t, status, append([]string{"check", "--json"}, args...)...).stdout)
}

// savedSet writes files into one folder, and returns it.
func savedSet(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range files {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	return folder
}

func scoredCircuit(t *testing.T) string {
	table := strings.Repeat("2 2.5 2 0\n", 3)
	return filepath.Join(savedSet(t, map[string]string{
		"s.cap": "3 4 3\n0.5 4 0 2 3\n10 10 10\n10 10\nm1 0 0\n" + table + "m2 1 0\n" + table + "m3 0 0\n" + table,
		"s.net": "a[0]\n(\n[(0, 0, 0)]\n[(0, 2, 2), (1, 2, 1)]\n)\nlocal\n(\n[(0, 1, 1)]\n[(0, 1, 1)]\n)\n",
	}), "s.cap")
}

func TestISPD2024SolutionAndRoutesScoreAlike(t *testing.T) {
	path, out := scoredCircuit(t), t.TempDir()
	expect(t, exitDone, "route", path, "--out", out, "--write", "solution,routes")
	v := checkVerdict(t, exitDone, path, filepath.Join(out, "solution.txt"))
	require.Zero(t, v.LaxCount)
	require.InDelta(t, 0.5*v.Wirelength+4*float64(v.Vias)+v.Score.Overflow, v.Score.Total, 1e-9)
	require.Equal(t, v, checkVerdict(t, exitDone, path, filepath.Join(out, "routes.json")))

	lax := saved(t, "lax", content(t, out, "solution.txt")+"ghost\n(\n)\n")
	e := expect(t, exitDone, "check", "-q", path, lax)
	require.Contains(t, e.stderr, "passes only by the evaluator's lax rules")
	require.Contains(t, e.stdout, `net "ghost": unknown net`)
	require.Contains(t, expect(t, exitFailed, "check", path, saved(t, "bad", "local\n(\n1 1 0 1 1 one\n)\n")).stderr, `bad:3: found "1 1 0 1 1 one"`)
}

func TestAnInfiniteScoreIsStillJSON(t *testing.T) {
	crowd := saved(t, "crowd", "local\n(\n"+strings.Repeat("3 0 1 3 1 1\n", 500)+")\n")
	require.Greater(t, checkVerdict(t, exitFailed, scoredCircuit(t), crowd).Score.Total, 1e308)
}

func walledSet(t *testing.T) string {
	return savedSet(t, map[string]string{
		"t.nodes": "UCLA nodes 1.0\na 2 10\nb 2 10\nc 2 10\nd 2 10\nwall 20 40 terminal\n",
		"t.nets":  "UCLA nets 1.0\nNetDegree : 2 n0\na\nb\nNetDegree : 2 n1\nc\nd\nNetDegree : 2 local\na\na\n",
		"t.pl":    "UCLA pl 1.0\na 4 0\nb 54 0\nc 4 10\nd 54 10\nwall 20 0 : N /FIXED\n",
		"t.route": "route 1.0\nGrid : 6 6 3\nVerticalCapacity : 0 8 0\nHorizontalCapacity : 0 0 8\nMinWireWidth : 1 1 1\nMinWireSpacing : 1 1 1\n" +
			"GridOrigin : 0 0\nTileSize : 10 10\nNumBlockageNodes : 1\nwall 3 1 2 3\n",
	})
}

func TestBookshelfNetsGoRoundTheBlockages(t *testing.T) {
	path, out := filepath.Join(walledSet(t), "t.nets"), t.TempDir()
	s := routeSummary(t, path, "--fail-on-overflow", "--out", out, "--write", "solution")
	require.InDelta(t, 240, s.Wirelength, 0)
	require.Equal(t, 24+s.Vias, *s.ContestLength)
	require.InDelta(t, 100, s.RC, 0)
	// The contest passes over a net within one tile, whatever its route.
	solution := saved(t, "more", content(t, out, "solution.txt")+"local 2\n(5,5,2)-(5,55,2)\n!\n")
	requireRecount(t, s, path, solution)
	require.Equal(t, s.Routability, checkVerdict(t, exitDone, path, solution).Routability)
}

func TestWarningsOutlastQuietAndAreInTheSummary(t *testing.T) {
	e := expect(t, exitDone, "route", filepath.Join(walledSet(t), "t.nets"), "--grid", "4x4", "-q", "--json")
	s := decoded[report.Summary](t, e.stdout)
	require.Len(t, s.Warnings, 1)
	require.Contains(t, s.Warnings[0], "t.route are left aside")
	require.Equal(t, "warning: "+s.Warnings[0]+"\n", e.stderr)
	require.Nil(t, s.Routability)
}

func TestASolutionIsNotTakenForGuidesWhereverThePreviewEnds(t *testing.T) {
	path := saved(t, "c.txt", "grid 2 1\nvertical capacity 1\nhorizontal capacity 1\nnum net 1\na 0 2\n0 0\n1 0\n")
	const segment = "(0,0,1)-(1,0,1)\n"
	for shift := range len(segment) {
		solution := saved(t, "solution", strings.Repeat("\n", shift)+"a 0\n"+strings.Repeat(segment, 13_000)+"!\n")
		require.InDelta(t, 13_000, checkVerdict(t, exitDone, path, solution).Wirelength, 0)
	}
}

func TestConvertedCircuitsKeepTheirProblem(t *testing.T) {
	for _, args := range [][]string{{smallCircuit(t)}, {filepath.Join(walledSet(t), "t.nets")}, {scoredCircuit(t)}} {
		converted := filepath.Join(t.TempDir(), "c.gr")
		expect(t, exitDone, append([]string{"convert", "--copies", "2x3", "--out", converted}, args...)...)
		was := routeSummary(t, append(args, "--stop-after", "steiner")...)
		is := routeSummary(t, converted, "--stop-after", "steiner")
		require.Equal(t, []int{2 * was.Columns, 3 * was.Rows, 6 * was.Nets}, []int{is.Columns, is.Rows, is.Nets})
		require.Contains(t, expect(t, exitUsage, "convert", converted, "--out", converted).stderr, "the circuit itself")
	}
}

func TestTheReserveIsRecorded(t *testing.T) {
	for flag, want := range map[string]map[string]float64{"none": {}, "m2=0.25": {"m2": 0.25}} {
		out := t.TempDir()
		expect(t, exitDone, "route", "testdata/pair.def", "--lef", "testdata/pair.lef", "--reserve", flag, "--out", out, "--write", "routes")
		file, err := routes.Read(t.Context(), "routes", strings.NewReader(content(t, out, "routes.json")))
		require.NoError(t, err)
		require.Equal(t, want, file.Options.Reserve)
	}
}

func TestViaCostHasOneRange(t *testing.T) {
	path := saved(t, "neck", bottleneck)
	expect(t, exitDone, "route", path, "--via-cost", fmt.Sprint(mostViaCost))
	for _, cost := range []string{"-1", "251", "2000"} {
		require.Contains(t, expect(t, exitUsage, "route", path, "--via-cost", cost).stderr, "from 0 to 250")
	}
}

func TestAScoredCircuitClaimsNoMoreThanHolds(t *testing.T) {
	path := scoredCircuit(t)
	e := expect(t, exitDone, "route", path, "--lambda", "4", "-q", "--json")
	require.Contains(t, e.stderr, "the ISPD 2024 score is left aside")
	require.Len(t, decoded[report.Summary](t, e.stdout).Warnings, 1)

	require.NotContains(t, expect(t, exitDone, "route", path).stdout, "median size")
	require.NoError(t, os.WriteFile(path, []byte(strings.Replace(content(t, path), "10 10 10", "1 10 10", 1)), 0o600))
	require.Contains(t, expect(t, exitDone, "route", path).stdout, "on tiles of the median size, and so no bound")
}

func TestGuidePatchesCanBeLeftOut(t *testing.T) {
	guides := func(flags ...string) string {
		out := t.TempDir()
		expect(t, exitDone, append([]string{"route", "testdata/pair.def", "--lef", "testdata/pair.lef", "--out", out, "--write", "guide"}, flags...)...)
		return content(t, out, "routes.guide")
	}
	require.NotEqual(t, guides(), guides("--guide-patches=false"))
}

// coreWatcher notes the cores that the process may use when it is written to.
type coreWatcher struct{ cores int }

func (w *coreWatcher) Write(p []byte) (int, error) {
	w.cores = runtime.GOMAXPROCS(0)
	return len(p), nil
}

func TestThreadsBoundTheWholeProcess(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	var w coreWatcher
	require.Equal(t, exitDone, run(t.Context(), []string{"convert", saved(t, "neck", bottleneck), "--threads", "1"}, nil, &w, io.Discard))
	require.Equal(t, []int{1, 3}, []int{w.cores, runtime.GOMAXPROCS(0)})
}
