package report

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	// lineWidth is that of the narrowest usual terminal.
	lineWidth = 80
	gutter    = "  "
)

func widthOf(text string) int { return utf8.RuneCountInString(text) }

// plainColumn is a column of a table in text.
type plainColumn struct {
	Column
	// lines are the two of the title, of which the first may be empty, then the cells.
	lines     []string
	isNumeric bool
}

func (c plainColumn) width() (width int) {
	for _, line := range c.lines {
		width = max(width, widthOf(line))
	}
	return width
}

func (c plainColumn) isEmpty() bool {
	cells := c.lines[2:]
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(text string) bool { return text != Cell{}.String() })
}

func totalWidth(columns []plainColumn) int {
	width := -len(gutter)
	for _, c := range columns {
		width += len(gutter) + c.width()
	}
	return width
}

// plain fits a table to the line: by dropping empty columns and breaking titles,
// and then by setting it in parts that each repeat the columns which name a row.
func (t *Table) plain() string {
	columns := t.plainColumns()
	if totalWidth(columns) > lineWidth {
		columns = slices.DeleteFunc(columns, plainColumn.isEmpty)
		for _, c := range columns {
			c.breakTitle()
		}
	}
	var parts []string
	if len(t.Lead) > 0 {
		parts = append(parts, paragraphs(t.Lead))
	}
	for _, part := range splitColumns(columns) {
		parts = append(parts, plainLines(part))
	}
	if len(t.Notes) > 0 {
		parts = append(parts, paragraphs(t.Notes))
	}
	return strings.Join(parts, "\n")
}

func (t *Table) plainColumns() []plainColumn {
	columns := make([]plainColumn, len(t.Columns))
	for c, column := range t.Columns {
		columns[c] = plainColumn{column, []string{"", Printable(column.Title)}, t.isNumeric(c)}
		for r := range t.Rows {
			columns[c].lines = append(columns[c].lines, Printable(t.cell(r, c).String()))
		}
	}
	return columns
}

// breakTitle breaks the title at the blank that leaves the column narrowest.
func (c plainColumn) breakTitle() {
	title := c.lines[1]
	for i, r := range title {
		if r != ' ' {
			continue
		}
		before, above, below := c.width(), c.lines[0], c.lines[1]
		c.lines[0], c.lines[1] = title[:i], title[i+1:]
		if c.width() >= before {
			c.lines[0], c.lines[1] = above, below
		}
	}
}

func splitColumns(columns []plainColumn) (parts [][]plainColumn) {
	names := min(1, len(columns))
	for names < len(columns) && (columns[names].Key == "lambda" || columns[names].Key == "router") {
		names++
	}
	part := slices.Clone(columns[:names])
	for rest := columns[names:]; len(rest) > 0; {
		size := 1
		if len(rest) > 1 && (rest[1].Title == changeTitle || rest[1].Title == oursTitle) {
			size = 2 // These make sense only beside the column before them.
		}
		if len(part) > names && totalWidth(part)+len(gutter)+totalWidth(rest[:size]) > lineWidth {
			parts, part = append(parts, part), slices.Clone(columns[:names])
		}
		part, rest = append(part, rest[:size]...), rest[size:]
	}
	return append(parts, part)
}

func plainLines(columns []plainColumn) string {
	var lines []string
	for _, c := range columns {
		width := c.width()
		if !c.isNumeric {
			width = -width
		}
		if lines == nil {
			lines = make([]string, len(c.lines))
		}
		for i, text := range c.lines {
			lines[i] += fmt.Sprintf("%*s%s", width, text, gutter)
		}
	}
	var b strings.Builder
	for i, line := range lines {
		if trimmed := strings.TrimRight(line, " "); trimmed != "" || i > 0 {
			b.WriteString(trimmed + "\n")
		}
	}
	return b.String()
}

// paragraphs starts each text on a line of its own.
func paragraphs(texts []string) string {
	var b strings.Builder
	for _, text := range texts {
		b.WriteString(wrapped("", Printable(text), len(gutter)))
	}
	return b.String()
}

// wrapped returns start and then text, broken at blanks into lines of which the
// later ones are indented. A word that is too long for a line stays whole.
func wrapped(start, text string, indent int) string {
	var b strings.Builder
	line := start
	for i, word := range strings.Split(text, " ") {
		switch {
		case i == 0:
			line += word
		case widthOf(line)+1+widthOf(word) > lineWidth:
			b.WriteString(line + "\n")
			line = strings.Repeat(" ", indent) + word
		default:
			line += " " + word
		}
	}
	return b.String() + strings.TrimRight(line, " ") + "\n"
}

func plainFacts(facts []fact) string {
	labels, values := 0, 0
	for _, f := range facts {
		labels, values = max(labels, widthOf(f.Label)), max(values, widthOf(f.Value))
	}
	var b strings.Builder
	for _, f := range facts {
		start := fmt.Sprintf("%-*s  %*s  ", labels, f.Label, values, f.Value)
		b.WriteString(wrapped(start, f.Remark, widthOf(start)))
	}
	return b.String()
}
