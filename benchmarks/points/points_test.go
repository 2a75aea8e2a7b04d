package points_test

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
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

const tsp = "NAME : café\nCOMMENT : 3 towns, 1,5 km\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1.0e+01 5\n3 3 8\nEOF\n"

// layouts all hold the same three points.
var layouts = map[string]points.Form{
	"0,0\n10,5\n3,8\n":                 points.Column,
	"x,y\n0, 0\n10, 5\n3,8\n":          points.Column,
	"x;y\n0;0;\n10;5;\n;;\n3;8;\n":     points.Column,
	`"0","0"` + "\n10,5 # 10,5\n3,8\n": points.Column,
	"0 0\n10 5\n3 8\n":                 points.Column,
	"1\n3\n0 0\n10 5\n3 8\n":           points.Counted,
	" 3\n .0 .0\n10 5\n3 8\n":          points.Counted,
	"0,0 10,5 3,8\n":                   points.SetPerLine,
	tsp:                                points.TSPLIB,
}

func read(t *testing.T, text string) points.List {
	list, err := points.Read(t.Context(), "nets", strings.NewReader(text))
	require.NoError(t, err, text)
	return list
}

func TestEveryLayoutGivesOneNet(t *testing.T) {
	for text, form := range layouts {
		list := read(t, text)
		require.Len(t, list.Sets, 1, text)
		assert.Equal(t, []geometry.Point{{}, {X: 10, Y: 5}, {X: 3, Y: 8}}, list.Sets[0].Points, text)
		assert.Equal(t, form, list.Form, text)
		assert.Empty(t, list.Warnings)
	}
}

func TestCountedSetsStayApart(t *testing.T) {
	assert.Equal(t, []points.Set{
		{Points: []geometry.Point{{X: 1, Y: 2}}, Line: 2},
		{Points: []geometry.Point{{X: 3, Y: 4}, {X: 5, Y: 6}}, Line: 4},
	}, read(t, "2\n1\n1 2\n2\n3 4\n5 6\n").Sets)
}

func TestGroups(t *testing.T) {
	want := []points.Set{{Points: []geometry.Point{{}, {X: 5}}, Line: 1, Groups: [][]geometry.Point{{{}}, {{X: 5}, {Y: 6}}}}}
	assert.Equal(t, want, read(t, "0,0 5,0|0,6").Sets)
	assert.Equal(t, want, read(t, "0,0\n5,0|0,6").Sets)
	assert.Len(t, read(t, "0,0 1,1"+strings.Repeat("|2,2", 2000)).Sets[0].Groups[1], 2001)
}

func TestPlacesOnTheGlobeGetAWarning(t *testing.T) {
	assert.Len(t, read(t, strings.Replace(tsp, "EUC_2D", "GEO", 1)).Warnings, 1)
}

func TestEveryFormReadsAlike(t *testing.T) {
	syntax := texttest.Syntax{Comment: "#", Title: true, Keywords: []string{"NAME", "COMMENT", "DIMENSION", "NODE_COORD_SECTION", "EOF"}}
	for _, text := range append(slices.Sorted(maps.Keys(layouts)), sample) {
		texttest.Run(t, "nets.txt", text, syntax, func(path string) ([][]geometry.Point, error) {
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
		"0,0 1,1\n0,0 1;1":                  `nets:2: point 2 is "1;1"`,
		"NaN,NaN\n0,0":                      `nets:1: point 1 is "NaN,NaN"`,
		"0,0 1,inf":                         `nets:1: point 2 is "1,inf"`,
		"0,0 1,1e999":                       `nets:1: point 2 is "1,1e999"`,
		"0 0 1 1\n0,0":                      `nets:1: point 1 is "0"`,
		"0, 0\n1,1 2,2":                     `nets:2: line 1 is one point with a space in it, and line 2 several`,
		"NaN 0\n1 1":                        `nets:1: point 1 is "NaN"`,
		"#N/A,0\n1,1":                       `nets:1: point 1 is "#N/A,0"`,
		"0,0\n1,5;2,5":                      `nets:2: point 1 is "1,5;2,5"`,
		"0,0 1,1|":                          `nets:1: point 2 is "1,1|"`,
		"2\n1\n0 0":                         `nets:3: the file ends after 1 of the 2 sets that line 1`,
		"1\n3\n0 0":                         `nets:3: the file ends after 1 of the 3 points that line 2`,
		"2\n2\n0 0\n1\n1 1":                 `nets:4: point 2 of 2 is "1"`,
		"2\n1\n0 0\n1 1\n2 2":               `nets:4: "1 1" is more than line 2 announces`,
		"1\n1\n0 0\n1\n1 1":                 `nets:4: "1" is more than line 1 announces`,
		"-1\n0 0":                           `nets:1: the count is "-1"`,
		tsp[:len(tsp)-10]:                   `nets:4: DIMENSION is "3", but the file has 2 nodes`,
		tsp + tsp:                           `nets:16: a second NODE_COORD_SECTION`,
		"NODE_COORD_SECTION\n1 0 0 0":       `nets:2: the node is "1 0 0 0"`,
		"NAME: a\nEDGE_WEIGHT_SECTION\n1 2": `nets:2: EDGE_WEIGHT_SECTION gives edges`,
		"1,2,3":                             `nets:1: point 1 is "1,2,3"`,
		"clock 0,0 1,1\n0,":                 `nets:1: point 1 is "clock"`,
		"0,0\nend":                          `nets:2: point 1 is "end"`,
		"grid 64 64":                        `nets:1: "grid 64 64" is not a list of points`,
	} {
		_, err := points.Read(t.Context(), "nets", strings.NewReader(text))
		assert.ErrorContains(t, err, want)
	}
}

// FuzzRead requires that whatever is accepted is finite, and reads back the same.
func FuzzRead(f *testing.F) {
	for _, seed := range []string{sample, tsp, "2\n1\n0 0\n1\n1 1", "0 0\n1, 1", "0,0|1,1 2,2", "title\n1,2", "nan,1", "1,2,3", "\xff\xfe1\x00,\x002\x00"} {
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
