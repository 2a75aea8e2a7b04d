package report

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/router"
)

func (b *browser) openReport(runs []Run, limits pageLimits) {
	b.t.Helper()
	var page bytes.Buffer
	require.NoError(b.t, writePage(&page, runs, limits))
	path := filepath.Join(b.t.TempDir(), "report.html")
	require.NoError(b.t, os.WriteFile(path, page.Bytes(), 0o666))
	b.open(path)
}

// onScreen returns where the first map shows a point, given in tiles.
func (b *browser) onScreen(x, y float64) (float64, float64) {
	const box = "maps[0].canvas.getBoundingClientRect()"
	return b.number(fmt.Sprintf("%s.left + maps[0].screenX(%g)", box, x)), b.number(fmt.Sprintf("%s.top + maps[0].screenY(%g)", box, y))
}

// colourAt returns the first map's pixel at a point. It reads a copy, since
// Chromium complains of a canvas that is read often.
func (b *browser) colourAt(x, y float64) string {
	return b.eval(fmt.Sprintf(`(c => (c.drawImage(maps[0].canvas, -Math.round(maps[0].screenX(%g)), -Math.round(maps[0].screenY(%g))), c.getImageData(0, 0, 1, 1).data.slice(0, 3)))
		(new OffscreenCanvas(1, 1).getContext("2d"))`, x, y))
}

func (b *browser) hover(x, y float64) []string {
	x, y = b.onScreen(x, y)
	b.mouse("mouseMoved", x, y, "")
	return lines(b.text("#tooltip"))
}

// lines returns the lines of a text that are not blank, with single spaces.
func lines(text string) (list []string) {
	for line := range strings.Lines(text) {
		if fields := strings.Fields(line); len(fields) > 0 {
			list = append(list, strings.Join(fields, " "))
		}
	}
	return list
}

func shade(use float64) string {
	c := useColour(use)
	return fmt.Sprintf("%d,%d,%d", c.R, c.G, c.B)
}

func TestPageInBrowser(t *testing.T) {
	b := startBrowser(t)
	for name, check := range map[string]func(*testing.T, *browser){
		"layers and hover": checkLayersAndHover, "nets": checkNets, "pan and zoom": checkPanAndZoom,
		"comparison": checkComparison, "estimate": checkEstimate, "large circuit": checkLargeCircuit,
		"full layer and scale": checkFullLayerAndScale, "design": checkDesign, "wires and densities": checkWiresAndDensities, "proofs": checkProofs,
	} {
		t.Run(name, func(t *testing.T) {
			b.t, b.complaints, b.requests = t, nil, nil
			check(t, b)
			require.Empty(t, b.complaints)
			require.NotEmpty(t, b.requests)
			for _, url := range b.requests {
				require.Regexp(t, `^data:|^file:.*/report.html$`, url)
			}
		})
	}
}

func checkLayersAndHover(t *testing.T, b *browser) {
	b.openReport(routeUntil(t, pinched(), router.StagePattern, 2), usualLimits)
	const head, east, north = "side layer capacity estimate demand overflow", "east layer 1 (0°) 2 4.0 4 2", "north layer 2 (90°) 2 0.0 0 0"
	require.Equal(t, shade(2), b.colourAt(1.5, 1.5))
	require.Equal(t, []string{"λ = 2, tile (1,1)", head, east, north, "0 pins, 0 vias"}, b.hover(1.5, 1.5))
	require.Contains(t, b.hover(0.5, 4.5), "north, blocked layer 2 (90°) 0 0.0 0 0")

	b.chooseLayer("2")
	require.Equal(t, shade(0), b.colourAt(1.5, 1.5))
	require.Equal(t, []string{"λ = 2, tile (1,1)", head, north, "0 pins, 0 vias"}, b.hover(1.5, 1.5))
	b.chooseLayer("1")
	require.Equal(t, shade(2), b.colourAt(1.5, 1.5))

	b.click(`[data-view="overflow"]`)
	require.Empty(t, b.text("#tooltip"))
	require.Equal(t, []string{"0", "1", "2"}, lines(b.text("#scale-labels")))
	require.Equal(t, b.eval("OVERFLOW_RAMP.at(-1)"), b.colourAt(1.5, 1.5))
}

func checkNets(t *testing.T, b *browser) {
	b.openReport(routeUntil(t, pinched(), router.StagePattern, 2), usualLimits)
	require.Equal(t, scriptName, b.text("h1"))
	b.search("BUS")
	require.Equal(t, []string{"2 nets found", "bus0", "bus1"}, lines(b.text("#matches")))
	require.Empty(t, b.text("#net"))

	b.search(scriptName)
	require.Equal(t, scriptName, b.text("#net h3"))
	require.Contains(t, b.text("#net"), "3 tiles long")
	require.Equal(t, "0,114,178", b.colourAt(1.5, 1.5), "the wire, in the colour of layer 1")
	require.Equal(t, "2", b.eval("document.scripts.length"))

	b.search("bend")
	require.NotEqual(t, b.colourAt(3.9, 3.9), b.colourAt(4.9, 3.9), "outside and inside the polygon")
	require.Equal(t, b.colourAt(3.9, 3.9), b.colourAt(3.9, 2.9))

	b.click("#spots .spot")
	require.Equal(t, []string{"1", "columns 0–3, row 1", "overflow 6", "3 sides, horizontal tracks of layer 1"}, lines(b.text("#spots .spot")))
	require.Equal(t, []string{scriptName, formulaName, "bus0", "bus1"}, lines(b.text("#spots .chips")))
	b.click("#spots .chips button:nth-child(2)")
	require.Equal(t, formulaName, b.text("#net h3"))

	b.clickAt(b.onScreen(2.5, 1.5))
	require.Contains(t, b.text("#matches"), "4 nets in tile (2,1)")
}

func checkPanAndZoom(t *testing.T, b *browser) {
	b.openReport(routeUntil(t, pinched(), router.StagePattern, 2), usualLimits)
	x, y := b.onScreen(4.5, 2.5)
	b.mouse("mouseWheel", x, y, `,"deltaX":0,"deltaY":-300`)
	require.Greater(t, b.number("state.camera.zoom"), 1.5)
	stillX, stillY := b.onScreen(4.5, 2.5)
	require.InDeltaSlice(t, []float64{x, y}, []float64{stillX, stillY}, 2, "the point under the mouse stays there")

	b.mouse("mousePressed", x, y, leftButton)
	b.mouse("mouseMoved", x+40, y-30, leftButton)
	b.mouse("mouseReleased", x+40, y-30, leftButton)
	movedX, movedY := b.onScreen(4.5, 2.5)
	require.InDeltaSlice(t, []float64{stillX + 40, stillY - 30}, []float64{movedX, movedY}, 2)

	b.click("#zoom-fit")
	require.Equal(t, 1.0, b.number("state.camera.zoom"))
	require.Equal(t, "0", b.eval(`(byId("maps").hidden = true, draw(), maps[0].canvas.clientWidth)`), "a map without room is not drawn")
}

func checkComparison(t *testing.T, b *browser) {
	b.openReport(routeUntil(t, pinched(), router.StagePattern, 2, 4), usualLimits)
	require.Equal(t, "true", b.eval("maps[0].canvas.getBoundingClientRect().right <= maps[1].canvas.getBoundingClientRect().left"))
	b.chooseLayer("4")
	require.Equal(t, []string{"λ = 2: no such layer", "λ = 4, layer 4 (135°)"}, lines(b.text("#maps")))
	b.search("bend")
	require.Contains(t, b.text("#net"), "λ = 2: 5 tiles long")
	require.Contains(t, b.text("#net"), "λ = 4: 3.83 tiles long")
	b.click("#spot-runs button:last-child")
	require.Contains(t, b.text("#headline"), "λ = 4: Overflow remains")
}

func checkEstimate(t *testing.T, b *browser) {
	b.openReport(routeUntil(t, pinched(), router.StageEstimate, 2), usualLimits)
	require.Equal(t, shade(2), b.colourAt(1.5, 1.5))
	require.Contains(t, b.hover(1.5, 1.5), "east layer 1 (0°) 2 4.0")
	b.click("#spots .spot")
	require.Subset(t, lines(b.text("#spots li")), []string{"overflow 6", scriptName, "bus1"})
	require.NotContains(t, b.text("#spots li"), "bend")
}

func checkLargeCircuit(t *testing.T, b *browser) {
	b.openReport(routeUntil(t, pinched(), router.StagePattern, 2), pageLimits{nets: 3, polygons: 3, colours: 24, sums: 24})
	require.Contains(t, b.text("main"), "holds one net in 2, and those of the hot spots")
	require.Contains(t, b.text("main"), "the fullest of 2 × 2 tiles")
	require.Equal(t, shade(2), b.colourAt(0.5, 0.5))
	require.Contains(t, b.hover(1.5, 1.5), "east layer 1 (0°) 8 8.0 8 4")
	b.search("bend")
	require.Equal(t, "0 nets found among those on this page", strings.TrimSpace(b.text("#matches")))
	b.click("#spots .spot")
	b.click("#spots .chips button")
	require.Equal(t, scriptName, b.text("#net h3"))
}

func TestNamesStayTextInThePage(t *testing.T) {
	var page bytes.Buffer
	runs := routeUntil(t, pinched(), router.StagePattern, 2, 4)
	require.NoError(t, WriteHTML(&page, runs))
	require.NotContains(t, page.String(), scriptName)
	require.Equal(t, 3, strings.Count(page.String(), "</script>"))
	for _, c := range charts(runs) {
		svg, err := c.svg(runs)
		require.NoError(t, err)
		require.Contains(t, string(svg), "&lt;script&gt;x&lt;/script&gt;")
		require.Contains(t, string(svg), "sans-serif")
	}
}
