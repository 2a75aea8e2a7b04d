package bookshelf

import (
	"bytes"

	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// readShapes reads a .shapes file, after the .route file that gives it a use.
func (b *reader) readShapes(l *lines) error {
	b.design.Routing.ShapesFile = l.Name()
	declared, shapes := undeclared, b.design.Routing.Shapes
	for l.Next() {
		if l.readCount("NumNonRectangularNodes", &declared) {
			continue
		}
		// A name may hold a colon, and need not be followed by a blank.
		colon := bytes.LastIndexByte(l.Text(), ':')
		if colon < 0 {
			return l.Failf(`found %s where a node should start: write "NAME : SHAPES", or correct the count of the node above`, textio.Quote(l.Text()))
		}
		name, start := bytes.TrimSpace(l.Text()[:colon]), l.Line()
		cell := b.cellNamed(l, name)
		if _, twice := shapes[cell]; twice {
			return l.Failf("node %q has shapes already: keep one list", name)
		}
		count := l.countFromOne(bytes.TrimSpace(l.Text()[colon+1:]), "the number of shapes", maxVertices)
		for found := 0; found < count && l.Err() == nil; found++ {
			if !l.Next() || l.Len() != 5 {
				return l.Failf(`the node on line %d declares %s but has %d: write each as "LABEL X Y WIDTH HEIGHT", and check the count`, start, textio.Count(count, "shape"), found)
			}
			w := l.afterName()
			corner := l.point(&w)
			shapes[cell] = append(shapes[cell], geometry.Rect{Min: corner, Max: corner.Add(l.size(&w))})
		}
	}
	return l.checkCount(declared, len(shapes), "nodes")
}
