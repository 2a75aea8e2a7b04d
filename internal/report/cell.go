package report

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Cell is one entry of a [Table]. The zero Cell is empty: a dash for people,
// nothing in CSV and null in JSON.
type Cell struct {
	shown string // for people
	exact string // a number for programs; empty for text
}

// Text returns a cell of text, which stays text in every format.
func Text(text string) Cell { return Cell{shown: text} }

// Int returns a cell with a whole number.
func Int(n int) Cell { return Float(float64(n), 0) }

// Float returns a cell that shows x to the given decimals, and gives programs
// all of it. It is empty unless x is finite.
func Float(x float64, decimals int) Cell {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Cell{}
	}
	return Cell{shown: grouped(x, decimals), exact: strconv.FormatFloat(x, 'f', -1, 64)}
}

// Percent is like Float for a figure in percent: 12.5 is shown as 12.5%.
func Percent(percent float64, decimals int) Cell {
	c := Float(percent, decimals)
	if c.exact != "" {
		c.shown += "%"
	}
	return c
}

// Change returns a cell with the percentage by which x is above base, signed.
func Change(x, base float64) Cell {
	c := Percent(percentAbove(x, base), 2)
	if c.exact != "" && x > base {
		c.shown = "+" + c.shown
	}
	return c
}

func percentAbove(x, base float64) float64 {
	if x == base {
		return 0
	}
	return 100 * (x - base) / base
}

// String returns c as people see it.
func (c Cell) String() string {
	if c.shown == "" {
		return "-"
	}
	return c.shown
}

func (c Cell) csv() string {
	if c.exact != "" {
		return c.exact
	}
	return csvText(c.shown)
}

func (c Cell) json() string {
	switch {
	case c.exact != "":
		return c.exact
	case c.shown == "":
		return "null"
	}
	quoted, _ := json.Marshal(c.shown) // A string cannot fail.
	return string(quoted)
}

// grouped formats x with commas between the thousands.
func grouped(x float64, decimals int) string {
	text := strconv.FormatFloat(math.Abs(x), 'f', decimals, 64)
	whole, _, _ := strings.Cut(text, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	if x < 0 && strings.ContainsAny(text, "123456789") {
		return "-" + text
	}
	return text
}

// Printable keeps a name from an input file from steering the terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

func markdownText(text string) string {
	var b strings.Builder
	for _, r := range Printable(text) {
		if strings.ContainsRune("\\`*[]<>|&", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}

// csvText keeps a spreadsheet from taking text for a formula.
func csvText(text string) string {
	if text != "" && strings.ContainsRune("=+-@\t\r", rune(text[0])) {
		return "'" + text
	}
	return text
}
