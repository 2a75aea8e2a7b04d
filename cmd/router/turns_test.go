package main

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestBadTurnsAreExplained(t *testing.T) {
	path := smallCircuit(t)
	for turn, want := range map[string]string{
		"3=50,4=135":       "lambda 4 has no such angle: use a multiple of 45",
		"metal9=45":        "the stack has no such layer: use a number from 1 to 6",
		"3=45":             "no layer lies at 135°",
		"3=45,3=135,4=135": "turned twice",
		"3":                "such as metal5=45",
	} {
		status := invoke(t.Context(), "route", path, "--layers", "6", "--lambda", "4", "--turn", turn)
		assert.Contains(t, status.stderr, want)
	}
}

func TestTheChosenStackIsRecordedAndRecounted(t *testing.T) {
	path, out := smallCircuit(t), t.TempDir()
	flags := []string{path, "--layers", "6", "--lambda", "4", "--effort", "fast", "--capacity-scale", "2", "--via-cost", "1"}
	chosen := routeSummary(t, append(flags, "--same-stack", "--out", out, "--write", "routes")...)
	require.NotEmpty(t, chosen.Settings.Turn)
	assert.InDelta(t, chosen.Wirelength+float64(chosen.Vias), chosen.Objective, 1e-6)
	requireRecount(t, chosen, path, filepath.Join(out, "routes.json"))
	assert.Equal(t, chosen.Objective, routeSummary(t, append(flags, "--turn", chosen.Settings.Turn)...).Objective)
}

func TestALambdaThatTheStackIsTooLowForKeepsItsRow(t *testing.T) {
	printed := expect(t, 0, "compare", smallCircuit(t), "--same-stack", "--lambda", "2,4", "--effort", "fast")
	assert.Contains(t, printed.stdout, "too few open layers")
}

func TestTheBoundLiesBetweenTheTreesAndTheRouting(t *testing.T) {
	s := routeSummary(t, smallCircuit(t), "--bound")
	require.NotNil(t, s.LowerBound)
	assert.GreaterOrEqual(t, *s.LowerBound, s.SteinerLength)
	assert.LessOrEqual(t, *s.LowerBound, s.Objective)
	assert.InDelta(t, 100*(s.Objective / *s.LowerBound - 1), *s.GapPercent, 1e-6)
}
