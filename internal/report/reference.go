package report

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"lambdaroute/internal/textio"
)

// Reference is a file of figures to set beside a benchmark table.
type Reference struct {
	// TimeScale multiplies its seconds, which were taken on another machine.
	TimeScale float64
	// Warnings name what was left aside, or could be read in two ways.
	Warnings []string

	mark decimalMark
	// columns are keys, and titles the file's own words for them.
	columns, titles []string
	rows            []referenceRow
}

type referenceRow struct {
	fields map[string]string
	line   int
}

// ReadReference reads a table with a column "circuit", parted by tabs, commas
// or semicolons.
func ReadReference(ctx context.Context, path string) (*Reference, error) {
	text, err := textio.ReadFile(ctx, path)
	if err != nil {
		return nil, err
	}
	return parseReference(path, text)
}

func parseReference(path string, text []byte) (*Reference, error) {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma, reader.Comment, reader.FieldsPerRecord, reader.LazyQuotes = separator(text), '#', -1, true
	r := &Reference{TimeScale: 1}
	for {
		fields, err := reader.Read()
		switch {
		case errors.Is(err, io.EOF) && r.columns == nil:
			return nil, textio.Errorf(path, 0, `no line names a column "circuit": start with a header such as circuit,wirelength`)
		case errors.Is(err, io.EOF):
			r.inspect(path, reader.Comma)
			return r, nil
		case err != nil:
			return nil, &textio.Error{File: path, Err: err}
		case r.columns == nil:
			r.columns, r.titles = header(fields), fields
		case strings.TrimSpace(strings.Join(fields, "")) == "":
		case len(fields) < len(r.columns) || strings.TrimSpace(strings.Join(fields[len(r.columns):], "")) != "":
			line, _ := reader.FieldPos(0)
			return nil, textio.Errorf(path, line, "the line has %s: give the header's %d", Count(len(fields), "field"), len(r.columns))
		default:
			row := referenceRow{fields: map[string]string{}}
			row.line, _ = reader.FieldPos(0)
			for i, column := range r.columns {
				row.fields[column] = strings.TrimSpace(fields[i])
			}
			r.rows = append(r.rows, row)
		}
	}
}

// separator returns the first of tab, semicolon and comma that parts a header.
func separator(text []byte) rune {
	for line := range strings.Lines(string(text)) {
		for _, comma := range []rune{'\t', ';', ','} {
			if len(header(strings.Split(strings.ReplaceAll(line, `"`, ""), string(comma)))) > 1 {
				return comma
			}
		}
	}
	return ','
}

var synonyms = map[string]string{"overflow": "total_overflow", "overflow_wires": "total_overflow", "total_cost": "score", "λ": "lambda"}

// header returns the columns that fields name, or nil for a title line.
func header(fields []string) (columns []string) {
	for _, field := range fields {
		column := strings.ReplaceAll(strings.ToLower(strings.TrimSpace(field)), " ", "_")
		columns = append(columns, cmp.Or(synonyms[column], column))
	}
	if !slices.Contains(columns, "circuit") {
		return nil
	}
	for columns[len(columns)-1] == "" {
		columns = columns[:len(columns)-1]
	}
	return columns
}

// match returns the rows for a summary. A row's name may lack the endings of
// the circuit's file, and a row without a λ is for λ = 2.
func (r *Reference) match(s *Summary) (rows []referenceRow) {
	for _, row := range r.rows {
		isCircuit := strings.HasPrefix(s.Circuit+".", row.fields["circuit"]+".")
		if lambda := row.fields["lambda"]; isCircuit && (lambda == strconv.Itoa(int(s.Lambda)) || lambda == "" && s.Lambda == 2) {
			rows = append(rows, row)
		}
	}
	return rows
}

func (r *Reference) cell(row referenceRow, column string) Cell {
	x, isNumber := r.mark.parse(row.fields[column])
	switch {
	case !isNumber:
		return Text(row.fields[column])
	case strings.HasSuffix(column, "seconds"):
		return Float(x*r.TimeScale, 2)
	}
	return rounded(&x)
}
