package benchmarks_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks"
	"lambdaroute/benchmarks/guide"
	"lambdaroute/benchmarks/routes"
	"lambdaroute/circuit"
	"lambdaroute/internal/testenv"
	"lambdaroute/internal/textio/texttest"
	"lambdaroute/router"
	"lambdaroute/router/check"
)

const chipDEF = "lefdef/testdata/chip.def"

func chipOptions() benchmarks.Options {
	return benchmarks.Options{LEF: []string{"lefdef/testdata/tech.lef", "lefdef/testdata/cells.lef"}}
}

func TestDEFIsDetectedInEveryForm(t *testing.T) {
	sample, err := os.ReadFile(chipDEF)
	require.NoError(t, err)
	syntax := texttest.Syntax{Comment: "#", Title: true, Keywords: []string{"DESIGN", "UNITS", "DISTANCE", "DIEAREA"}}
	texttest.Run(t, "chip.txt", string(sample), syntax, func(path string) (*circuit.Circuit, error) {
		return benchmarks.Open(t.Context(), path, chipOptions())
	})
}

func TestDesignFilesInTheWrongPlace(t *testing.T) {
	for _, lef := range chipOptions().LEF {
		_, err := benchmarks.Open(t.Context(), lef, chipOptions())
		assert.ErrorContains(t, err, "this is a LEF library")
	}
	_, err := benchmarks.Open(t.Context(), chipDEF, benchmarks.Options{})
	assert.ErrorContains(t, err, "--lef")
	_, err = benchmarks.Open(t.Context(), chipDEF, benchmarks.Options{LEF: []string{"absent.lef"}})
	assert.ErrorIs(t, err, os.ErrNotExist)
	_, _, err = benchmarks.CheckGuides(t.Context(), texttest.File(t, "a.guide", []byte("n\n(\n)\n")), chipDEF, chipOptions())
	assert.ErrorContains(t, err, "name the design first")
}

// routeAndCheck routes a design, and checks its guides with other options.
func routeAndCheck(t *testing.T, def string, toRoute, toCheck benchmarks.Options) (ofWires, ofGuides *check.Report, guided int) {
	c, err := benchmarks.Open(t.Context(), def, toRoute)
	require.NoError(t, err)
	result, err := router.Route(t.Context(), c, router.Options{})
	require.NoError(t, err)
	result.Routing.Architecture.Model = circuit.Metal
	ofWires, err = check.Routing(t.Context(), c, &result.Routing)
	require.NoError(t, err)
	var text bytes.Buffer
	require.NoError(t, guide.Write(&text, c, &result.Routing))
	_, ofGuides, err = benchmarks.CheckGuides(t.Context(), def, texttest.File(t, "routes.guide", text.Bytes()), toCheck)
	require.NoError(t, err)
	assert.Empty(t, ofGuides.Faults)
	assert.Equal(t, ofWires.Wirelength, ofGuides.Wirelength)
	// A guide does not always say where a via stack stands.
	assert.InEpsilon(t, ofWires.TotalDemand, ofGuides.TotalDemand, 0.005)
	return ofWires, ofGuides, strings.Count(text.String(), "\n(\n")
}

func TestGuidesAreCountedOnTheirOwnTiles(t *testing.T) {
	sample, err := os.ReadFile(chipDEF)
	require.NoError(t, err)
	def := texttest.File(t, "chip.def", bytes.ReplaceAll(sample, []byte("GCELLGRID"), []byte("# GCELLGRID")))
	toRoute, toCheck, notes := chipOptions(), chipOptions(), ""
	toRoute.TileSize, toCheck.Note = 0.7, func(text string) { notes += text }
	ofWires, ofGuides, guided := routeAndCheck(t, def, toRoute, toCheck)
	assert.Equal(t, 2, guided)
	assert.Equal(t, ofWires.Vias, ofGuides.Vias)
	assert.Contains(t, notes, "tiles of 0.7 × 0.7 microns")
}

const prewiredDEF = "lefdef/testdata/prewired.def"

// The file is as the first release wrote it, which routed fixed nets anew.
func TestRoutesOfTheFirstReleaseStillCheck(t *testing.T) {
	text, err := os.ReadFile("lefdef/testdata/prewired-version1.json")
	require.NoError(t, err)
	file, err := routes.Read(t.Context(), "routes.json", bytes.NewReader(text))
	require.NoError(t, err)
	c, err := benchmarks.Open(t.Context(), prewiredDEF, chipOptions())
	require.NoError(t, err)
	report, err := check.Named(t.Context(), c, file.Architecture, file.Nets)
	require.NoError(t, err)
	assert.Empty(t, report.Faults)
	assert.Equal(t, []float64{27, 18}, []float64{report.Wirelength, float64(report.Vias)})
}

// The first release recorded a tile size that a GCELLGRID had overridden.
func TestRoutesOfTheFirstReleaseKeepTheGCellGrid(t *testing.T) {
	for model, want := range map[string]float64{``: 1000, `"model": "metal",`: 2000} {
		file, err := routes.Read(t.Context(), "routes.json", strings.NewReader(`{"lambda": 2, `+model+` "tile_size": 2, "nets": []}`))
		require.NoError(t, err)
		file.Options.LEF = chipOptions().LEF
		c, err := benchmarks.Open(t.Context(), chipDEF, file.Options)
		require.NoError(t, err)
		assert.Equal(t, want, c.Grid.TileWidth)
	}
}

func TestFixedWiringIsNotRoutedAgain(t *testing.T) {
	c, err := benchmarks.Open(t.Context(), prewiredDEF, chipOptions())
	require.NoError(t, err)
	c.Nets = c.Nets[:2]
	result, err := router.Route(t.Context(), c, router.Options{})
	require.NoError(t, err)
	assert.Empty(t, result.Routing.Routes[0])
	report, err := check.Routing(t.Context(), c, &result.Routing)
	require.NoError(t, err)
	assert.Equal(t, 3.0, report.Wirelength, "two tiles, from the wire to the block")

	_, _, guided := routeAndCheck(t, prewiredDEF, chipOptions(), chipOptions())
	assert.Equal(t, 4, guided)
}

func TestASAP7IsRead(t *testing.T) {
	var o benchmarks.Options
	for _, lef := range []string{"asap7_tech_1x_201209.lef", "asap7sc7p5t_27_R_1x_201211.lef"} {
		o.LEF = append(o.LEF, testenv.Shared(t, "circuits/asap7/"+lef))
	}
	if testing.Short() {
		t.Skip("the design has 28,000 nets")
	}
	c, err := benchmarks.Open(t.Context(), testenv.Shared(t, "circuits/asap7/NV_NVDLA_partition_m.def.bz2"), o)
	require.NoError(t, err)
	assert.Len(t, c.Nets, 27_815)
	assert.Empty(t, c.Warnings)
}

func publicDesign(t *testing.T, def, lef string) (string, benchmarks.Options) {
	return testenv.Shared(t, "circuits/lefdef/"+def), benchmarks.Options{LEF: []string{testenv.Shared(t, "circuits/lefdef/"+lef)}}
}

func TestOpenROADsGuides(t *testing.T) {
	def, o := publicDesign(t, "gcd.def", "Nangate45.lef")
	path := testenv.Shared(t, "circuits/lefdef/gcd.guideok")
	_, report, err := benchmarks.CheckGuides(t.Context(), def, path, o)
	require.NoError(t, err)
	assert.Empty(t, report.Faults)
	assert.Equal(t, []int{2524, 2501}, []int{report.ContestLength - report.Vias, report.Vias})

	text, err := os.ReadFile(path)
	require.NoError(t, err)
	path = texttest.File(t, "short.guide", bytes.Replace(text, []byte("51300 102600 57000 108300 metal1\n"), nil, 1))
	_, report, err = benchmarks.CheckGuides(t.Context(), def, path, o)
	require.NoError(t, err)
	require.Len(t, report.Faults, 1)
	assert.Contains(t, report.Faults[0].String(), `"_000_": open: no guide covers pin`)
}

func TestTheContestsGuides(t *testing.T) {
	def, o := publicDesign(t, "ispd18_sample.input.def", "ispd18_sample.input.lef")
	c, report, err := benchmarks.CheckGuides(t.Context(), def, testenv.Shared(t, "circuits/lefdef/ispd18_sample.input.guide"), o)
	require.NoError(t, err)
	assert.Empty(t, report.Faults)
	assert.Equal(t, []float64{6000, 5700}, []float64{c.Grid.TileWidth, c.Grid.TileHeight})
}

func TestOurGuidesForGCDHoldNoMoreThanOpenROADs(t *testing.T) {
	def, o := publicDesign(t, "gcd.def", "Nangate45.lef")
	o.TileSize = 2.85
	_, report, guided := routeAndCheck(t, def, o, o)
	assert.Equal(t, 563, guided)
	assert.Zero(t, report.TotalOverflow)
	assert.LessOrEqual(t, report.ContestLength-report.Vias, 2524)
	assert.LessOrEqual(t, report.Vias, 2501)
}
