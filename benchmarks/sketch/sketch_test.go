package sketch_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks/sketch"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio/texttest"
	"lambdaroute/steiner"
)

const sample = `{"width": 10, "height": 8.0, "modules": [[6, 2, 4, 5]],
 "nets": [
  {"name": "café", "terminals": [[0, 3], [10, 3]], "paths": [[[0, 3], [3, 6.2], [7, 6.2], [10, 3]]]}]}
`

func TestRead(t *testing.T) {
	f, err := sketch.Read(t.Context(), "s", strings.NewReader(sample))
	require.NoError(t, err)
	assert.Equal(t, sketch.File{NetLines: []int{3}, Sketch: steiner.Sketch{
		Width: 10, Height: 8, Modules: []geometry.Rect{{Min: geometry.Point{X: 4, Y: 2}, Max: geometry.Point{X: 6, Y: 5}}},
		Nets: []steiner.SketchNet{{
			Name: "café", Terminals: []geometry.Point{{Y: 3}, {X: 10, Y: 3}},
			Paths: [][]geometry.Point{{{Y: 3}, {X: 3, Y: 6.2}, {X: 7, Y: 6.2}, {X: 10, Y: 3}}},
		}},
	}}, f)
}

func TestEveryFormReadsAlike(t *testing.T) {
	texttest.Run(t, "s.json", sample, texttest.Syntax{Keywords: []string{"width", "nets"}}, func(path string) (steiner.Sketch, error) {
		content, err := os.ReadFile(path)
		require.NoError(t, err)
		f, err := sketch.Read(t.Context(), path, bytes.NewReader(content))
		return f.Sketch, err
	})
}

func TestMistakesAreNamed(t *testing.T) {
	for change, want := range map[[2]string]string{
		{sample, ""}:                   "s:1: unexpected end",
		{sample, "[]"}:                 `s:1: the sketch has "["`,
		{"]}]}", "]}]} {}"}:            "s:3: invalid character",
		{"8.0", "8.5"}:                 `s:1: the height has "8.5": write a whole number`,
		{`"width": 10,`, ""}:           `the sketch has no "width"`,
		{`"height"`, `"width"`}:        `has "width" twice`,
		{"modules", "module"}:          `s:1: the sketch has the key "module": use width, height, modules, nets`,
		{"4, 5]", "4]"}:                "s:1: a module has 3 numbers",
		{"[3, 6.2]", "[3, 6.2, 1]"}:    "s:3: a point has 3 numbers",
		{"[3, 6.2]", "[3, null]"}:      `s:3: a point has "null"`,
		{"[3, 6.2]", "[3, 1e999]"}:     `s:3: a point has "1e999"`,
		{"[[0, 3], [10, 3]]", "[0,3]"}: `s:3: a point has "0"`,
		{`"café"`, "7"}:                `s:3: a name has "7"`,
	} {
		_, err := sketch.Read(t.Context(), "s", strings.NewReader(strings.Replace(sample, change[0], change[1], 1)))
		assert.ErrorContains(t, err, want)
	}
}

// FuzzRead also routes what it reads, which must end in an answer or an error.
func FuzzRead(f *testing.F) {
	f.Add([]byte(sample))
	f.Add([]byte(`{"width":4,"height":4,"modules":[[0,1,1,2],[1,2,3,4]],"nets":[{"terminals":[[0,0],[3,2],[4,4]],` +
		`"paths":[[[0,0],[3,2]],[[3,2],[4,4]],[[4,4],[4,0],[0,0]]]},{"terminals":[[0,3]]}]}`))
	f.Fuzz(func(t *testing.T, content []byte) {
		file, err := sketch.Read(t.Context(), "fuzzed", bytes.NewReader(content))
		if err != nil {
			require.ErrorContains(t, err, "fuzzed")
			return
		}
		require.Len(t, file.NetLines, len(file.Nets))
		if trees, cut, err := steiner.Homotopic(t.Context(), file.Sketch); err == nil && cut == nil {
			require.Len(t, trees, len(file.Nets))
		}
	})
}
