package main

import (
	"encoding/json"
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// sketchOf puts nets on a grid of 10 by 8 with one module, each net on a line of its own.
func sketchOf(module string, nets ...string) string {
	return `{"width": 10, "height": 8, "modules": [` + module + `], "nets": [` + "\n" + strings.Join(nets, ",\n") + "]}"
}

const (
	lowModule = "[4, 2, 6, 5]"
	overNet   = `{"name": "a", "terminals": [[0, 3], [10, 3]], "paths": [[[0, 3], [3, 6.2], [7, 6.2], [10, 3]]]}`
	higherNet = `{"name": "<b>", "terminals": [[0, 5], [10, 5]], "paths": [[[0, 5], [3, 7], [7, 7], [10, 5]]]}`
)

func TestHomotopicPrintsTrees(t *testing.T) {
	picture := filepath.Join(t.TempDir(), "sketch.svg")
	status, stdout, stderr := piped(t, sketchOf(lowModule, overNet, higherNet), "homotopic", "-", "--json", "--svg", picture)
	require.Equal(t, exitDone, status, stderr)
	var result struct {
		Routable, Optimal bool
		Length            float64
		Nets              []struct {
			Name   string
			Length float64
			Wires  [][4]float64
		}
	}
	require.NoError(t, json.Unmarshal([]byte(stdout), &result))
	assert.True(t, result.Routable && result.Optimal)
	assert.Equal(t, []float64{30, 16, 14}, []float64{result.Length, result.Nets[0].Length, result.Nets[1].Length})
	assert.Equal(t, "<b>", result.Nets[1].Name)
	assert.NotEmpty(t, result.Nets[1].Wires)

	content, err := os.ReadFile(picture)
	require.NoError(t, err)
	require.NoError(t, xml.Unmarshal(content, new(struct{})))
	assert.Equal(t, 2, strings.Count(string(content), `class="wire"`))
}

func TestHomotopicPrintsTheNarrowCut(t *testing.T) {
	sketch := sketchOf("[4, 2, 6, 7]", strings.ReplaceAll(overNet, "6.2", "7.2"), strings.ReplaceAll(higherNet, ", 7]", ", 8]"))
	status, stdout, _ := piped(t, sketch, "homotopic", "-", "--json")
	assert.Equal(t, exitDone, status)
	assert.JSONEq(t, `{"routable": false, "length": 0, "optimal": false, "nets": [],
		"cut": {"from": [4, 7], "to": [4, 8], "capacity": 1, "wires": 2}}`, stdout)
	_, stdout, _ = piped(t, sketch, "homotopic", "-")
	assert.Equal(t, "not routable: the cut from 4,7 to 4,8 has room for 1 wire, and needs 2\n", stdout)
}

func TestHomotopicNamesFaultsOfTheSketch(t *testing.T) {
	for net, want := range map[string]string{
		`[[0, 1], [10, 1]], "paths": [[[0, 1], [5, 3], [10, 1]]]`:                         "path 1 crosses a module between 0,1 and 5,3",
		`[[4, 0], [4, 8]], "paths": [[[4, 0], [4, 8]]]`:                                   `its paths cross those of net "a" at 4,6.2`,
		`[[3, 0], [3, 8]], "paths": [[[3, 0], [3, 6.2], [3, 8]]]`:                         `its paths cross those of net "a"`,
		`[[1, 0], [9, 0]], "paths": [[[1, 0], [9, 0]], [[9, 0], [7, 6], [3, 6], [1, 0]]]`: "its paths make a loop around a module",
		`[[1, 0], [9, 0]], "paths": [[[1, 0], [7, 1], [7, 6], [3, 6], [3, 1.5], [9, 0]]]`: "its paths cross one another",
		`[[1, 0], [2, 0], [3, 0]], "paths": [[[1, 0], [2, 0]], [[2, 0], [3, 0]]]`:         "it has 3 terminals and 2 paths",
		`[[1, 0], [2, 0]], "paths": [[[1, 0], [3, 0]]]`:                                   "path 1 does not lead from 1,0 to 2,0",
		`[[1, 0], [2, 0]], "paths": [[[1, 0], [1, -1], [2, 0]]]`:                          "path 1 leaves the grid at 1,-1",
		`[[1, 1]]`:   "terminal 1,1 is on no border",
		`[[5, 3]]`:   "terminal 5,3 is inside a module",
		`[[0, 1.5]]`: "terminal 0,1.5 is not on the grid",
		`[[0, 3]]`:   `0,3 is a terminal of net "a" already`,
	} {
		status, _, stderr := piped(t, sketchOf(lowModule, overNet, `{"terminals": `+net+"}"), "homotopic", "-")
		assert.Equal(t, exitFailed, status, net)
		assert.Contains(t, stderr, "standard input:3: net 2: "+want)
	}
	_, _, stderr := piped(t, sketchOf("[4, 2, 11, 5]"), "homotopic", "-")
	assert.Contains(t, stderr, "module 1 is from 4,2 to 11,5")
}
