package main

import (
	"encoding/csv"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/internal/report"
)

func smallDesign() []string { return []string{"testdata/pair.def", "--lef", "testdata/pair.lef"} }

// oneLine undoes the wrapping of text.
func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// layeredNet returns a .gr file with one net from tile (0, 0) to another, on so many layers above a closed one.
func layeredNet(t *testing.T, open int, end string) string {
	pairs := open / 2
	return saved(t, "net.gr", "grid 9 9 "+report.Int(open+1).String()+
		"\nvertical capacity 0"+strings.Repeat(" 8 0", pairs)+"\nhorizontal capacity 0"+strings.Repeat(" 0 8", pairs)+
		"\nminimum width"+strings.Repeat(" 1", open+1)+"\nminimum spacing"+strings.Repeat(" 1", open+1)+
		"\nvia spacing"+strings.Repeat(" 1", open+1)+"\n0 0 10 10\nnum net 1\nn 0 2 1\n5 5 1\n"+end+" 1\n0\n")
}

func TestCompareOpensWithItsVerdict(t *testing.T) {
	path, out := saved(t, "slope.txt", "grid 7 7\nvertical capacity 4\nhorizontal capacity 4\nnum net 1\nn 0 2\n0 0\n6 6\n"), t.TempDir()
	const verdict = "λ = 4 wins: it needs 29.3% less wire than λ = 2, with the same vias and no overflow."
	text := oneLine(expect(t, exitDone, "compare", path, "--lambda", "2,4", "--out", out).stdout)
	assert.True(t, strings.HasPrefix(text, "slope: "+verdict), text)
	assert.Contains(t, text, `"Demand" does not compare across λ`)
	_, body, _ := strings.Cut(content(t, out, "report.html"), "<main>")
	assert.True(t, strings.HasPrefix(strings.TrimSpace(body), `<p id="verdict" class="card">`+verdict))
}

func TestTheVerdictSaysUpToWhatViaCostItHolds(t *testing.T) {
	// The diagonal saves 16 − 8√2 tiles on layer 4 or 5, for the vias that lead there.
	e := expect(t, exitDone, "compare", layeredNet(t, 4, "85 85"), "--lambda", "2,4")
	assert.Contains(t, oneLine(e.stdout), "λ = 4 wins: it needs 29.3% less wire than λ = 2, with 2 more vias and no overflow. "+
		"The two routings keep that order up to a via cost of 2.34 tiles.")
}

func TestCompareKeepsAStackOfFourLayersAndLosesNoRow(t *testing.T) {
	path := layeredNet(t, 4, "85 85")
	turns := func(flags ...string) (turned []bool) {
		for _, s := range decoded[[]report.Summary](t, expect(t, exitDone, append([]string{"compare", path, "--json"}, flags...)...).stdout) {
			require.NotNil(t, s.Routed)
			turned = append(turned, s.Settings.Turn != "")
		}
		return turned
	}
	assert.Equal(t, []bool{false, true, true, false}, turns())
	assert.NotContains(t, turns("--same-stack=false"), true)
	assert.NotContains(t, turns("--layers", "6"), true)
}

func TestNoChangeIsShownBetweenUnlikeStacks(t *testing.T) {
	path := layeredNet(t, 2, "85 5")
	const warning = "λ = 4 has 4 open layers and λ = 2 has 2, so their vias and objectives do not compare"
	for _, format := range []string{"text", "markdown", "csv", "json"} {
		text := oneLine(expect(t, exitDone, "compare", path, "--lambda", "2,4", "--format", format).stdout)
		assert.Contains(t, text, warning, format)
		assert.NotContains(t, text, "wins", format)
	}
	rows, err := csv.NewReader(strings.NewReader(expect(t, exitDone, "compare", path, "--lambda", "2,4", "--format", "csv").stdout)).ReadAll()
	require.NoError(t, err)
	cells := map[string]string{}
	for i, key := range rows[0] {
		cells[key] = rows[2][i]
	}
	assert.Subset(t, cells, map[string]string{"objective_change_percent": "", "wirelength_change_percent": "0", "warnings": warning})
}

func TestCompareRoutesADesignOnExactPinsThatCheckAccepts(t *testing.T) {
	design, out := smallDesign(), t.TempDir()
	pins := func(flags ...string) report.Summary {
		return decoded[[]report.Summary](t, expect(t, exitDone, append(append([]string{"compare", "--lambda", "2,4", "--json"}, design...), flags...)...).stdout)[0]
	}
	exact := pins("--out", out, "--via-cost", "0.5um")
	assert.Equal(t, "exact", exact.Settings.Pins)
	assert.Nil(t, exact.ReserveUsed)
	assert.Equal(t, exact.Wirelength, *exact.PinWirelength)
	assert.InDelta(t, exact.Wirelength+0.5*float64(exact.Vias), exact.Objective, 1e-9)
	verdict := decoded[report.Verdict](t, expect(t, exitDone, append([]string{"check", design[0], filepath.Join(out, "lambda-2", "routes.json"), "--json"}, design[1:]...)...).stdout)
	assert.InDelta(t, exact.Wirelength, verdict.Wirelength, 1e-9)

	assert.Equal(t, "centres", pins("--pins", "centres").Settings.Pins)
	assert.Equal(t, "centres", pins("--model", "crossings").Settings.Pins)
}

func TestSettingsThatACircuitCannotHaveAreUsageErrors(t *testing.T) {
	assert.Contains(t, expect(t, exitUsage, "route", smallCircuit(t), "--pins", "exact").stderr, "use centres")
	assert.Contains(t, expect(t, exitUsage, "route", smallCircuit(t), "--via-cost", "1um").stderr, "not in microns")
	for _, kind := range []string{"guide", "solution"} {
		e := expect(t, exitUsage, append([]string{"route", "--pins", "exact", "--out", t.TempDir(), "--write", kind}, smallDesign()...)...)
		assert.Contains(t, e.stderr, "pins at centres")
	}
}

func TestTheVerdictRanksOnlyRunsThatCompare(t *testing.T) {
	verdict := func(end string, flags ...string) string {
		return oneLine(expect(t, exitDone, append([]string{"compare", layeredNet(t, 4, end)}, flags...)...).stdout)
	}
	assert.Contains(t, verdict("85 85"), "at any via cost. That leaves out λ = 6, with other layers open.")
	assert.Contains(t, verdict("85 85", "--stop-after", "pattern"), "No λ is named the winner, since the search was cut short at λ = 2, 3, 4 and 6.")
	assert.Contains(t, verdict("85 5", "--via-cost", "0"), "λ = 2, 3, 4 and 6 tie: λ = 2 needs as much wire as λ = 3")
}

func TestAConfigFileChoosesForCompareOnlyWhatItStates(t *testing.T) {
	settings := func(flags ...string) report.Settings {
		config := saved(t, "c.yaml", expect(t, exitDone, append([]string{"config"}, flags...)...).stdout)
		command := append([]string{"compare", "--lambda", "2,4", "--json", "--config", config}, smallDesign()...)
		return decoded[[]report.Summary](t, expect(t, exitDone, command...).stdout)[0].Settings
	}
	assert.Equal(t, "exact", settings().Pins)
	assert.Equal(t, "centres", settings("--pins", "centres").Pins)
}
