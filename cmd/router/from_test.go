package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestRouteStartsFromEachKindOfFile(t *testing.T) {
	contest, design := []string{smallCircuit(t, "--layers", "4")}, []string{"testdata/pair.def", "--lef", "testdata/pair.lef"}
	for file, input := range map[string][]string{"routes.json": contest, "solution.txt": contest, "routes.guide": design} {
		before, after := t.TempDir(), t.TempDir()
		kind := map[string]string{"routes.json": "routes", "solution.txt": "solution", "routes.guide": "guide"}[file]
		first := routeSummary(t, append(input, "--out", before, "--write", kind)...)
		require.Nil(t, first.KeptNets)
		s := routeSummary(t, append(input, "--from", filepath.Join(before, file), "--out", after, "--write", "routes")...)
		require.LessOrEqual(t, s.Objective, first.Objective, file)
		require.Greater(t, *s.KeptNets, s.Nets/2, file)
		requireRecount(t, s, append(input, filepath.Join(after, "routes.json"))...)
	}
}

func TestAQuickRestartLeavesOutTheFiguresThatItHasNotWorkedOut(t *testing.T) {
	path, out := smallCircuit(t), t.TempDir()
	routeSummary(t, path, "--out", out, "--write", "routes")
	again := []string{"route", path, "--effort", "fast", "--from", filepath.Join(out, "routes.json"), "--out", out}
	text := expect(t, exitDone, again...).stdout
	require.Contains(t, text, "kept nets")
	require.NotContains(t, text, "Steiner total")
	require.Contains(t, content(t, out, "summary.json"), `"steiner_length": null`)
	require.NotContains(t, text+content(t, out, "edges.csv"), "NaN")
}

func TestRouteRefusesToStartFromAnotherGridOrLambda(t *testing.T) {
	path, out := saved(t, "neck.txt", bottleneck), t.TempDir()
	routeSummary(t, path, "--out", out, "--write", "routes")
	routes, wider := filepath.Join(out, "routes.json"), saved(t, "wider.txt", strings.Replace(bottleneck, "grid 2 1", "grid 3 1", 1))
	require.Regexp(t, `routes.json: .*its λ is 2, not 3`, expect(t, exitFailed, "route", path, "--from", routes, "--lambda", "3").stderr)
	require.Regexp(t, `routes.json: its grid is 2 × 1 tiles`, expect(t, exitFailed, "route", wider, "--from", routes).stderr)
	require.Contains(t, expect(t, exitUsage, "route", path, "--from", routes, "--stop-after", "pattern").stderr, "cannot stop after pattern")
}

func TestAnEmptyFromIsAnError(t *testing.T) {
	require.Contains(t, expect(t, exitUsage, "route", "--demo", "--from", "").stderr, "--from is empty")
}

func TestTheSameStackDoesNotStartFromAnInventedOne(t *testing.T) {
	path, out := smallCircuit(t, "--layers", "4"), t.TempDir()
	routeSummary(t, path, "--lambda", "4", "--effort", "fast", "--stop-after", "pattern", "--out", out, "--write", "routes")
	refusal := expect(t, exitFailed, "route", path, "--lambda", "4", "--same-stack", "--from", filepath.Join(out, "routes.json"))
	require.Contains(t, refusal.stderr, "leave same-stack out")
}
