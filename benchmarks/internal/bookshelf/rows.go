package bookshelf

import (
	"cmp"
	"math"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/internal/textio"
)

// readRows reads an .scl file.
func (b *reader) readRows(l *lines) error {
	declared, found := undeclared, 0
	for l.Next() {
		if l.readCount("NumRows", &declared) {
			continue
		}
		if !l.Is(0, "CoreRow", "Horizontal") {
			return l.Failf("found %s where a row should start: write \"CoreRow Horizontal\" (vertical rows are not read)", textio.Quote(l.Text()))
		}
		b.design.Rows = append(b.design.Rows, b.readRow(l)...)
		found++
	}
	return l.checkCount(declared, found, "rows")
}

// readRow returns the subrows up to the next "End".
func (b *reader) readRow(l *lines) (subrows []netlist.Row) {
	y, start := math.NaN(), l.Line()
	var height, siteWidth, spacing float64
	for l.Next() && !l.Is(0, "End") {
		w := l.wordsOf(l.Text())
		switch {
		case w.skip("Coordinate"):
			y = l.check(netlist.ParseCoordinate(w.take(), "Coordinate"))
		case w.skip("Height"):
			height = l.check(netlist.ParseLength(w.take(), "Height"))
		case w.skip("Sitewidth"):
			siteWidth = l.check(netlist.ParseLength(w.take(), "Sitewidth"))
		case w.skip("Sitespacing"):
			spacing = l.check(netlist.ParseLength(w.take(), "Sitespacing"))
		case w.skip("Siteorient", "Sitesymmetry"):
			w = nil
		case w.skip("SubrowOrigin"):
			subrows = append(subrows, readSubrow(l, &w))
		case w.skip("CoreRow"):
			_ = l.Failf("the row on line %d has no \"End\": add it", start)
		}
		l.ignoreRest(w, b.ReadOptions)
	}
	spacing = cmp.Or(spacing, siteWidth)
	if !l.Is(0, "End") || math.IsNaN(y) || height == 0 || spacing == 0 || len(subrows) == 0 {
		_ = l.Failf("the row on line %d is incomplete: give it a Coordinate, a Height and a Sitespacing above 0, a SubrowOrigin and an End", start)
	}
	for i := range subrows {
		subrows[i].Corner.Y, subrows[i].Height, subrows[i].Spacing = y, height, spacing
	}
	return subrows
}

func readSubrow(l *lines, w *words) (row netlist.Row) {
	row.Corner.X = l.check(netlist.ParseCoordinate(w.take(), "SubrowOrigin"))
	if len(*w) == 0 && l.Next() {
		*w = l.wordsOf(l.Text())
	}
	w.skip("NumSites")
	row.Sites = l.count(w.take(), "NumSites", math.MaxInt32)
	return row
}
