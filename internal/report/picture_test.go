package report

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/router"
)

func drawAll(t *testing.T, runs []Run) map[string]image.Image {
	t.Helper()
	images := map[string]image.Image{}
	for _, picture := range Pictures(runs) {
		var b bytes.Buffer
		require.NoError(t, picture.Write(&b), picture.Name)
		decoded, err := png.Decode(&b)
		require.NoError(t, err)
		images[picture.Name] = decoded
	}
	return images
}

// pixelsIn counts the pixels of a colour in the maps, without bar and key.
func pixelsIn(picture image.Image, want color.RGBA) (count int) {
	for y := range picture.Bounds().Dy() - footHeight*pixelsPerPoint {
		for x := range picture.Bounds().Dx() - barRoom*pixelsPerPoint {
			if picture.At(x, y) == want {
				count++
			}
		}
	}
	return count
}

func TestOneHotSideShowsOnALargeDie(t *testing.T) {
	c := pinched()
	c.Grid.Columns, c.Grid.Rows = 3000, 40
	images := drawAll(t, routeUntil(t, c, router.StagePattern, 2))
	require.Positive(t, pixelsIn(images["use.png"], overflowColour))
	require.Positive(t, pixelsIn(images["use.png"], blockedColour))
	require.Positive(t, pixelsIn(images["estimate.png"], useColour(2)))
	require.Zero(t, pixelsIn(images["estimate.png"], overflowColour))
}

func TestEmptyCircuitIsDrawn(t *testing.T) {
	c := &circuit.Circuit{Grid: circuit.Grid{Columns: 1, Rows: 1, TileWidth: 1, TileHeight: 1}, Layers: circuit.TwoLayers(0, 0)}
	runs := routeUntil(t, c, router.AllStages, 2, 3)
	images := drawAll(t, runs)
	require.ElementsMatch(t, []string{"estimate.png", "use.png"}, slices.Collect(maps.Keys(images)), "no chart of zeros")
	require.Positive(t, pixelsIn(images["use.png"], noTracksColour))
	require.NoError(t, WriteHTML(&bytes.Buffer{}, runs))
	require.NoError(t, WriteJSON(&bytes.Buffer{}, Summaries(runs)))
}

func TestScaleDarkensUpToFullUse(t *testing.T) {
	grey := func(use float64) uint8 { return color.GrayModel.Convert(useColour(use)).(color.Gray).Y }
	for step := range 20 {
		require.Greater(t, grey(float64(step)/20), grey(float64(step+1)/20))
	}
	require.Greater(t, int(grey(1.001))-int(grey(1)), 100)
}

func TestIdleDiagonalsDoNotHideAFullLayer(t *testing.T) {
	runs := routeUntil(t, fullRow(), router.AllStages, 4)
	f := newField(runs[0], routed, cellsFor(runs, maxMapCells))
	require.Equal(t, slices.Repeat([]level{full}, 6), f.fullest[6:12])
	require.Less(t, slices.Max(f.pooled).use(), 0.5)
	// The row is a third of a map of 480 × 240 points, less the hot spot's frame.
	require.Greater(t, pixelsIn(drawAll(t, runs)["use.png"], useColour(1)), 480*80*pixelsPerPoint*pixelsPerPoint*9/10)
}

func TestScaleIsFittedToThePeakOfAllRuns(t *testing.T) {
	c := fullRow()
	c.Layers = circuit.TwoLayers(20, 20)
	alone := drawAll(t, routeUntil(t, c, router.AllStages, 2))["use.png"]
	require.Greater(t, pixelsIn(alone, useColour(1)), 100_000, "10% is the darkest colour")
	compared := drawAll(t, routeUntil(t, c, router.AllStages, 2, 4))["use.png"]
	require.Greater(t, pixelsIn(compared, useColour(0.5)), 50_000, "10% at λ = 2, beside 20% at λ = 4")
	require.Equal(t, []scale{0.05, 0.5, 1, 1, maxShownUse}, []scale{fitScale(noTracks), fitScale(76), fitScale(130), fitScale(full), fitScale(full + 1)})
}

func TestObstaclesAndProofsAreDrawn(t *testing.T) {
	plain := drawAll(t, routeUntil(t, fullRow(), router.AllStages, 2))["use.png"]
	require.Zero(t, pixelsIn(plain, obstacleColour)+pixelsIn(plain, proofColour))
	require.Positive(t, pixelsIn(drawAll(t, routeUntil(t, design(), router.StagePattern, 2))["use.png"], obstacleColour))

	c := fullRow()
	c.Layers = append(c.Layers, c.Layers...)
	c.Adjustments = []circuit.Adjustment{{Side: circuit.Side{Tile: circuit.Tile{X: 2, Y: 2}}, Layer: 1}}
	require.Positive(t, pixelsIn(drawAll(t, routeUntil(t, c, router.AllStages, 2))["use.png"], obstacleColour), "a side that is closed on one layer")
	c = fullRow()
	open := circuit.ScoredLayer{Tracks: slices.Repeat([]float64{4}, 18)}
	c.Layers = append(c.Layers, c.Layers[0])
	c.Scoring = &circuit.Scoring{Steps: [2][]int{{1, 1, 1, 1, 1}, {1, 1}}, WireCost: 1, Layers: []circuit.ScoredLayer{open, open, {Tracks: slices.Clone(open.Tracks)}}}
	for _, tile := range []int{0, 2, 8} { // The first lacks a track, but the row beside it has one.
		c.Scoring.Layers[2].Tracks[tile] = 0
	}
	require.Equal(t, 2, slices.Index(routedField(routeUntil(t, c, router.StagePattern, 2)).marks, closedMark), "the same in a scored circuit")
	require.Positive(t, pixelsIn(drawAll(t, routeUntil(t, neck(), router.AllStages, 2))["use.png"], proofColour))
}

func TestHistogramHasASeriesForEachLayer(t *testing.T) {
	runs := routeUntil(t, pinched(), router.StagePattern, 2)
	byLayer, total := runs[0].useShares(routed)
	const slots = 3 + 5 // of the bus and of the bend
	require.InDeltaSlice(t, []float64{100.0 * 3 / slots, 0}, []float64{byLayer[0][useBins-1], byLayer[1][useBins-1]}, 1e-9)
	require.InDelta(t, 100.0*5/slots, total[5], 1e-9)
	picture := drawAll(t, runs)["use-histogram.png"]
	require.Positive(t, min(pixelsIn(picture, layerColour(1)), pixelsIn(picture, layerColour(2))))
}

func TestNoLayerHasTheColourOfAMark(t *testing.T) {
	for layer := 1; layer <= circuit.MaxLayers; layer++ {
		for _, mark := range []color.RGBA{blockedColour, overflowColour, proofColour} {
			c := layerColour(layer)
			apart := func(a, b uint8) int { return int(max(a, b) - min(a, b)) }
			require.Greater(t, apart(c.R, mark.R)+apart(c.G, mark.G)+apart(c.B, mark.B), 90, "layer %d", layer)
		}
	}
}
