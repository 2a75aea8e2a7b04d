// Package points reads point lists: one set of points a line, as "x,y x,y ...".
package points

import (
	"bytes"
	"context"
	"io"
	"strconv"
	"unicode"
	"unicode/utf8"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// List is the content of a file.
type List struct {
	// Title is the first line if that is text, not points.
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
	titleLine := 0
	for s.Next() {
		if titleLine == 0 && len(list.Sets) == 0 && isTitle(s) {
			list.Title, titleLine = string(s.Text()), s.Line()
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
// starts with a letter, and has no comma that leads straight into a number.
func isTitle(s *textio.Scanner) bool {
	if first, _ := utf8.DecodeRune(s.Text()); !unicode.IsLetter(first) {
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
