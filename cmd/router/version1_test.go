package main

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/internal/report"
)

// The files in testdata/v1 stand for those that users keep: never write them again.

func TestVersion1RoutesStillCheck(t *testing.T) {
	requireRecount(t, decoded[report.Summary](t, content(t, "testdata/v1/summary.json")), "testdata/v1/circuit.txt", "testdata/v1/routes.json")
}

func TestVersion1ConfigStillReads(t *testing.T) {
	printed := strings.Split(expect(t, exitDone, "config", "--config", "testdata/v1/config.yaml").stdout, "\n")
	require.Subset(t, printed, []string{"lambda: 4", "effort: fast", `stack: "0:2,2:2,1:1,3:1"`, "via-cost: 0.5", `time-limit: "10m0s"`, `reduce: "metal2=0.5"`})
}

func TestSummaryKeepsTheFieldsOfVersion1(t *testing.T) {
	old := content(t, "testdata/v1/summary.json")
	now := expect(t, exitDone, "route", "testdata/v1/circuit.txt", "--config", "testdata/v1/config.yaml", "--json").stdout
	require.Subset(t, fieldsOf(t, "", now), fieldsOf(t, "", old))
	was, is := decoded[report.Summary](t, old), decoded[report.Summary](t, now)
	require.Equal(t, []int{was.Version, was.Nets, was.TotalCapacity}, []int{is.Version, is.Nets, is.TotalCapacity})
	was.Settings.Model, was.Settings.Pins = "metal", "centres"
	require.Equal(t, was.Settings, is.Settings)
	require.InDelta(t, float64(was.SteinerLength), float64(is.SteinerLength), 1e-6) // The file has six decimals.
}

func TestManualNamesEverySummaryField(t *testing.T) {
	manual := content(t, "../../docs/commands.md")
	summary := expect(t, exitDone, "route", saved(t, "neck", bottleneck), "--json").stdout
	for _, field := range fieldsOf(t, "", summary) {
		path := strings.Fields(field)
		require.Contains(t, manual, "`"+path[len(path)-2]+"`")
	}
}

// fieldsOf lists the keys that lead to each value in a JSON text, with its type.
func fieldsOf(t *testing.T, path, text string) (fields []string) {
	switch text[0] {
	case '{':
		for key, value := range decoded[map[string]json.RawMessage](t, text) {
			fields = append(fields, fieldsOf(t, path+key+" ", string(value))...)
		}
	case '[':
		for _, value := range decoded[[]json.RawMessage](t, text) {
			fields = append(fields, fieldsOf(t, path, string(value))...)
		}
	case '"':
		return []string{path + "text"}
	case 't', 'f':
		return []string{path + "boolean"}
	case 'n':
		return []string{path + "null"}
	default:
		return []string{path + "number"}
	}
	return fields
}
