// Package points reads point lists: one set of points a line, as "x,y x,y ...".
package points

import (
	"bytes"
	"context"
	"io"
	"strconv"
	"unicode"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// List is the content of a file.
type List struct {
	// Title is the first of any lines of text above the points.
	Title string
	Sets  []Set
}

// Set is the points on one line, as they are written.
type Set struct {
	Points []geometry.Point
	Line   int
}

// Read reads a point list, which messages call name. Blank lines, and comments
// from # on, are passed over. An input with nothing else has no sets.
func Read(ctx context.Context, name string, source io.Reader) (List, error) {
	s := textio.NewScanner(textio.NewReader(ctx, name, source))
	var list List
	titleLine, titleLines := 0, 0
	for s.Next() {
		if titleLines < textio.MaxTitleLines && len(list.Sets) == 0 && isTitle(s) {
			if titleLines++; titleLines == 1 {
				list.Title, titleLine = string(s.Text()), s.Line()
			}
			continue
		}
		if s.Len() > circuit.MaxNetPins {
			return List{}, s.Failf("the line has %d points: use at most %d", s.Len(), circuit.MaxNetPins)
		}
		set := Set{make([]geometry.Point, s.Len()), s.Line()}
		for i := range set.Points {
			set.Points[i] = point(s, i)
		}
		list.Sets = append(list.Sets, set)
	}
	if s.Err() != nil {
		return List{}, s.Err()
	}
	if titleLine != 0 && len(list.Sets) == 0 {
		return List{}, textio.Errorf(name, titleLine, "%s is not a list of points: write x,y x,y ...", textio.Quote([]byte(list.Title)))
	}
	return list, nil
}

func point(s *textio.Scanner, i int) geometry.Point {
	left, right, _ := bytes.Cut(s.Field(i), []byte(","))
	x, okX := textio.ParseFloat(left)
	y, okY := textio.ParseFloat(right)
	if !okX || !okY {
		_ = s.Failf("point %d is %s: write two finite numbers as x,y with no space between", i+1, textio.Quote(s.Field(i)))
	}
	return geometry.Point{X: x, Y: y}
}

// isTitle is strict, so that a mistyped net is not taken for a title: a title
// has a letter before any digit, and no comma that leads straight into a number.
func isTitle(s *textio.Scanner) bool {
	if digit := bytes.IndexFunc(s.Text(), unicode.IsDigit); digit >= 0 && !bytes.ContainsFunc(s.Text()[:digit], unicode.IsLetter) {
		return false
	}
	for i := range s.Len() {
		_, right, _ := bytes.Cut(s.Field(i), []byte(","))
		// strconv also knows NaN and Inf.
		if _, err := strconv.ParseFloat(string(right), 64); err == nil {
			return false
		}
	}
	return true
}
