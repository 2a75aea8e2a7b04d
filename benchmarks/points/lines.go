package points

import (
	"bytes"
	"cmp"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// readLines reads a set from each line, unless every line has just one point.
func (r *reader) readLines() {
	// The first line that only a column can have, and the first that it cannot.
	pairLine, setLine := 0, 0
	for more := true; more; more = r.Next() {
		set := Set{Line: r.Line()}
		if p, ok := parseRow(r.Text()); ok {
			set.Points = []geometry.Point{p}
			if r.Len() > 1 {
				pairLine = cmp.Or(pairLine, r.Line())
			}
		} else {
			r.readSet(&set)
		}
		if len(set.Points) > 1 {
			setLine = cmp.Or(setLine, r.Line())
		}
		if pairLine != 0 && setLine != 0 {
			_ = r.Failf("line %d is one point with a space in it, and line %d several points: write every point as x,y, or one point a line", pairLine, setLine)
		}
		r.Sets = append(r.Sets, set)
	}
	if setLine == 0 {
		r.joinColumn()
	}
}

func (r *reader) readSet(set *Set) {
	if r.Len()+bytes.Count(r.Text(), []byte("|")) > circuit.MaxNetPins {
		_ = r.Failf("the line has over %d points: use fewer", circuit.MaxNetPins)
		return
	}
	grouped := bytes.Contains(r.Text(), []byte("|"))
	var group []geometry.Point
	for i := range r.Len() {
		group = group[:0]
		for text := range bytes.SplitSeq(r.Field(i), []byte("|")) {
			left, right, _ := bytes.Cut(text, []byte(","))
			p, ok := parsePoint(left, right)
			if !ok {
				_ = r.Failf("point %d is %s: write two finite numbers as x,y with no space between, or a group as x,y|x,y", i+1, textio.Quote(r.Field(i)))
				return
			}
			group = append(group, p)
		}
		set.Points = append(set.Points, group[0])
		if grouped {
			set.Groups = append(set.Groups, slices.Clone(group))
		}
	}
}

// joinColumn makes one set of sets that have one point each.
func (r *reader) joinColumn() {
	if len(r.Sets) > circuit.MaxNetPins {
		_ = r.Failf("the column has %d points: use at most %d", len(r.Sets), circuit.MaxNetPins)
	}
	column := Set{Line: r.Sets[0].Line}
	grouped := slices.ContainsFunc(r.Sets, func(s Set) bool { return s.Groups != nil })
	for _, s := range r.Sets {
		column.Points = append(column.Points, s.Points...)
		if grouped && s.Groups == nil {
			s.Groups = [][]geometry.Point{s.Points}
		}
		column.Groups = append(column.Groups, s.Groups...)
	}
	r.Sets, r.Form = []Set{column}, Column
}
