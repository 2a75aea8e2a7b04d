package points_test

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks/points"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio/texttest"
)

const sample = "0,0 4,0.5 -2,1e3 # café\n7,7\n"

func TestRead(t *testing.T) {
	list, err := points.Read(t.Context(), "nets", strings.NewReader("Two nets, 2 lines\n\n"+sample))
	require.NoError(t, err)
	assert.Equal(t, points.List{Title: "Two nets, 2 lines", Sets: []points.Set{
		{Points: []geometry.Point{{X: 0, Y: 0}, {X: 4, Y: 0.5}, {X: -2, Y: 1000}}, Line: 3},
		{Points: []geometry.Point{{X: 7, Y: 7}}, Line: 4},
	}}, list)
}

func TestATitleMayHaveSeveralLines(t *testing.T) {
	list, err := points.Read(t.Context(), "nets", strings.NewReader("// run 2\n=====\nby me\n"+sample))
	require.NoError(t, err)
	assert.Equal(t, "// run 2", list.Title)
	assert.Len(t, list.Sets, 2)
}

func TestEveryFormReadsAlike(t *testing.T) {
	texttest.Run(t, "nets.txt", sample, texttest.Syntax{Comment: "#", Title: true}, func(path string) ([][]geometry.Point, error) {
		content, err := os.ReadFile(path)
		require.NoError(t, err)
		list, err := points.Read(t.Context(), path, bytes.NewReader(content))
		var sets [][]geometry.Point
		for _, set := range list.Sets {
			sets = append(sets, set.Points)
		}
		return sets, err
	})
}

func TestAnEmptyInputHasNoSets(t *testing.T) {
	for _, text := range []string{"", "\n \n", "# nothing\n"} {
		list, err := points.Read(t.Context(), "nets", strings.NewReader(text))
		require.NoError(t, err)
		assert.Empty(t, list.Sets)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"0,0 1,1\n0,0 1;1":  `nets:2: point 2 is "1;1"`,
		"NaN,NaN\n0,0":      `nets:1: point 1 is "NaN,NaN"`,
		"0,0 1,inf":         `nets:1: point 2 is "1,inf"`,
		"0,0 1,1e999":       `nets:1: point 2 is "1,1e999"`,
		"0 0 1 1\n0,0":      `nets:1: point 1 is "0"`,
		"0, 0":              `nets:1: point 1 is "0,"`,
		"1,2,3":             `nets:1: point 1 is "1,2,3"`,
		"clock 0,0 1,1\n0,": `nets:1: point 1 is "clock"`,
		"0,0\nend":          `nets:2: point 1 is "end"`,
		"grid 64 64":        `nets:1: "grid 64 64" is not a list of points`,
	} {
		_, err := points.Read(t.Context(), "nets", strings.NewReader(text))
		assert.ErrorContains(t, err, want)
	}
}

// FuzzRead requires that whatever is accepted is finite, and reads back the same.
func FuzzRead(f *testing.F) {
	for _, seed := range []string{sample, "title\n1,2", "nan,1", "1,2,3", "\xff\xfe1\x00,\x002\x00"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		list, err := points.Read(t.Context(), "nets", bytes.NewReader(content))
		if err != nil {
			require.ErrorContains(t, err, "nets")
			return
		}
		for _, set := range list.Sets {
			var line strings.Builder
			for _, p := range set.Points {
				require.False(t, math.IsNaN(p.X*0+p.Y*0))
				fmt.Fprintf(&line, "%g,%g ", p.X, p.Y)
			}
			again, err := points.Read(t.Context(), "again", strings.NewReader(line.String()))
			require.NoError(t, err)
			require.Equal(t, set.Points, again.Sets[0].Points)
		}
	})
}
