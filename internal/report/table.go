// Package report presents results: as text, tables, JSON, CSV, pictures and a
// web page. docs/reports.md describes each.
package report

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

// Format is a way to write a [Table].
type Format uint8

// The formats.
const (
	Plain Format = iota
	Markdown
	CSV
	JSON
)

var formatNames = [...]string{"text", "markdown", "csv", "json"}

func (f Format) String() string { return formatNames[f] }

// UnmarshalText sets f from the name that String gives it, or "md".
func (f *Format) UnmarshalText(text []byte) error {
	name := strings.ToLower(string(text))
	if name == "md" {
		name = Markdown.String()
	}
	index := slices.Index(formatNames[:], name)
	if index < 0 {
		return fmt.Errorf("%q is not one of %s", text, strings.Join(formatNames[:], ", "))
	}
	*f = Format(index)
	return nil
}

// Table is rows of cells under headings.
type Table struct {
	Columns []Column
	// Rows may be shorter than Columns; the missing cells are empty.
	Rows [][]Cell
	// Lead goes before the table in text and Markdown.
	Lead []string
	// Remarks, if there are any, are a last column in CSV: what Notes say of each row.
	Remarks []string
	// Notes follow the table in text and Markdown.
	Notes []string
}

// Column has a Title for people, and a Key such as "total_overflow" for the
// CSV header and JSON.
type Column struct{ Title, Key string }

// Add appends a row.
func (t *Table) Add(cells ...Cell) { t.Rows = append(t.Rows, cells) }

// Write writes t. As JSON it is a list with one object a row.
func (t *Table) Write(w io.Writer, format Format) error {
	var text string
	switch format {
	case CSV:
		return t.writeCSV(w)
	case JSON:
		return t.writeJSON(w)
	case Markdown:
		text = t.markdown()
	default:
		text = t.plain()
	}
	_, err := io.WriteString(w, text)
	return err
}

func (t *Table) cell(row, column int) Cell {
	if column < len(t.Rows[row]) {
		return t.Rows[row][column]
	}
	return Cell{}
}

// isNumeric reports whether a column is set flush right.
func (t *Table) isNumeric(column int) bool {
	return slices.ContainsFunc(t.Rows, func(row []Cell) bool { return column < len(row) && row[column].exact != "" })
}

// padded returns the titles and then the rows in Markdown, each column of one width.
func (t *Table) padded() [][]string {
	lines := make([][]string, len(t.Rows)+1)
	for c, column := range t.Columns {
		texts := []string{markdownText(column.Title)}
		for r := range t.Rows {
			texts = append(texts, markdownText(t.cell(r, c).String()))
		}
		width := 0
		for _, text := range texts {
			width = max(width, utf8.RuneCountInString(text))
		}
		if !t.isNumeric(c) {
			width = -width
		}
		for i, text := range texts {
			lines[i] = append(lines[i], fmt.Sprintf("%*s", width, text))
		}
	}
	return lines
}

func (t *Table) markdown() string {
	var b strings.Builder
	for _, lead := range t.Lead {
		b.WriteString(markdownText(lead) + "\n\n")
	}
	for i, line := range t.padded() {
		b.WriteString("| " + strings.Join(line, " | ") + " |\n")
		if i > 0 {
			continue
		}
		for c, title := range line {
			end := "-"
			if t.isNumeric(c) {
				end = ":"
			}
			b.WriteString("|" + strings.Repeat("-", utf8.RuneCountInString(title)+1) + end)
		}
		b.WriteString("|\n")
	}
	for _, note := range t.Notes {
		b.WriteString("\n" + markdownText(note) + "\n")
	}
	return b.String()
}

func (t *Table) writeCSV(w io.Writer) error {
	records := make([][]string, len(t.Rows)+1)
	for c, column := range t.Columns {
		records[0] = append(records[0], csvText(column.Key))
		for r := range t.Rows {
			records[r+1] = append(records[r+1], t.cell(r, c).csv())
		}
	}
	if len(t.Remarks) > 0 {
		for r, remark := range append([]string{"warnings"}, t.Remarks...) {
			records[r] = append(records[r], csvText(remark))
		}
	}
	return csv.NewWriter(w).WriteAll(records)
}

func (t *Table) writeJSON(w io.Writer) error {
	objects := make([]json.RawMessage, len(t.Rows))
	for r := range t.Rows {
		// A map would lose the order of the columns.
		fields := make([]string, len(t.Columns))
		for c, column := range t.Columns {
			fields[c] = Text(column.Key).json() + ":" + t.cell(r, c).json()
		}
		objects[r] = json.RawMessage("{" + strings.Join(fields, ",") + "}")
	}
	return WriteJSON(w, objects)
}

// WriteJSON writes a value as indented JSON.
func WriteJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
