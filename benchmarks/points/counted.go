package points

import (
	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

func (r *reader) isCount() bool {
	_, whole := textio.ParseInt(r.Text())
	return whole
}

// readCounted starts on the first count.
func (r *reader) readCounted() {
	r.Form = Counted
	line, count := r.Line(), r.Int(0, "the count", 1, circuit.MaxNetPins)
	more := r.Next()
	if more && !r.isCount() {
		more = r.readColumn(line, count)
	} else {
		for more && len(r.Sets) < count {
			setLine, size := r.Line(), r.Int(0, "the number of points", 1, circuit.MaxNetPins)
			r.Next()
			more = r.readColumn(setLine, size)
		}
		if len(r.Sets) < count {
			_ = r.Failf("the file ends after %d of the %s that line %d announces: add the rest, or correct the count",
				len(r.Sets), textio.Count(count, "set"), line)
		}
	}
	if more {
		_ = r.Failf("%s is more than line %d announces: remove it, or correct the count", textio.Quote(r.Text()), line)
	}
}

// readColumn starts on the first point of a set whose size is on the given
// line. It moves past the last, and reports whether the file goes on.
func (r *reader) readColumn(line, size int) bool {
	set, more := Set{Line: line}, r.Len() > 0
	for ; more && len(set.Points) < size; more = r.Next() {
		p, ok := parseRow(r.Text())
		if !ok {
			_ = r.Failf("point %d of %d is %s: write two finite numbers as x y, or correct the count on line %d",
				len(set.Points)+1, size, textio.Quote(r.Text()), line)
		}
		set.Points = append(set.Points, p)
	}
	if len(set.Points) < size {
		_ = r.Failf("the file ends after %d of the %s that line %d announces: add the rest, or correct the count",
			len(set.Points), textio.Count(size, "point"), line)
	}
	if more && r.Len() > 1 {
		_ = r.Failf("%s is more than line %d announces: remove it, or correct the count", textio.Quote(r.Text()), line)
	}
	r.Sets = append(r.Sets, set)
	return more
}
