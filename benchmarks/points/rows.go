package points

import (
	"bytes"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// rows is a scanner that finds the comments itself, because a spreadsheet writes
// #N/A and the like in place of a number, and such a point must not go missing.
type rows struct {
	*textio.Scanner
	fields int
	text   []byte
}

func newRows(r *textio.Reader) rows {
	s := textio.NewScanner(r)
	// A group of many points is one long field.
	s.Comment, s.LongFields = 0, true
	return rows{Scanner: s}
}

// Next moves to the next line that has more than separators and a comment.
func (r *rows) Next() bool {
	for r.Scanner.Next() {
		r.fields, r.text = 0, r.Scanner.Text()
		end := 0
		for ; r.fields < r.Scanner.Len() && !startsComment(r.Field(r.fields)); r.fields++ {
			end += bytes.Index(r.text[end:], r.Field(r.fields)) + len(r.Field(r.fields))
		}
		r.text = r.text[:end]
		if len(bytes.Trim(r.text, separators)) > 0 {
			return true
		}
	}
	r.fields, r.text = 0, nil
	return false
}

func (r *rows) Len() int { return r.fields }

func (r *rows) Text() []byte { return r.text }

func startsComment(field []byte) bool {
	return field[0] == '#' && !slices.ContainsFunc([]string{"#N/A", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"},
		func(fault string) bool { return bytes.HasPrefix(field, []byte(fault)) })
}

// separators are what a spreadsheet puts between and around its cells.
const separators = ",;\" \t"

// parseRow reads a line of two cells, which may be quoted, and followed by empty ones.
func parseRow(text []byte) (geometry.Point, bool) {
	text = bytes.TrimRight(text, separators)
	gap := bytes.IndexAny(text, ",;")
	if gap < 0 {
		gap = bytes.IndexAny(text, " \t")
	}
	if gap < 0 {
		return geometry.Point{}, false
	}
	return parsePoint(bytes.Trim(text[:gap], "\" \t"), bytes.Trim(text[gap+1:], "\" \t"))
}

func parsePoint(left, right []byte) (geometry.Point, bool) {
	if max(len(left), len(right)) > textio.MaxToken {
		return geometry.Point{}, false
	}
	x, okX := textio.ParseFloat(left)
	y, okY := textio.ParseFloat(right)
	return geometry.Point{X: x, Y: y}, okX && okY
}
