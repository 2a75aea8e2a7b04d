package labyrinth_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio/texttest"
)

const (
	listedCourse = "grid 3 4\ncapacity 2\nnum net 2\nZoë 2\n0 0\n2 3\nb 1\n1 1\n2\n1 0 0 0 0\n2 2 2 3 5\n"
	twoPinCourse = "grid 3 4\ncapacity 2\nnum net 2\n0 0 0 2 3\n7 1 1 1 1\n"
)

func TestCourseDialects(t *testing.T) {
	pin := func(x, y float64) circuit.Pin { return circuit.Pin{At: geometry.Point{X: x, Y: y}, Layer: 1} }
	across := []circuit.Pin{pin(0.5, 0.5), pin(2.5, 3.5)}
	c, err := read(t, listedCourse)
	require.NoError(t, err)
	require.Equal(t, circuit.TwoLayers(2, 2), c.Layers)
	require.Equal(t, []circuit.Net{{Name: "Zoë", Pins: across}, {Name: "b", ID: 1, Pins: []circuit.Pin{pin(1.5, 1.5)}}}, c.Nets)
	require.Equal(t, []circuit.Adjustment{
		{Layer: 1}, {Side: circuit.Side{Tile: circuit.Tile{X: 2, Y: 2}, Facing: circuit.North}, Layer: 2, Capacity: 5},
	}, c.Adjustments)

	c, err = read(t, twoPinCourse)
	require.NoError(t, err)
	require.Equal(t, []circuit.Net{{Name: "0", Pins: across}, {Name: "7", ID: 7, Pins: []circuit.Pin{pin(1.5, 1.5), pin(1.5, 1.5)}}}, c.Nets)
}

func TestCourseDialectsInEveryForm(t *testing.T) {
	syntax := texttest.Syntax{Comment: "#", Title: true, Keywords: []string{"grid", "capacity", "num", "net"}}
	for _, text := range []string{listedCourse, twoPinCourse} {
		texttest.Run(t, "in", text, syntax, func(path string) (*circuit.Circuit, error) {
			return benchmarks.Open(t.Context(), path, benchmarks.Options{})
		})
	}
}

func TestFaultyCourseFiles(t *testing.T) {
	for _, c := range []struct{ text, from, to, want string }{
		{listedCourse, "capacity 2", "capacity 2 3", `:2: found "capacity 2 3": expected "capacity TRACKS"`},
		{listedCourse, "Zoë 2", "Zoë 1", `:6: found "2 3": start each net with "NAME PINS"`},
		{listedCourse, "Zoë 2", "Zoë 3", `:7: net "Zoë" declares 3 pins on line 4, but has 2`},
		{listedCourse, "num net 2", "num net 1", `:7: line 3 declares 1 net, but "b 1" follows`},
		{listedCourse, "b 1", "Zoë 1", `:7: net "Zoë" is already on line 4`},
		{listedCourse, "1 0 0 0 0", "1 1 0 0 0", ":10: the adjustment joins (1, 1) to (0, 0)"},
		{listedCourse, "2 2 2 3 5\n", "", "line 9 declares 2 capacity adjustments, but the file ends after 1"},
		{twoPinCourse, "2 3\n", "3 3\n", `:4: the pin's column is "3"`},
		{twoPinCourse, "7 1 1 1 1", "7 1 1 1", `:5: found "7 1 1 1": expected "ID X1 Y1 X2 Y2"`},
		{twoPinCourse, "num net 2", "num net 3", ":5: line 3 declares 3 nets, but the file ends after 2"},
	} {
		_, err := read(t, strings.Replace(c.text, c.from, c.to, 1))
		require.ErrorContains(t, err, c.want)
	}
}
