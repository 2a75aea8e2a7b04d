package report

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/router"
)

func TestAWideTableIsSetInParts(t *testing.T) {
	table := titled("circuit", "lambda", "above the Steiner total", "unknown", "routed", changeTitle, "vias")
	table.Add(Text(strings.Repeat("x", 40)), Int(2), Int(1), Cell{}, Int(1_000_000_000), Change(2, 1), Int(7))
	table.Notes = []string{strings.Repeat("four ", 17) + "end"}
	require.Equal(t, `                                                      above the
circuit                                   lambda  Steiner total
xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx       2              1

circuit                                   lambda         routed    change  vias
xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx       2  1,000,000,000  +100.00%     7

four four four four four four four four four four four four four four four four
  four end
`, written(t, table, Plain))
}

func TestHotSpotsSpeakTheDesignsLanguage(t *testing.T) {
	c := pinched()
	c.Format, c.CoordinatesPerMicron, c.Layers[0].Name = circuit.DEF, 0.25, "metal3"
	c.Nets[1].Name = strings.Repeat("core/", 20) + "data[7]"
	text := strings.Join(textOf(t, routeUntil(t, c, router.StagePattern, 2)[0].Summary), "\n")
	require.Contains(t, text, "worst sides, µm layer")
	require.Regexp(t, `\n12.00, 6.00 metal3 2 4 2 ….*/core/data\[7\] \+3`, text)

	var b strings.Builder
	require.NoError(t, WriteText(&b, routeUntil(t, c, router.StagePattern, 4)[0].Summary))
	for line := range strings.Lines(b.String()) {
		require.LessOrEqual(t, widthOf(line), lineWidth+len("\n"), line)
	}
}

func TestDemandWithoutCapacityCountsInThePeak(t *testing.T) {
	c := pinched()
	c.Nets, c.Grid.Rows, c.Adjustments = c.Nets[1:3], 2, nil
	for y := range c.Grid.Rows {
		c.Adjustments = append(c.Adjustments, circuit.Adjustment{Side: circuit.Side{Tile: circuit.Tile{X: 1, Y: y}}, Layer: 1})
	}
	require.InDelta(t, 3, routeUntil(t, c, router.StageEstimate, 2)[0].Summary.Expected.PeakUse, 1e-3)
	s := routeUntil(t, c, router.StagePattern, 2)[0].Summary
	require.InDelta(t, 3, s.PeakUse, 0)
	require.InDelta(t, 3, s.Layers[0].PeakUse, 0)
	require.Contains(t, s.findings()[len(s.findings())-2], "demand on 1 side with no capacity")
}

// Of 200 sides, the four shares are the fullest 2, 3, 5 and 11.
func TestACEByHand(t *testing.T) {
	c := &circuit.Circuit{
		Format: circuit.Bookshelf, Grid: circuit.Grid{Columns: 202, Rows: 1, TileWidth: 1, TileHeight: 1},
		Layers: []circuit.Layer{{Name: "M1", Direction: circuit.Horizontal, Horizontal: 10, Width: 1, Spacing: 1}, {Direction: circuit.Vertical, Width: 1}},
		Adjustments: []circuit.Adjustment{
			{Side: circuit.Side{Tile: circuit.Tile{X: 0}}, Layer: 1, Capacity: 2}, // 80% is blocked, so it is left out.
			{Side: circuit.Side{Tile: circuit.Tile{X: 1}}, Layer: 1, Capacity: 4},
		},
	}
	from, to := c.Grid.Centre(circuit.Tile{}), c.Grid.Centre(circuit.Tile{X: 4})
	routing := &circuit.Routing{Architecture: circuit.Architecture{Lambda: 2}}
	for range 10 {
		c.Nets = append(c.Nets, circuit.Net{Pins: []circuit.Pin{{At: from, Layer: 1}, {At: to, Layer: 1}}})
		routing.Routes = append(routing.Routes, circuit.Route{{From: to, To: from, Layer: 1}})
	}
	r := routabilityOf(c, routing) // The uses are 2.6, 2 and 2.
	require.InDeltaSlice(t, []float64{4.6 / 2, 6.6 / 3, 6.6 / 5, 6.6 / 11}, r.ACE[:], 1e-12)
	require.InDelta(t, 160.5, r.RC, 1e-9)
	require.InDelta(t, 40*(1+0.03*60.5), r.ScaledWirelength, 1e-9)

	result, err := router.Route(t.Context(), c, router.Options{StopAfter: router.StagePattern})
	require.NoError(t, err)
	require.Equal(t, r, NewRun(result, router.Options{}, 0, time.Second).Summary.Routability)
	routing.Architecture.CapacityScale = 2
	require.Nil(t, routabilityOf(c, routing))
}
