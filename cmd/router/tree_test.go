package main

import (
	"context"
	"encoding/json"
	"encoding/xml"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/geometry"
	"lambdaroute/internal/textio/texttest"
)

// piped runs a command line on the given standard input.
func piped(t *testing.T, input string, args ...string) (status int, stdout, stderr string) {
	var out, errs strings.Builder
	status = run(t.Context(), args, strings.NewReader(input), &out, &errs)
	return status, out.String(), errs.String()
}

type printedTree struct {
	Length     float64
	Optimal    bool
	Wires      [][4]float64
	Components []struct {
		Terminals, Polygon [][2]float64
		Area               float64
		SteinerRegions     [][][2]float64 `json:"steiner_regions"`
	}
}

func printedTrees(t *testing.T, input string, args ...string) (trees []printedTree) {
	status, stdout, stderr := piped(t, input, append([]string{"tree", "--json"}, args...)...)
	require.Equal(t, exitDone, status, stderr)
	for line := range strings.Lines(stdout) {
		require.NotContains(t, line, "null")
		trees = append(trees, printedTree{})
		require.NoError(t, json.Unmarshal([]byte(line), &trees[len(trees)-1]))
	}
	return trees
}

func TestTreePrintsPolygonsAndRegions(t *testing.T) {
	trees := printedTrees(t, "0,0 2,5 5,-3 8,2\n\n7,7 7,7\n", "--flexibility")
	require.Len(t, trees, 2)
	assert.Equal(t, 18.0, trees[0].Length)
	assert.True(t, trees[0].Optimal)
	require.Len(t, trees[0].Components, 1)
	assert.Equal(t, 16.0, trees[0].Components[0].Area)
	assert.Len(t, trees[0].Components[0].SteinerRegions, 2)
	assert.Zero(t, trees[1].Length)
	assert.NotNil(t, trees[1].Components)
	assert.Nil(t, printedTrees(t, "0,0 1,1")[0].Components)
	assert.Empty(t, printedTrees(t, ""))
}

func TestTreeWiresAreLegalAndAddUp(t *testing.T) {
	const lambda geometry.Lambda = 5
	tree := printedTrees(t, "0,0 9,2 4,7 12,11 3,15 -4,6 20,3 17,18 8,21", "--lambda", "5", "--exact")[0]
	assert.True(t, tree.Optimal)
	sum := 0.0
	for _, w := range tree.Wires {
		v := geometry.Point{X: w[2] - w[0], Y: w[3] - w[1]}
		assert.InDelta(t, 0, math.Abs(v.Cross(lambda.Direction(lambda.Orientation(v)))), 1e-9)
		sum += v.Norm()
	}
	assert.InDelta(t, tree.Length, sum, 1e-9)
}

func TestTreeCanBeInterruptedWhileItWaitsForInput(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	stdin, keyboard := io.Pipe()
	defer keyboard.Close()
	go func() {
		_, _ = io.WriteString(keyboard, "0,0 1,1\n")
		cancel()
	}()
	assert.Equal(t, exitInterrupted, run(ctx, []string{"tree"}, stdin, io.Discard, io.Discard))
}

func TestTreeWritesText(t *testing.T) {
	_, stdout, _ := piped(t, "0,0 3,2", "tree", "--flexibility")
	assert.Equal(t, `line 1: 2 terminals, 0 Steiner points, length 5 (optimal)
  wire 0,0 3,0
  wire 3,0 3,2
  full tree on 0,0 3,2: area 6
    polygon 0,0 3,0 3,2 0,2
`, stdout)
}

func TestTreeStaysInARegion(t *testing.T) {
	region := texttest.File(t, "region", []byte("0,0 1,0 1,3 9,3 9,0 10,0 10,4\n6,4 6,7 8,7 8,8 5,8 5,4 0,4\n"))
	assert.Equal(t, 23.0, printedTrees(t, "0,0 10,0 8,8", "--region", region)[0].Length)
	status, _, stderr := piped(t, "0,0 10,0\n0,0 5.5,5", "tree", "--region", region)
	assert.Equal(t, exitFailed, status)
	assert.Contains(t, stderr, "standard input:2:")
}

func TestTreeDrawsEveryNet(t *testing.T) {
	path := filepath.Join(t.TempDir(), "trees.svg")
	printedTrees(t, "0,0 2,5 5,-3 8,2\n1,1\n", "--flexibility", "--svg", path)
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	var picture struct {
		Panels []struct{} `xml:"g"`
	}
	require.NoError(t, xml.Unmarshal(content, &picture))
	assert.Len(t, picture.Panels, 2)
	assert.Equal(t, 5, strings.Count(string(content), `<circle class="terminal"`))
	assert.Equal(t, 2, strings.Count(string(content), `<polygon class="segment"`))
	assert.NotContains(t, string(content), "NaN")
}

func TestTreeAndStudyNameTheirFaults(t *testing.T) {
	slanted := texttest.File(t, "slanted", []byte("0,0 4,0 3,3 0,3"))
	for _, test := range []struct {
		input   string
		args    []string
		status  int
		message string
	}{
		{"0,0 NaN,1", []string{"tree"}, exitFailed, `standard input:1: point 2 is "NaN,1"`},
		{"", []string{"tree", "absent.txt"}, exitFailed, "absent.txt"},
		{"0,0", []string{"tree", "--region", slanted}, exitFailed, slanted},
		{"", []string{"tree", "--region", slanted, "--lambda", "4"}, exitUsage, "use --lambda 2"},
		{"", []string{"tree", "--region", slanted, "--flexibility"}, exitUsage, "only one"},
		{"", []string{"tree", "--budget", "2"}, exitUsage, "needs --exact"},
		{"", []string{"study"}, exitUsage, "flexibility or ordering"},
		{"", []string{"study", "ordering"}, exitUsage, "CIRCUIT"},
		{"", []string{"study", "ordering", "--demo", "--stop-after", "steiner"}, exitUsage, "needs routes"},
		{"", []string{"study", "flexibility", "--demo", "--lambda", "3"}, exitUsage, "use --lambda 2"},
		{"", []string{"study", "flexibility", "a", "b", "--grids", "8x8"}, exitUsage, "1 grid for 2 circuits"},
	} {
		status, _, stderr := piped(t, test.input, test.args...)
		assert.Equal(t, test.status, status, "%v", test.args)
		assert.Contains(t, stderr, test.message)
	}
}
