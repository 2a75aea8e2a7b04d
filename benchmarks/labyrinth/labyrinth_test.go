package labyrinth_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks/labyrinth"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/testenv"
)

const (
	header = "grid 4 3\nvertical capacity 2\nhorizontal capacity 5\n"
	sample = header + "num net 3\nclk 7 3\n  0 0\n  3 2\n  3 2\nété 9 1\n  1 1\nspare 10 0\n"
)

func read(tb testing.TB, text string) (*circuit.Circuit, error) {
	return labyrinth.Read(tb.Context(), "tiny.modified.txt", strings.NewReader(text))
}

func TestRead(t *testing.T) {
	pin := func(x, y float64) circuit.Pin { return circuit.Pin{At: geometry.Point{X: x, Y: y}, Layer: 1} }
	want := &circuit.Circuit{
		Name:   "tiny",
		Format: circuit.Labyrinth,
		Grid:   circuit.Grid{Columns: 4, Rows: 3, TileWidth: 1, TileHeight: 1},
		Layers: circuit.TwoLayers(5, 2),
		Nets: []circuit.Net{
			{Name: "clk", ID: 7, Pins: []circuit.Pin{pin(0.5, 0.5), pin(3.5, 2.5), pin(3.5, 2.5)}},
			{Name: "été", ID: 9, Pins: []circuit.Pin{pin(1.5, 1.5)}},
			{Name: "spare", ID: 10},
		},
	}
	swapped := strings.Replace(sample, "vertical capacity 2\nhorizontal capacity 5", "horizontal capacity 5\nvertical capacity 2", 1)
	for _, text := range []string{sample, swapped} {
		got, err := read(t, text)
		require.NoError(t, err)
		require.Equal(t, want, got)
	}
}

func TestErrorsNameLineAndValue(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"", `txt: found no line "grid COLUMNS ROWS"`},
		{"grid 0 3", `:1: the number of columns is "0": use a whole number from 1 to 16000`},
		{"grid 16000 16000", ":1: the grid has 16000 × 16000 tiles: the limit is"},
		{"grid 4 3\nvertical capacity 2\n", `:2: the file is cut short: it ends before the line "horizontal capacity TRACKS"`},
		{"grid 4 3\nvertical capacity -2\n", `:2: the vertical capacity is "-2"`},
		{header + "nets 1\n", `:4: found "nets 1": expected "num net COUNT"`},
		{header + "num net 1000000000\n", `:4: the number of nets is "1000000000"`},
		{header + "num net 2\na 0 1\n0 0\n", ":6: line 4 declares 2 nets, but the file ends after 1"},
		{header + "num net 1\na 0 1\n0 0\nb 1 1\n0 0\n", `:7: line 4 declares 1 net, but "b 1 1" follows`},
		{header + "num net 1\na 0 2\n0 0\n", `:6: net "a" declares 2 pins on line 5, but the file ends after 1`},
		{header + "num net 2\na 0 2\n0 0\nb 1 1\n", `:7: net "a" declares 2 pins on line 5, but "b 1 1" follows after 1`},
		{header + "num net 2\na 0 1\n0 0\n1 1\n", `:7: net "a" declares 1 pin on line 5, but "1 1" follows`},
		{header + "num net 1\na 0 1\n0 0\n1 1\n", `:7: net "a" declares 1 pin on line 5, but "1 1" follows`},
		{header + "num net 2\na 0 1\n0 0\nb 1", `:7: line 4 declares 2 nets, but "b 1" follows after 1: the file is cut short`},
		{header + "num net 1\na 0 2\n0 0\n1", `but "1" follows after 1: the file is cut short`},
		{header + "num net 1\n#a 0 1\n0 0\n", `:6: the pin "0 0" belongs to no net, since the line above is a comment`},
		{header + "num net 1\na 0 1\n4 0\n", ":6: the pin at (4, 0) is outside the grid: x runs from 0 to 3, and y from 0 to 2"},
		{header + "num net 1\na 0 1\n0 -1\n", ":6: the pin at (0, -1) is outside"},
		{header + "num net 1\na 0 1\n0 1.5\n", `:6: the pin "0 1.5" is not in whole numbers`},
		{header + "num net 3\na 0 0\nb 1 0\n\na 2 0\n", `:8: net "a" is already on line 5`},
		{header + "num net 0\nend\n", `:5: found "end" after the last net`},
	} {
		_, err := read(t, c.text)
		require.ErrorContains(t, err, c.want)
	}
}

func TestDeclaredCountsCostNoMemory(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := read(t, "grid 4000 4000\nvertical capacity 1\nhorizontal capacity 1\nnum net 50000000\na 0 1000000\n0 0\n")
	runtime.ReadMemStats(&after)
	require.ErrorContains(t, err, "cut short")
	require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(2<<20))
}

func TestNetsSurviveTheEndsOfSlabs(t *testing.T) {
	const nets = 5000
	var text strings.Builder
	fmt.Fprintf(&text, "%snum net %d\n", header, nets)
	for i := range nets {
		pins := i%7 + i%1000/999*3000
		fmt.Fprintf(&text, "n%d %d %d\n%s", i, i, pins, strings.Repeat(fmt.Sprintf("  %d %d\n", i%4, i%3), pins))
	}
	c, err := read(t, text.String())
	require.NoError(t, err)
	_ = append(c.Nets[1].Pins, circuit.Pin{}) // must not reach the next net
	var written strings.Builder
	require.NoError(t, labyrinth.Write(&written, c))
	require.Equal(t, text.String(), written.String())
}

func TestWriteRefusesWhatTheFormatCannotHold(t *testing.T) {
	c, err := read(t, sample)
	require.NoError(t, err)
	c.Nets[0].Name = "two words"
	require.ErrorContains(t, labyrinth.Write(io.Discard, c), `"two words"`)
	c.Adjustments = []circuit.Adjustment{{Layer: 1}}
	require.ErrorContains(t, labyrinth.Write(io.Discard, c), "no capacity adjustments")
}

// FuzzRead holds that whatever is read is valid and survives being written.
func FuzzRead(f *testing.F) {
	f.Add(sample)
	f.Add(listedCourse)
	f.Add(twoPinCourse)
	f.Fuzz(func(t *testing.T, text string) {
		c, err := read(t, text)
		if err != nil {
			return
		}
		require.NoError(t, c.Validate())
		c.Adjustments = nil // Only a dialect has them.
		var written strings.Builder
		require.NoError(t, labyrinth.Write(&written, c))
		again, err := read(t, written.String())
		require.NoError(t, err)
		require.Equal(t, c, again)
	})
}

func BenchmarkReadIBM10(b *testing.B) {
	data, err := os.ReadFile(testenv.Shared(b, "circuits/ispd98/ibm10.modified.txt"))
	require.NoError(b, err)
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		_, err := labyrinth.Read(b.Context(), "ibm10", bytes.NewReader(data))
		require.NoError(b, err)
	}
}
