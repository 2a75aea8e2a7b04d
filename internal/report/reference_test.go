package report

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/internal/textio/texttest"
)

const records = "circuit,best_known,by\nibm0,1,nobody\nibm01,250,José\n"

func benchLines(t *testing.T, reference *Reference) []string {
	t.Helper()
	return rowsOf(t, Bench([]*Summary{summaryAt(2, 100, 200, 0), summaryAt(4, 93, 180, 0)}, reference))
}

func TestReferenceBesideOurFigures(t *testing.T) {
	texttest.Run(t, "records.csv", records, texttest.Syntax{Comment: "#", Title: true, Keywords: []string{"circuit"}}, func(path string) ([]string, error) {
		reference, err := ReadReference(t.Context(), path)
		require.NoError(t, err)
		got := benchLines(t, reference)
		require.Contains(t, got, "ibm01.modified 2 0 200 0.00% 0 - 0 1.00 250 -20.00% José")
		require.Contains(t, got, "The reference has no row for ibm01.modified at λ = 4.")
		return got, nil
	})
}

func TestPeersGetRowsOfTheirOwn(t *testing.T) {
	reference, err := parseReference("peers", []byte("circuit\trouter\toverflow_wires\twirelength\tseconds\nibm01\tOne, 1.0\t3\t160\t4\nibm01\tTwo\t0\t400\t\n"))
	require.NoError(t, err)
	reference.TimeScale = 0.5
	require.Equal(t, []string{
		"ibm01.modified 2 lambdaroute 0 200 0.00% 0 - 0 1.00 - -",
		"ibm01.modified 2 One, 1.0 - 160 - - - 3 2.00 +25.00% -",
		"ibm01.modified 2 Two - 400 - - - 0 - -50.00% -",
	}, benchLines(t, reference)[1:4])
}

func TestBadReference(t *testing.T) {
	_, err := parseReference("f", []byte("name,length\n"))
	require.ErrorContains(t, err, `f: no line names a column "circuit"`)
	_, err = parseReference("f", []byte(records+"ibm02,1\n"))
	require.ErrorContains(t, err, "f:4: the line has 2 fields")
}

func FuzzReference(f *testing.F) {
	f.Add(records)
	f.Add("circuit\trouter\tlambda\nibm01\t\"a\"\t2\n")
	f.Fuzz(func(t *testing.T, text string) {
		reference, err := parseReference("fuzzed", []byte(text))
		if err != nil {
			require.ErrorContains(t, err, "fuzzed:")
			return
		}
		require.NoError(t, Bench([]*Summary{summaryAt(2, 100, 200, 0)}, reference).Write(io.Discard, JSON))
	})
}

func TestReferenceNumbersWithSeparators(t *testing.T) {
	for text, want := range map[string]struct {
		row, warning string
	}{
		"circuit,router,wirelength\nibm01,A,\"1,234\"":         {"A - 1,234 - - - - - -83.79%", ""},
		"circuit\trouter\twirelength\nibm01\tA\t1 234.5":       {"A - 1,234 - - - - - -83.80%", ""},
		"circuit;router;wirelength;seconds\nibm01;A;1.234;1,5": {"A - 1,234 - - - - 1.50 -83.79%", ""},
		"circuit;router;wirelength;seconds\nibm01;A;1.250;1.5": {"A - 1.2 - - - - 1.50 +15,900.00%", ""},
		"circuit;router;wirelength\nibm01;A;1.250":             {"A - 1.2 -", `f does not show which sign is its decimal mark, so "1.250" is read as 1.25`},
		"circuit,router,WL\nibm01,A,25":                        {"A - - -", `left aside: "WL"`},
		"circuit,router,wirelength\nibm01,A,n/a\nibm01,B,25k":  {"B - 25k -", `f:3: wirelength is "25k", which is no number`},
		"circuit,router,overflow,total overflow\nibm01,A,1,2":  {"A - - - - - 2", `the column "total_overflow" twice`},
	} {
		reference, err := parseReference("f", []byte(text))
		require.NoError(t, err)
		require.Contains(t, strings.Join(benchLines(t, reference), "\n"), want.row, text)
		require.Len(t, reference.Warnings, min(len(want.warning), 1), text)
		require.Contains(t, strings.Join(reference.Warnings, ""), want.warning)
	}
}
