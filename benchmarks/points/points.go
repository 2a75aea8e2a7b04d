// Package points reads point lists: one set a line, as "x,y x,y ..."; a column
// with one point a line; OR-Library's estein files; and TSPLIB.
package points

import (
	"bytes"
	"context"
	"io"
	"strconv"
	"unicode"

	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// List is the content of a file.
type List struct {
	// Title is the first of any lines of text above the points.
	Title string
	Sets  []Set
	Form  Form
	// Warnings name what the file says and the sets do not show.
	Warnings []string
}

// Form is the layout of a file.
type Form int

// The layouts, which Read tells apart by their content.
const (
	// SetPerLine has a set on each line.
	SetPerLine Form = iota
	// Column is one set, with a point on each line, as "x,y" or "x y".
	Column
	// Counted is OR-Library's: the number of sets, and for each its number of
	// points and a column of them. A lone set may do without the first number.
	Counted
	// TSPLIB is one set, in a NODE_COORD_SECTION.
	TSPLIB
)

// Set is the points of one net, as they are written.
type Set struct {
	Points []geometry.Point
	// Line is where the set begins.
	Line int
	// Groups is nil unless the set has a group, "x,y|x,y": points of which any
	// one will do. It then has each point's group, with that point first.
	Groups [][]geometry.Point
}

// Read reads a point list, which messages call name. Blank lines, and comments
// from # on, are passed over. An input with nothing else has no sets.
func Read(ctx context.Context, name string, source io.Reader) (List, error) {
	r := reader{rows: newRows(textio.NewReader(ctx, name, source))}
	switch {
	case !r.skipHeader():
		if r.Title != "" {
			r.Fail(textio.Errorf(name, r.titleLine, "%s is not a list of points: write x,y x,y ...", textio.Quote([]byte(r.Title))))
		}
	case r.Form == TSPLIB:
		r.readTSPLIB()
	case r.isCount():
		r.readCounted()
	default:
		r.readLines()
	}
	if r.Err() != nil {
		return List{}, r.Err()
	}
	return r.List, nil
}

// reader leaves its first error in the scanner.
type reader struct {
	rows
	List
	titleLine int
	header    tspHeader
}

// skipHeader moves to the first line of data, and reports whether there is one.
func (r *reader) skipHeader() bool {
	for lines := 0; r.Next(); {
		isKeyword := r.noteKeyword()
		if r.Form == TSPLIB || !isKeyword && (lines == textio.MaxTitleLines || !r.isTitle()) {
			return true
		}
		if r.titleLine == 0 {
			r.Title, r.titleLine = string(r.Text()), r.Line()
		}
		if !isKeyword {
			lines++
		}
	}
	return false
}

// isTitle is strict, so that a mistyped net is not taken for a title: a title
// has a letter before any digit, and no comma that leads straight into a number.
func (r *reader) isTitle() bool {
	if digit := bytes.IndexFunc(r.Text(), unicode.IsDigit); digit >= 0 && !bytes.ContainsFunc(r.Text()[:digit], unicode.IsLetter) {
		return false
	}
	for i := range r.Len() {
		if gap := bytes.IndexAny(r.Field(i), ",;"); gap >= 0 && isNumber(bytes.Trim(r.Field(i)[gap+1:], separators)) {
			return false
		}
	}
	// Nor is it the first point of a column, such as "NaN 3" or "l0 3".
	return r.Len() != 2 || !isNumber(r.Field(1)) || !isNumber(r.Field(0)) && !bytes.ContainsFunc(r.Field(0), unicode.IsDigit)
}

// isNumber also knows NaN and Inf.
func isNumber(field []byte) bool {
	_, err := strconv.ParseFloat(string(field), 64)
	return err == nil
}
