package report

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/router"
)

func checkFullLayerAndScale(t *testing.T, b *browser) {
	b.openReport(routeUntil(t, fullRow(), router.AllStages, 4), usualLimits)
	require.Equal(t, shade(1), b.colourAt(2.5, 1.5))
	require.Contains(t, b.text("#meaning"), "fullest orientation")
	require.Equal(t, []string{"0%", "50%", "100%"}, lines(b.text("#scale-labels")))

	b.chooseLayer("pooled")
	require.Contains(t, b.text("#meaning"), "pooled")
	require.Equal(t, []string{"0%", "22.5%", "45%"}, lines(b.text("#scale-labels")), "2 wires on 2 + 2√2 tracks")
	fitted := b.colourAt(2.5, 1.5)
	b.eval(`document.querySelector("#top").focus()`)
	b.call("Input.insertText", `{"text":"100"}`)
	require.Equal(t, []string{"0%", "50%", "100%"}, lines(b.text("#scale-labels")))
	require.NotEqual(t, fitted, b.colourAt(2.5, 1.5))
	require.Greater(t, b.number("picture().height"), b.number("maps[0].canvas.height"))
}

func checkDesign(t *testing.T, b *browser) {
	b.openReport(routeUntil(t, design(), router.StagePattern, 2), usualLimits)
	require.Contains(t, b.text("#headline"), "It is worst at x 0.0–8.0, y 2.0–4.0 µm")
	require.Contains(t, b.text("#warnings"), "wide wires")
	require.Contains(t, b.text("#key"), "macro")
	require.Subset(t, b.hover(1.5, 2.5), []string{"λ = 2, tile (1,2), around 3, 5 µm", "east M1 (0°) 2 0.0 0 0", "0 pins, 0 vias, in the macro ram"})
	b.search("bend")
	require.Contains(t, b.text("#net"), "10 microns long")

	c := fullRow()
	c.Layers[0].Reserve = 0.75
	c.Grid.Rows = 2
	c.Nets = append(c.Nets, withNets(6, 2, 4, 2, along(0, 0, 5)).Nets...)
	b.openReport(routeUntil(t, c, router.StagePattern, 2), usualLimits)
	require.Contains(t, b.text("main"), "On 10 sides, 10 wires take tracks that are reserved for the detailed router: 10 on layer 1.")
	b.click(`[data-view="reserve"]`)
	require.Equal(t, b.eval("DENSITY_RAMP.at(-1)"), b.colourAt(2.5, 1.5))
}

func checkWiresAndDensities(t *testing.T, b *browser) {
	b.openReport(routeUntil(t, pinched(), router.StagePattern, 2), usualLimits)
	b.click(`[data-view="pins"]`)
	require.Equal(t, []string{b.eval("DENSITY_RAMP.at(-1)"), b.eval("PAPER")}, []string{b.colourAt(3.5, 1.5), b.colourAt(2.5, 1.5)})
	require.Contains(t, b.hover(3.5, 1.5), "4 pins, 0 vias")

	b.click(`[data-view="wires"]`)
	// inked counts the pixels that have any wire, when stroked and when summed up.
	inked := func(image string) float64 {
		return b.number(fmt.Sprintf(`%s.data.filter((alpha, i) => i %% 4 === 3 && alpha > 0).length`, image))
	}
	const stroked = `(c => (c.drawImage(maps[0].ground, 0, 0), c.getImageData(0, 0, 1400, 1000)))(new OffscreenCanvas(1400, 1000).getContext("2d"))`
	all := inked(stroked)
	b.chooseLayer("2")
	require.Contains(t, b.text("#key"), "layer 2")
	require.Positive(t, inked(stroked))
	require.Less(t, inked(stroked), all/3)
	require.InDelta(t, 20, inked(`wireImage(data.runs[0], {width: 80, height: 60, x: 0, y: 60, scaleX: 10, scaleY: -10})`), 1, "two tiles of 10 pixels")
}

func checkProofs(t *testing.T, b *browser) {
	b.openReport(routeUntil(t, neck(), router.AllStages, 2), usualLimits)
	require.Contains(t, b.text("#headline"), "Overflow cannot be avoided: 3 nets must")
	require.Contains(t, b.text("#spots"), "3 nets must cross a cut through the die that has 1 track.")
	require.Equal(t, b.eval("PROOF_COLOUR"), b.colourAt(1, 0.5))
}
