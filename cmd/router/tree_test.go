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
	PathLength float64 `json:"path_length"`
	Rotation   *float64
	Unused     []float64    `json:"unused_orientations"`
	Chosen     [][2]float64 `json:"chosen_points"`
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

func TestTreeTakesAColumnForOneNet(t *testing.T) {
	trees := printedTrees(t, "0,0\n10,5\n3,8\n")
	require.Len(t, trees, 1)
	assert.Equal(t, 18.0, trees[0].Length)
}

func TestTreeVariants(t *testing.T) {
	obstacles := texttest.File(t, "obstacles", []byte("2,-1 4,3\n"))
	picture := filepath.Join(t.TempDir(), "tree.svg")
	build := func(net, drawn string, args ...string) printedTree {
		tree := printedTrees(t, net, append(args, "--svg", picture)...)[0]
		content, err := os.ReadFile(picture)
		require.NoError(t, err)
		assert.Contains(t, string(content), drawn)
		assert.True(t, tree.Optimal)
		return tree
	}
	assert.Equal(t, 8.0, build("0,0 6,0", `class="obstacle"`, "--obstacles", obstacles).Length)
	assert.Equal(t, 7.0, build("0,0 6,0|0,7", `class="spare"`, "--obstacles", obstacles).Length)
	assert.Equal(t, [][2]float64{{0, 0}, {6, 0}}, build("0,0 0,7|6,0", `class="group"`, "--flexibility").Chosen)
	assert.Equal(t, 8.0, build("0,0 0,2 2,2 2,0", `class="source"`, "--delay").PathLength)

	turned := build("0,0 3,3", "at 45°", "--rotate")
	assert.Equal(t, 45.0, *turned.Rotation)
	assert.Equal(t, [][4]float64{{0, 0, 3, 3}}, turned.Wires)
	assert.NotNil(t, build("0,0 3,0", "at 0°", "--rotate").Rotation)

	weighted := build("0,0 3,1", "cost 5", "--orientations", "0,60:3,90:2")
	assert.Equal(t, []float64{60}, weighted.Unused)
	_, _, stderr := piped(t, "0,0 3,1", "tree", "--quiet", "--orientations", "0,60:3,90:2")
	assert.Contains(t, stderr, "orientation 60 is unused")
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
		{"", []string{"tree", "--delay", "--lambda", "3"}, exitUsage, "--delay is rectilinear"},
		{"", []string{"tree", "--delay", "--rotate"}, exitUsage, "--delay cannot be combined with --rotate"},
		{"", []string{"tree", "--obstacles", "-"}, exitUsage, "both come from standard input"},
		{"", []string{"tree", "--orientations", "0,90", "--lambda", "2"}, exitUsage, "--lambda cannot be combined"},
		{"", []string{"tree", "--orientations", "0:1,90:x"}, exitUsage, `"90:x" is not DEGREES:COST`},
		{"", []string{"tree", "--orientations", "0:1,180:1"}, exitUsage, "0 and 180"},
		{"0,0 1,1|2,2", []string{"tree", "--rotate"}, exitFailed, "input:1: a group, x,y|x,y, cannot be combined with --rotate"},
		{"0,0 1,1\n0,0 4,0 3,3 0,3", []string{"tree", slanted, "--obstacles", "-"}, exitFailed, "input:2: the obstacle's side from 4,0 to 3,3 is slanted"},
		{"0,0 0,1", []string{"tree", slanted, "--obstacles", "-"}, exitFailed, "input:1: the obstacle has no area"},
		{"0,0\n1,1", []string{"tree", slanted, "--obstacles", "-"}, exitFailed, "give each obstacle a line"},
		{"0,0 1,1|2,2", []string{"tree", slanted, "--obstacles", "-"}, exitFailed, "an outline has a group"},
		{"2,2 4,4", []string{"tree", slanted, "--obstacles", "-"}, exitFailed, "slanted:1: terminal 3,3 is inside obstacle 1"},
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
