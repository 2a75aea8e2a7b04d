package report

import "fmt"

// pageLimits keep report.html under some 30 MB, which a browser opens at once.
type pageLimits struct {
	// nets bounds the nets times the runs whose routes the page holds, and
	// polygons those whose polygons it holds, which take long to find.
	nets, polygons int
	// colours bounds the cells times the layers of all maps, and sums those of the tooltip's figures.
	colours, sums int
}

var usualLimits = pageLimits{nets: 300_000, polygons: 100_000, colours: maxMapCells, sums: 500_000}

// netStep returns n where the page holds every nth net, besides those of the hot spots.
func (l pageLimits) netStep(runs []Run) int {
	return max((len(runs[0].Circuit.Nets)*len(runs)+l.nets-1)/l.nets, 1)
}

func (l pageLimits) hasAllPolygons(runs []Run) bool {
	return len(runs[0].Circuit.Nets)*len(runs) <= l.polygons
}

// describe returns a sentence for each limit that leaves something out.
func (l pageLimits) describe(runs []Run) (leftOut []string) {
	if c := cellsFor(runs, l.colours); c.Width*c.Height > 1 {
		leftOut = append(leftOut, fmt.Sprintf("The die is large, so a cell of the map shows the fullest of %d × %d tiles.", c.Width, c.Height))
	}
	if c := cellsFor(runs, l.sums); c.Width*c.Height > 1 {
		leftOut = append(leftOut, fmt.Sprintf("The figures under the pointer sum up %d × %d tiles; edges.csv has every side.", c.Width, c.Height))
	}
	if step := l.netStep(runs); step > 1 {
		leftOut = append(leftOut, fmt.Sprintf("This page holds one net in %d, and those of the hot spots; routes.json has every net.", step))
	}
	if !l.hasAllPolygons(runs) {
		leftOut = append(leftOut, "Only the nets of the hot spots have their flexibility polygons.")
	}
	return leftOut
}
