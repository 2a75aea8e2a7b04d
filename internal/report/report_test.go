package report

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
)

func written(t *testing.T, table *Table, format Format) string {
	t.Helper()
	var b strings.Builder
	require.NoError(t, table.Write(&b, format))
	return b.String()
}

// rowsOf returns a table's lines as they would be on a terminal of any width.
func rowsOf(t *testing.T, table *Table) []string {
	t.Helper()
	return slices.Delete(lines(strings.NewReplacer("|", " ", `\`, "").Replace(written(t, table, Markdown))), 1, 2)
}

func TestTableInEveryFormat(t *testing.T) {
	table := &Table{Columns: []Column{{"net", "net"}, {"λ length", "length"}, {"change", "change"}}, Notes: []string{"A note."}}
	table.Add(Text(formulaName), Float(1234567.891, 1), Change(75, 100))
	table.Add(Text("<b>|\x1b"), Float(math.NaN(), 0))
	require.Equal(t, "net       λ length   change\n=1+1   1,234,567.9  -25.00%\n<b>|�            -        -\n\nA note.\n", written(t, table, Plain))
	require.Equal(t, `| net      |    λ length |  change |
|----------|------------:|--------:|
| =1+1     | 1,234,567.9 | -25.00% |
| \<b\>\|� |           - |       - |

A note.
`, written(t, table, Markdown))
	require.Equal(t, "net,length,change\n'=1+1,1234567.891,-25\n<b>|\x1b,,\n", written(t, table, CSV))
	require.JSONEq(t, `[{"net":"=1+1","length":1234567.891,"change":-25},{"net":"<b>|\u001b","length":null,"change":null}]`, written(t, table, JSON))
}

func TestNumbers(t *testing.T) {
	for want, cell := range map[string]Cell{
		"0.00": Float(-0.001, 2), "-1,000": Int(-1000), "999": Int(999), "1,000": Float(999.9, 0),
		"+1.00%": Change(101, 100), "0.00%": Change(0, 0), "-": Change(1, 0), "7": Length(7 + 1e-9), "7.3": Length(7.26),
	} {
		require.Equal(t, want, cell.String())
	}
}

func textOf(t *testing.T, s *Summary) []string {
	t.Helper()
	var b strings.Builder
	require.NoError(t, WriteText(&b, s))
	return lines(b.String())
}

func TestTextNamesTheWorstSidesAndTheirNets(t *testing.T) {
	require.Subset(t, textOf(t, routeUntil(t, pinched(), router.StagePattern, 2)[0].Summary), []string{
		scriptName + ": Labyrinth, 8 × 6 tiles, 6 nets (1 within one tile)",
		"1 0° 84 15 17.9% 200.0% 2 6",
		"wirelength 17 tiles, 0.00% above the Steiner total",
		"Steiner total 17 tiles, a proved lower bound",
		"contest length 19 tiles of wire plus vias",
		"total overflow 6 wires, at most 2 on one side and layer",
		"(2,1)-(3,1) 1 2 4 2 " + scriptName + " =1+1 bus0 +1",
	})
}

func TestTextClaimsABoundOnlyForProvedTrees(t *testing.T) {
	s := routeUntil(t, pinched(), router.StagePattern, 2)[0].Summary
	s.ProvedLength, s.UnprovedNets = 12, 1
	require.Contains(t, strings.Join(textOf(t, s), " "), "Steiner total 17 tiles, of which 12 is a proved lower bound (not proved for 1 net)")

	c := pinched()
	c.Nets[1].Alternatives = []circuit.Alternative{{Of: 0, Place: c.Nets[5].Pins[0]}}
	require.NotContains(t, strings.Join(textOf(t, routeUntil(t, c, router.StagePattern, 2)[0].Summary), " "), "lower bound")
}

func TestEstimateHasNoFiguresOfARouting(t *testing.T) {
	s := routeUntil(t, pinched(), router.StageEstimate, 2)[0].Summary
	require.InDelta(t, 6, s.Expected.TotalOverflow, 1e-6)
	require.InDelta(t, 17, s.Expected.Length, 1e-6)
	encoded, err := json.Marshal(s)
	require.NoError(t, err)
	var fields map[string]json.RawMessage
	require.NoError(t, json.Unmarshal(encoded, &fields))
	for _, key := range []string{"wirelength", "vias", "total_overflow", "max_overflow", "total_demand"} {
		require.Equal(t, "null", string(fields[key]), key)
	}
	require.Equal(t, "17", string(fields["steiner_length"]))
}

func TestEdgesAddUpToTheSummary(t *testing.T) {
	runs := routeUntil(t, pinched(), router.StagePattern, 2, 3, 4)
	var b bytes.Buffer
	require.NoError(t, WriteEdges(&b, runs))
	require.Contains(t, b.String(), "\n2,1,1,east,1,2,4.0000,4,2,0\n")
	require.Contains(t, b.String(), "\n2,0,4,north,2,0,0.0000,0,0,1\n")
	records, err := csv.NewReader(&b).ReadAll()
	require.NoError(t, err)
	for _, s := range Summaries(runs) {
		sums := map[string]float64{}
		for _, record := range records[1:] {
			for i, field := range record {
				if x, err := strconv.ParseFloat(field, 64); err == nil && record[0] == strconv.Itoa(int(s.Lambda)) {
					sums[records[0][i]] += x
				}
			}
		}
		require.InDeltaSlice(t,
			[]float64{float64(s.TotalCapacity), s.Expected.Demand, float64(s.TotalDemand), float64(s.TotalOverflow)},
			[]float64{math.Round(sums["capacity"]), sums["estimate"], math.Round(sums["demand"]), sums["overflow"]}, 0.01)
	}
}

func summaryAt(lambda geometry.Lambda, steiner, wirelength float64, overflow int) *Summary {
	return &Summary{Circuit: "ibm01.modified", Lambda: lambda, SteinerLength: figure(steiner), Seconds: 1, Routed: &Routed{Wirelength: wirelength, Objective: wirelength, TotalOverflow: overflow}}
}

func TestComparisonSaysWhenALargerLambdaLoses(t *testing.T) {
	table := Comparison([][]*Summary{{
		summaryAt(2, 100, 200, 0), summaryAt(4, 93, 180, 0), summaryAt(6, 92, 189, 0), summaryAt(8, 91, 170, 5),
		Failed("ibm01.modified", 12, errors.New("no luck")),
	}})
	require.Subset(t, rowsOf(t, table), []string{
		"ibm01.modified 4 93 -7.00% 180 -10.00% 180 -10.00% 0.00 - 0 0 0% 0 1.00 0.0%",
		"ibm01.modified failed at λ = 12: no luck",
		"ibm01.modified: λ = 6 needs 5.00% more wire than λ = 4, though its trees are shorter.",
		"ibm01.modified: λ = 8 is left with overflow 5 where λ = 4 has none. Equal metal leaves each orientation fewer tracks as λ grows." +
			" The search may fall short too: try --effort high.",
	})
	require.Len(t, table.Notes, 4)

	pair := []*Summary{summaryAt(2, 100, 200, 0), summaryAt(4, 93, 210, 0)}
	pair[0].Settings.ViaCost = 1
	require.Contains(t, Comparison([][]*Summary{pair}).Notes[0], "wire is also spent to save vias")
}

func TestComparisonBlamesTracksOnlyWhereTheyRanOut(t *testing.T) {
	pair := []*Summary{summaryAt(2, 100, 100, 0), summaryAt(4, 93, 105, 0)}
	pair[0].Settings.ViaCost = 1
	pair[1].Stages = []StageSummary{{Name: "pattern", TotalOverflow: new(0)}}
	note := Comparison([][]*Summary{pair}).Notes[0]
	require.Contains(t, note, "spent to save vias")
	require.NotContains(t, note, "Equal metal")
}

func TestComparisonAdvisesNoEffortAboveHigh(t *testing.T) {
	pair := []*Summary{summaryAt(2, 100, 100, 0), summaryAt(4, 93, 105, 0)}
	pair[0].Settings.Effort = "high"
	note := Comparison([][]*Summary{pair}).Notes[0]
	require.Contains(t, note, "Equal metal")
	require.NotContains(t, note, "--effort")
}
