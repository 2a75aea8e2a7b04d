package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/internal/report"
)

func withoutTimes(s report.Summary) report.Summary {
	s.Seconds, s.ReadSeconds = 0, 0
	for i := range s.Stages {
		s.Stages[i].Seconds = 0
	}
	return s
}

func TestCompareEqualsSingleRuns(t *testing.T) {
	path, out := smallCircuit(t), t.TempDir()
	e := expect(t, exitDone, "compare", path, "--effort", "fast", "--json", "--out", out)
	summaries := decoded[[]report.Summary](t, e.stdout)
	require.Len(t, summaries, 4)
	for i, lambda := range []string{"2", "3", "4", "6"} {
		require.Len(t, summaries[i].Warnings, min(i, 1), "on equal metal, vias do not compare")
		summaries[i].Warnings = []string{}
		require.Equal(t, withoutTimes(routeSummary(t, path, "--effort", "fast", "--lambda", lambda)), withoutTimes(summaries[i]))
	}
	require.Equal(t, e.stdout, content(t, out, "summary.json"))
	require.Equal(t, strings.Fields(`edges.csv estimate.png lambda-2/routes.json lambda-2/solution.txt lambda-3/routes.json lambda-4/routes.json
		lambda-6/routes.json length-by-lambda.png overflow-by-round.png report.html summary.json use-histogram.png use.png`), filesIn(t, out))
}

func TestMinCapacityIsWhereOverflowEnds(t *testing.T) {
	path := saved(t, "neck.txt", bottleneck)
	least := *decoded[[]report.Summary](t, expect(t, exitDone, "compare", path, "--lambda", "2", "--min-capacity", "--json").stdout)[0].MinCapacityScale
	require.Equal(t, 2.51, least) // floor(2.51 + 0.499) is the first to give three tracks
	require.Zero(t, routeSummary(t, path, "--capacity-scale", fmt.Sprint(least)).TotalOverflow)
	require.Positive(t, routeSummary(t, path, "--capacity-scale", fmt.Sprint(least-0.01)).TotalOverflow)
}

func TestBenchGoesOnPastAFailure(t *testing.T) {
	neck, out := saved(t, "neck.txt", bottleneck), t.TempDir()
	circuits := []string{"bench", neck, saved(t, "broken", "grid 2"), neck}
	e := expect(t, exitFailed, append(circuits, "--json", "--out", out, "--write", "summary")...)
	summaries := decoded[[]report.Summary](t, e.stdout)
	require.Len(t, summaries, 3)
	require.Contains(t, summaries[1].Error, "broken")
	require.Nil(t, summaries[1].Routed)
	require.Equal(t, 3.0, summaries[2].Wirelength)
	require.Contains(t, e.stderr, "1 of 3 runs failed")
	require.Equal(t, []string{"neck/summary.json", "neck-2/summary.json", "summary.json"}, filesIn(t, out))

	e = expect(t, exitFailed, append(circuits, "--reference", saved(t, "records", "circuit\tbest\nneck\t4\n"), "--format", "markdown")...)
	require.Regexp(t, `\| neck .*\| +4 \| -25.00% \|`, e.stdout)
	require.Contains(t, e.stdout, "broken failed at λ = 2")
}

func TestCircuitNameCannotLeaveTheOutputFolder(t *testing.T) {
	b := batch{folders: map[string]bool{}}
	for _, name := range []string{"..", "../up", `a\b`, "", "/"} {
		require.Equal(t, "out", filepath.Dir(b.claimFolder("out", name)), name)
	}
	require.Len(t, b.folders, 5)
}
