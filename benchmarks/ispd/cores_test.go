package ispd_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks/ispd"
	"lambdaroute/circuit"
)

// longFile returns the lines of a circuit that is cut into many pieces.
func longFile() []string {
	const nets, adjustments = 20_000, 20_000
	lines := []string{
		"grid 50 40 2", "vertical capacity 0 4", "horizontal capacity 4 0", "minimum width 1 1", "minimum spacing 1 1",
		"via spacing 0 0", "-100 0 10 10", fmt.Sprint("num net ", nets),
	}
	for i := range nets {
		lines = append(lines, fmt.Sprintf("n%d %d %d 1", i, i, i%4))
		for k := range i % 4 {
			lines = append(lines, fmt.Sprint((i*7+k*90)%500-100, (i+k*31)%400, 1+k%2))
		}
		if i%1000 == 0 {
			lines = append(lines, "")
		}
	}
	lines = append(lines, fmt.Sprint(adjustments))
	for i := range adjustments {
		lines = append(lines, fmt.Sprint(i%49, i%40, 1, i%49+1, i%40, 1, i%5))
	}
	return lines
}

func onCores(t *testing.T, cores int) {
	before := runtime.GOMAXPROCS(cores)
	t.Cleanup(func() { runtime.GOMAXPROCS(before) })
}

// A comment at the end of every line keeps the reader to one line at a time.
func TestReadingInPiecesAgreesWithReadingByLine(t *testing.T) {
	onCores(t, 4)
	random, whole, faults := rand.New(rand.NewPCG(1, 2)), longFile(), 0
	damages := []string{"", "# gone", "5 5 1", "5 5 3", "n7 7 0 1", "x 1 1 1", "400 0 1", "0 0 1 1 1 1 0", "0 0 1 1 0 1 -1", "5 5.0 1", "7"}
	if testing.Short() {
		damages = damages[:2]
	}
	for trial := range 1 + 2*len(damages) {
		lines := slices.Clone(whole)
		if at := 8 + random.IntN(len(lines)-8); trial > len(damages) {
			lines = slices.Insert(lines, at, damages[trial%len(damages)])
		} else if trial > 0 {
			lines[at] = damages[trial-1]
		}
		want, wantErr := ispd.Read(t.Context(), "in", strings.NewReader(strings.Join(lines, " #\n")+"\n"), nil)
		got, err := ispd.Read(t.Context(), "in", strings.NewReader(strings.Join(lines, "\n")+"\n"), nil)
		require.Equal(t, fmt.Sprint(wantErr), fmt.Sprint(err))
		if err != nil {
			faults++
			continue
		}
		require.Equal(t, want.Nets, got.Nets)
		require.Equal(t, want.Adjustments, got.Adjustments)
	}
	require.GreaterOrEqual(t, faults, len(damages))
}

func TestTheFirstRepeatedNameIsReportedOnAnyCores(t *testing.T) {
	lines := longFile()
	var repeated int
	for i := 19_996; i > 15_000; i -= 400 {
		repeated = slices.Index(lines, fmt.Sprintf("n%d %[1]d 0 1", i))
		lines[repeated] = fmt.Sprintf("n%d 0 0 1", i-15_000)
	}
	for _, cores := range []int{1, 4} {
		onCores(t, cores)
		_, err := ispd.Read(t.Context(), "in", strings.NewReader(strings.Join(lines, "\n")), nil)
		require.ErrorContains(t, err, fmt.Sprintf(`in:%d: net "n196" is already on line 500`, repeated+1))
	}
}

func TestSolutionsAreTheSameOnAnyCores(t *testing.T) {
	c, err := ispd.Read(t.Context(), "in", strings.NewReader(strings.Join(longFile(), "\n")), nil)
	require.NoError(t, err)
	routing := circuit.Routing{Architecture: circuit.Architecture{Lambda: 2}, Routes: make([]circuit.Route, len(c.Nets))}
	var want strings.Builder
	for i := range c.Nets {
		c.Nets[i].Pins = nil
		routing.Routes[i] = circuit.Route{{From: c.Grid.Centre(circuit.Tile{}), To: c.Grid.Centre(circuit.Tile{X: 1 + i%49}), Layer: 1}}
		fmt.Fprintf(&want, "n%d %[1]d\n(-95,5,1)-(%d,5,1)\n!\n", i, 10*(i%49)-85)
	}
	for _, cores := range []int{1, 4} {
		onCores(t, cores)
		var got strings.Builder
		require.NoError(t, ispd.WriteSolution(&got, c, &routing))
		require.Equal(t, want.String(), got.String())
	}
	c.Nets[5000].Name, c.Nets[6200].Name = "first fault", "second fault"
	require.ErrorContains(t, ispd.WriteSolution(&strings.Builder{}, c, &routing), "first fault")
}

func TestASmallSolutionCostsLittleOnAnyGrid(t *testing.T) {
	c := &circuit.Circuit{Grid: circuit.Grid{Columns: 5000, Rows: 5000, TileWidth: 1, TileHeight: 1}, Nets: []circuit.Net{{Name: "a"}}}
	route := circuit.Route{{From: c.Grid.Centre(circuit.Tile{}), To: c.Grid.Centre(circuit.Tile{X: 4999}), Layer: 1}}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	err := ispd.WriteSolution(&strings.Builder{}, c, &circuit.Routing{Architecture: circuit.Architecture{Lambda: 2}, Routes: []circuit.Route{route}})
	runtime.ReadMemStats(&after)
	require.NoError(t, err)
	require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(2<<20))
}
