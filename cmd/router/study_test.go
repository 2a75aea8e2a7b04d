package main

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/internal/textio/texttest"
)

// fullRow has a net whose inflexible tree runs along a row that another net fills.
const fullRow = `grid 10 10
vertical capacity 1
horizontal capacity 1
num net 2
movable 0 4
2 5
7 4
0 0
9 0
row 1 2
0 0
9 0
`

func TestFlexibilityStudyPrintsOurFiguresBesideThePapers(t *testing.T) {
	path := texttest.File(t, "row.txt", []byte(fullRow))
	status, stdout, stderr := piped(t, "", "study", "flexibility", path, path, "--json")
	require.Equal(t, exitDone, status, stderr)
	type row struct {
		Circuit, Pattern string
		Overflow         int     `json:"inflexible_overflow"`
		Improvement      float64 `json:"overflow_improvement_percent"`
	}
	var rows []row
	require.NoError(t, json.Unmarshal([]byte(stdout), &rows))
	require.Len(t, rows, 10)
	assert.Equal(t, []row{{"row", "Z", 9, 100}, {"total", "Z", 18, 100}, {"mean", "Z", 0, 100}, {"paper", "Z", 0, 20.17}}, rows[1:5])
}

func TestFlexibilityStudyExplainsAnEmptyRow(t *testing.T) {
	e := expect(t, exitDone, "study", "flexibility", saved(t, "neck.txt", bottleneck))
	assert.Contains(t, e.stdout, "neck on 2x1 has no net of four terminals with a movable edge")
}

func TestOrderingStudySumsOverCircuits(t *testing.T) {
	path := texttest.File(t, "row.txt", []byte(fullRow))
	status, stdout, stderr := piped(t, "", "study", "ordering", path, path, "--json", "--stop-after", "pattern")
	require.Equal(t, exitDone, status, stderr)
	var got struct {
		Totals, Runs []struct{ Wirelength float64 }
		Accuracy     []struct{ Circuit string }
	}
	require.NoError(t, json.Unmarshal([]byte(stdout), &got))
	require.Len(t, got.Totals, 15)
	require.Len(t, got.Runs, 30)
	assert.Len(t, got.Accuracy, 2)
	assert.Equal(t, 27.0, got.Runs[0].Wirelength)
	assert.Equal(t, 54.0, got.Totals[0].Wirelength)
}
