package main

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/internal/report"
)

// requireRecount requires that check finds a file legal, with the summary's figures.
func requireRecount(t *testing.T, s report.Summary, args ...string) {
	t.Helper()
	v := decoded[report.Verdict](t, expect(t, exitDone, append([]string{"check", "--json"}, args...)...).stdout)
	require.True(t, v.Legal)
	require.InDelta(t, s.Wirelength, v.Wirelength, 1e-6)
	require.Equal(t,
		[]int{int(s.Lambda), s.Vias, s.TotalDemand, s.TotalOverflow, s.MaxOverflow, s.BlockedCrossings},
		[]int{int(v.Lambda), v.Vias, v.TotalDemand, v.TotalOverflow, v.MaxOverflow, v.BlockedCrossings})
	require.Equal(t, s.ContestLength, v.ContestLength)
}

func TestCheckAgreesWithRoute(t *testing.T) {
	circuits := map[string]string{"Labyrinth": smallCircuit(t), "contest": smallCircuit(t, "--layers", "4")}
	for _, flags := range []string{
		"--lambda 2", "--lambda 3", "--lambda 4 --layers 6", "--lambda 4 --liquid", "--liquid",
		"--capacity-scale 0.8", "--stack 1:9,0:6,1:2.5,0:6", "--lambda 5 --stop-after pattern",
	} {
		for name, path := range circuits {
			t.Run(name+" "+flags, func(t *testing.T) {
				out := t.TempDir()
				s := routeSummary(t, append(strings.Fields(flags), path, "--effort", "fast", "--out", out, "--write", "routes,summary")...)
				require.Equal(t, s, decoded[report.Summary](t, content(t, out, "summary.json")))
				requireRecount(t, s, path, filepath.Join(out, "routes.json"))
			})
		}
	}
}

func TestContestSolutionIsScoredAlike(t *testing.T) {
	path, out := smallCircuit(t, "--layers", "4"), t.TempDir()
	s := routeSummary(t, path, "--out", out, "--write", "solution")
	require.Equal(t, []string{"solution.txt"}, filesIn(t, out))
	require.Equal(t, int(s.Wirelength)+s.Vias, *s.ContestLength)
	requireRecount(t, s, path, filepath.Join(out, "solution.txt"))
}

func TestDesignKeepsItsGridThroughCheck(t *testing.T) {
	out, design := t.TempDir(), []string{"testdata/pair.def", "--lef", "testdata/pair.lef"}
	s := routeSummary(t, append(design, "--tile-size", "2", "--reduce", "m3=0.5", "--out", out, "--write", "routes,guide")...)
	require.Equal(t, []int{10, 10}, []int{s.Columns, s.Rows})
	require.Equal(t, "microns", s.LengthUnit)
	requireRecount(t, s, append(design, filepath.Join(out, "routes.json"))...)

	require.Contains(t, expect(t, exitDone, append([]string{"check", "--tile-size", "2"}, append(design, filepath.Join(out, "routes.guide"))...)...).stdout, ": legal")
	open := saved(t, "open", "link\n(\n0 0 2000 2000 m1\n)\n")
	require.Contains(t, expect(t, exitFailed, append([]string{"check"}, append(design, open)...)...).stdout, "ILLEGAL")

	require.Contains(t, expect(t, exitUsage, append([]string{"route", "--lambda", "4", "--out", out, "--write", "guide"}, design...)...).stderr, "cannot use guides at lambda 4")
	require.Contains(t, expect(t, exitDone, append([]string{"compare", "--format", "csv"}, design...)...).stdout, "pin_steiner_length_change_percent")
}

func TestOverflowIsReportedAndEveryFileWritten(t *testing.T) {
	path, out := saved(t, "neck.txt", bottleneck), filepath.Join(t.TempDir(), "new", "folder")
	e := expect(t, exitOverflow, "route", path, "--out", out, "--fail-on-overflow")
	require.Contains(t, e.stdout, "Overflow stopped falling at 2.")
	require.Contains(t, strings.Join(strings.Fields(e.stdout), " "), "3 nets must cross between columns 0 and 1, on 1 track.")
	require.Regexp(t, `\(0,0\)-\(1,0\) +1 +1 +3 +2 +a b c\n`, e.stdout)
	require.Regexp(t, `(?s)warning: overflow cannot be avoided.*negotiation done`, e.stderr)
	require.Equal(t, []string{
		"edges.csv", "estimate.png", "overflow-by-round.png", "report.html", "routes.json", "solution.txt", "summary.json", "use-histogram.png", "use.png",
	}, filesIn(t, out))

	expect(t, exitDone, "route", path)
	expect(t, exitDone, "check", path, filepath.Join(out, "routes.json"))
	expect(t, exitOverflow, "check", path, filepath.Join(out, "routes.json"), "--fail-on-overflow")
}

func TestIllegalRoutingFailsTheCheck(t *testing.T) {
	routes := saved(t, "routes", `{"lambda": 2, "nets": [{"name": "a", "wires": [[0.5, 0.5, 1.5, 0.5, 1]]}]}`)
	e := expect(t, exitFailed, "check", saved(t, "neck.txt", bottleneck), routes)
	require.Contains(t, e.stdout, "ILLEGAL, with 2 faults")
	require.Contains(t, e.stderr, "is not a legal routing")
}

func TestEmptyRoutesSuitOnlyACircuitThatNeedsNoWire(t *testing.T) {
	empty := saved(t, "routes", "\n")
	e := expect(t, exitFailed, "check", saved(t, "neck.txt", bottleneck), empty)
	require.Contains(t, e.stderr, "routes: the file is empty")
	require.Empty(t, e.stdout)
	expect(t, exitDone, "check", saved(t, "local.txt", strings.ReplaceAll(bottleneck, "\n1 0", "\n0 0")), empty)
}

func TestEstimateWritesWhatItHas(t *testing.T) {
	out := t.TempDir()
	e := expect(t, exitDone, "estimate", saved(t, "neck.txt", bottleneck), "--out", out, "--quiet")
	require.Regexp(t, `estimated overflow +2.0 `, e.stdout)
	require.Regexp(t, `^warning: overflow cannot be avoided.*\n$`, e.stderr, "--quiet leaves the warnings alone")
	require.Equal(t, []string{"edges.csv", "estimate.png", "report.html", "summary.json", "use-histogram.png"}, filesIn(t, out))
}

func TestEveryStageCanBeTheLast(t *testing.T) {
	path := smallCircuit(t)
	for _, stage := range choicesOf(newSettings().flags.Lookup("stop-after").Value) {
		out := t.TempDir()
		require.Contains(t, expect(t, exitDone, "route", path, "--stop-after", stage, "--out", out, "--write", "summary,edges,html").stdout, "Steiner total")
		require.Len(t, filesIn(t, out), 3)
	}
}

func TestFileThatDoesNotApplyIsExplained(t *testing.T) {
	path, out := smallCircuit(t), t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(out, "solution.txt"), nil, 0o666))
	e := expect(t, exitDone, "route", path, "--lambda", "3", "--out", out, "--write", "summary,solution,guide")
	require.Contains(t, e.stderr, "no solution is written: the contest format holds only routes at lambda 2")
	require.Contains(t, e.stderr, "no guide is written: guides are for LEF/DEF designs")
	require.Contains(t, e.stderr, "solution.txt is left from an earlier run")
	require.Contains(t, expect(t, exitUsage, "route", path, "--liquid", "--out", out, "--write", "solution").stderr, "no liquid wires")
}

func TestBadFolderIsFoundBeforeRouting(t *testing.T) {
	path := smallCircuit(t)
	for _, command := range []string{"route", "compare", "bench"} {
		e := expect(t, exitFailed, command, path, "--out", filepath.Join(path, "out"))
		require.Contains(t, e.stderr, "cannot write to the folder")
		require.NotContains(t, e.stderr, "steiner done")
	}
}

func TestOneFailedFileSparesTheRest(t *testing.T) {
	out := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(out, "routes.json"), 0o777))
	e := expect(t, exitFailed, "route", smallCircuit(t), "--out", out, "--write", "routes,summary")
	require.Contains(t, e.stderr, "routes.json")
	require.Contains(t, e.stdout, "wirelength")
	require.Equal(t, []string{"summary.json"}, filesIn(t, out))
}

// interrupter plays Ctrl-C as soon as the first line of progress shows.
type interrupter context.CancelFunc

func (cancel interrupter) Write(p []byte) (int, error) {
	cancel()
	return len(p), nil
}

func TestInterruptStillWritesALegalRouting(t *testing.T) {
	path := smallCircuit(t)
	for command, folder := range map[string]string{"route": ".", "compare": "lambda-2"} {
		ctx, cancel := context.WithCancel(t.Context())
		out, stdout := t.TempDir(), &strings.Builder{}
		require.Equal(t, exitInterrupted, run(ctx, []string{command, path, "--out", out, "--write", "routes"}, nil, stdout, interrupter(cancel)))
		require.Contains(t, stdout.String(), "interrupted")
		expect(t, exitDone, "check", path, filepath.Join(out, folder, "routes.json"))
	}
}

func TestTimeLimitStillWritesALegalRouting(t *testing.T) {
	path, out := smallCircuit(t), t.TempDir()
	s := routeSummary(t, path, "--time-limit", "1ns", "--out", out, "--write", "routes")
	require.Equal(t, "timed-out", s.Outcome)
	requireRecount(t, s, path, filepath.Join(out, "routes.json"))
}

func TestBadInputFails(t *testing.T) {
	for path, want := range map[string]string{
		filepath.Join(t.TempDir(), "absent"):                                "absent",
		saved(t, "cut", strings.TrimSuffix(bottleneck, "1 0\n")):            "cut:",
		saved(t, "off", strings.Replace(bottleneck, "1 0\nb", "9 0\nb", 1)): "off:7:",
	} {
		e := expect(t, exitFailed, "route", path)
		require.Contains(t, e.stderr, want)
		require.Equal(t, 1, strings.Count(e.stderr, "\n"), e.stderr)
		require.Empty(t, e.stdout)
	}
}

func TestGenerateFollowsItsSeed(t *testing.T) {
	generated := func(seed string) string {
		return expect(t, exitDone, "generate", "--nets", "50", "--seed", seed).stdout
	}
	first := generated("1")
	require.Contains(t, first, "num net 50")
	require.Equal(t, first, generated("1"))
	require.NotEqual(t, first, generated("2"))
}
