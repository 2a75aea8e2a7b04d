package benchmarks_test

import (
	"io/fs"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks"
	"lambdaroute/circuit"
	"lambdaroute/internal/testenv"
	"lambdaroute/internal/textio/texttest"
)

const (
	labyrinthText = "grid 4 3\nvertical capacity 2\nhorizontal capacity 5\nnum net 1\nZoë 0 2\n  0 0\n  3 2\n"
	contestText   = "grid 4 3 2\nvertical capacity 0 2\nhorizontal capacity 5 0\nminimum width 1 1\nminimum spacing 0 0\n" +
		"via spacing 0 0\n0 0 10 10\nnum net 1\nZoë 0 2 1\n5 5 1\n35 25 2\n1\n0 0 1 1 0 1 3\n"
)

func TestGriddedFormatsInEveryForm(t *testing.T) {
	syntax := texttest.Syntax{Comment: "#", Title: true, Keywords: []string{
		"grid", "vertical", "horizontal", "capacity", "minimum", "width", "spacing", "via", "num", "net",
	}}
	for format, text := range map[circuit.Format]string{circuit.Labyrinth: labyrinthText, circuit.ISPD2008: contestText} {
		t.Run(format.String(), func(t *testing.T) {
			texttest.Run(t, "misleading.def", text, syntax, func(path string) (*circuit.Circuit, error) {
				c, err := benchmarks.Open(t.Context(), path, benchmarks.Options{})
				require.NoError(t, err)
				require.Equal(t, format, c.Format)
				return c, nil
			})
		})
	}
}

func TestOpenSaysWhyAFileIsNoCircuit(t *testing.T) {
	for text, want := range map[string]string{
		" \n":                  "in: the file is empty",
		"# nothing\n":          "only comments",
		"\n{\"lambda\": 2}":    "in:2: this is JSON",
		"Dear reader,\nhello.": `in:1: "Dear reader," starts no known circuit format`,
		"\x7fELF\x02\x00":      "this is not text",
	} {
		_, err := benchmarks.Open(t.Context(), texttest.File(t, "in", []byte(text)), benchmarks.Options{})
		require.ErrorContains(t, err, want)
	}
	_, err := benchmarks.Open(t.Context(), filepath.Join(t.TempDir(), "absent"), benchmarks.Options{})
	require.ErrorIs(t, err, fs.ErrNotExist)
}

func TestOptionsAreUsedOrNoted(t *testing.T) {
	var notes []string
	o := benchmarks.Options{Columns: 8, Rows: 8, HorizontalTracks: 7, VerticalTracks: 6, Note: func(text string) { notes = append(notes, text) }}
	c, err := benchmarks.Open(t.Context(), texttest.File(t, "in", []byte(labyrinthText)), o)
	require.NoError(t, err)
	require.Equal(t, circuit.TwoLayers(7, 6), c.Layers)
	_, err = benchmarks.Open(t.Context(), texttest.File(t, "in", []byte(contestText)), o)
	require.NoError(t, err)
	require.Equal(t, []string{
		"the capacity is 7,6 tracks in place of the file's 5,2",
		"the grid setting does not apply to Labyrinth files and is not used",
		"the grid setting does not apply to ISPD 2008 files and is not used",
		"the capacity setting does not apply to ISPD 2008 files and is not used",
	}, notes)
}

func TestAGuessedCodePageIsNoted(t *testing.T) {
	var note string
	path := texttest.File(t, "in", []byte(strings.Replace(labyrinthText, "ë", "\xeb", 1)))
	_, err := benchmarks.Open(t.Context(), path, benchmarks.Options{Note: func(text string) { note = text }})
	require.NoError(t, err)
	require.Contains(t, note, "read as Windows-1252")
}

func TestImpossibleOptionsAreErrors(t *testing.T) {
	path := texttest.File(t, "in", []byte(labyrinthText))
	for want, o := range map[string]benchmarks.Options{
		"the grid is 5 × 0":    {Columns: 5},
		"the tile size is NaN": {TileSize: math.NaN()},
		"the capacity is -1,0": {HorizontalTracks: -1},
	} {
		_, err := benchmarks.Open(t.Context(), path, o)
		require.ErrorContains(t, err, want)
	}
}

func TestPublicGriddedCircuits(t *testing.T) {
	for file, nets := range map[string]int{
		"ispd98/ibm01.modified.txt": 11507, "ispd98-2pin/ibm01.modified.txt": 13357,
		"ispd08/3d.txt": 1, "ispd08/example.gr": 3, "ispd08/complex.gr": 20, "ispd08/ibm01-boxrouter.txt": 11507,
	} {
		c, err := benchmarks.Open(t.Context(), testenv.Shared(t, "circuits/"+file), benchmarks.Options{})
		require.NoError(t, err)
		require.NoError(t, c.Validate())
		require.Len(t, c.Nets, nets, file)
	}
}
