package ispd

import (
	"context"
	"io"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
	"lambdaroute/router/check"
)

// ReadSolution reads a contest solution for a circuit on the grid, and turns
// its coordinates into tiles. It judges the syntax alone: [check.Contest]
// judges the routes.
func ReadSolution(ctx context.Context, name string, r io.Reader, grid *circuit.Grid) ([]check.ContestRoute, error) {
	s, f := textio.NewScanner(textio.NewReader(ctx, name, r)), frameOf(grid)
	var routes []check.ContestRoute
	var segments []check.Segment
	for more := firstNet(s); more; more = s.Next() {
		if !isNetLine(s) {
			return nil, s.Failf(`found %s: expected a net's "NAME ID"`, textio.Quote(s.Text()))
		}
		if len(routes) == circuit.MaxNets {
			return nil, s.Failf("the solution has over %d nets, the limit", circuit.MaxNets)
		}
		net, start := string(s.Field(0)), s.Line()
		for segments = segments[:0]; s.Next() && string(s.Text()) != "!"; {
			segment, ok := f.parseSegment(s.Text())
			if !ok {
				return nil, s.Failf(`found %s in net %q: expected "(X,Y,LAYER)-(X,Y,LAYER)" in whole numbers, or the "!" that ends a net`, textio.Quote(s.Text()), net)
			}
			segments = append(segments, segment)
		}
		if s.Len() == 0 {
			return nil, s.Failf(`the file is cut short: net %q from line %d has no "!" to end it`, net, start)
		}
		routes = append(routes, check.ContestRoute{Net: net, Segments: slices.Clone(segments)})
	}
	return routes, s.Err()
}

// firstNet moves past a title. An empty file is a solution that routes nothing.
func firstNet(s *textio.Scanner) bool {
	empty := true
	found := s.SkipTitle(func(s *textio.Scanner) bool {
		empty = false
		return isNetLine(s) || s.Text()[0] == '(' || s.Is(0, "!")
	})
	if !found && !empty {
		_ = s.Failf(`found no net: a contest solution starts with "NAME ID", and routes.json with "{"`)
	}
	return found
}

// isNetLine knows "NAME ID", which some routers follow with a count of segments.
func isNetLine(s *textio.Scanner) bool {
	_, hasID := textio.ParseInt(s.Field(1))
	_, hasCount := textio.ParseInt(s.Field(2))
	return hasID && (s.Len() == 2 || s.Len() == 3 && hasCount)
}

func (f frame) parseSegment(text []byte) (segment check.Segment, ok bool) {
	var numbers [6]int
	line := textio.Cursor{Rest: text}
	if !line.Match("(n,n,n)-(n,n,n)", numbers[:]) || slices.Min(numbers[:]) < -maxCoordinate || slices.Max(numbers[:]) > maxCoordinate {
		return segment, false
	}
	return check.Segment{From: f.node(numbers[:3]), To: f.node(numbers[3:])}, line.AtEnd()
}

func (f frame) node(numbers []int) check.Node {
	return check.Node{X: f.x.tile(numbers[0]), Y: f.y.tile(numbers[1]), Layer: int32(numbers[2])}
}
