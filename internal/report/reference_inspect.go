package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// peerFigures are the columns that a row for another router shows.
var peerFigures = []string{"nets", "wirelength", "above_steiner_percent", "vias", "contest_length", "score", "rc", "total_overflow", "seconds"}

func (r *Reference) hasPeers() bool { return slices.Contains(r.columns, "router") }

// inspect settles how numbers are written, and warns of what will not be used.
func (r *Reference) inspect(path string, separator rune) {
	warn := func(format string, args ...any) { r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...)) }
	var figures, unknown, texts []string
	for i, column := range r.columns {
		switch {
		case slices.Contains(r.columns[:i], column) && column != "":
			warn("%s has the column %q twice: only the last is used", path, column)
		case column == "circuit" || column == "router" || column == "":
		case r.hasPeers() && column != "lambda" && !slices.Contains(peerFigures, column):
			unknown = append(unknown, strconv.Quote(r.titles[i]))
		default:
			figures = append(figures, column)
		}
	}
	if len(unknown) > 0 {
		warn("%s has columns that the table lacks, which are left aside: %s. It has %s", path, strings.Join(unknown, ", "), strings.Join(peerFigures, ", "))
	}
	for _, row := range r.rows {
		for _, column := range figures {
			texts = append(texts, row.fields[column])
		}
	}
	var doubtful string
	r.mark, doubtful = markOf(texts, decimalPoint)
	// Where the comma is the decimal mark, spreadsheets part fields otherwise.
	if x, _ := r.mark.parse(doubtful); doubtful != "" && (separator == ';' || separator == '\t' && strings.Contains(doubtful, ".")) {
		warn("%s does not show which sign is its decimal mark, so %q is read as %v: write numbers without signs between the thousands", path, doubtful, x)
	}
	for _, column := range figures {
		if row, found := r.firstMisfit(column); found {
			warn("%s:%d: %s is %q, which is no number, and is not compared", path, row.line, column, row.fields[column])
		}
	}
}

// firstMisfit returns the first row that has text where a number belongs.
func (r *Reference) firstMisfit(column string) (referenceRow, bool) {
	if !slices.Contains(peerFigures, column) && !isLength(column) && !strings.HasSuffix(column, "seconds") && column != "lambda" {
		return referenceRow{}, false
	}
	for _, row := range r.rows {
		if _, isNumber := r.mark.parse(row.fields[column]); !isNumber && strings.ContainsAny(row.fields[column], "0123456789") {
			return row, true
		}
	}
	return referenceRow{}, false
}
