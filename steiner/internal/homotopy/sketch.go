package homotopy

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

const (
	// maxSide keeps an envelope to some millions of points.
	maxSide = 1000
	// tolerance is how far a path may reach into a module or across another path
	// and still only touch it. It is far above rounding on a grid of maxSide.
	tolerance = 1e-9
)

// Sketch is a grid with modules and nets.
type Sketch struct {
	Width, Height int
	Modules       []geometry.Rect
	Nets          []Net
}

// Net has a path from each terminal to the next.
type Net struct {
	Name      string
	Terminals []geometry.Point
	Paths     [][]geometry.Point
}

// Fault is an error in one net.
type Fault struct {
	Net int
	Err error
}

func (f *Fault) Error() string { return f.Err.Error() }

func (f *Fault) Unwrap() error { return f.Err }

func (n *net) title() string {
	if n.Name == "" {
		return fmt.Sprintf("net %d", n.index+1)
	}
	return fmt.Sprintf("net %q", n.Name)
}

func (n *net) fault(err error) error { return &Fault{n.index, fmt.Errorf("%s: %w", n.title(), err)} }

func crossingError(a, b *net, where string) error {
	if a == b {
		return a.fault(fmt.Errorf("its paths cross one another%s: draw them apart", where))
	}
	if a.index < b.index {
		a, b = b, a
	}
	return a.fault(fmt.Errorf("its paths cross those of %s%s: draw them apart", b.title(), where))
}

// check finds the faults that show without the cover.
func (s *Sketch) check(ctx context.Context) ([]*net, error) {
	if min(s.Width, s.Height) < 1 || max(s.Width, s.Height) > maxSide {
		return nil, fmt.Errorf("the grid is %d by %d: give a width and a height from 1 to %d", s.Width, s.Height, maxSide)
	}
	for i, m := range s.Modules {
		if !s.isGridPoint(m.Min) || !s.isGridPoint(m.Max) || m.Width() <= 0 || m.Height() <= 0 {
			return nil, fmt.Errorf("module %d is from %g,%g to %g,%g: give two opposite corners of an area, in whole numbers from 0,0 to %d,%d",
				i+1, m.Min.X, m.Min.Y, m.Max.X, m.Max.Y, s.Width, s.Height)
		}
	}
	nets, owners := make([]*net, len(s.Nets)), map[geometry.Point]*net{}
	for i := range nets {
		n := &net{Net: s.Nets[i], index: i}
		for _, p := range n.Terminals {
			if !s.isGridPoint(p) {
				return nil, n.fault(fmt.Errorf("terminal %g,%g is not on the grid: use whole numbers from 0,0 to %d,%d", p.X, p.Y, s.Width, s.Height))
			}
			if owners[p] != nil {
				return nil, n.fault(fmt.Errorf("%g,%g is a terminal of %s already: give it only once", p.X, p.Y, owners[p].title()))
			}
			owners[p] = n
		}
		if err := s.checkPaths(n.Net); err != nil {
			return nil, n.fault(err)
		}
		nets[i] = n
	}
	return nets, checkCrossings(ctx, nets)
}

func (s *Sketch) contains(p geometry.Point) bool {
	return geometry.Rect{Max: gridPoint{s.Width, s.Height}.point()}.Contains(p)
}

func (s *Sketch) isGridPoint(p geometry.Point) bool { return s.contains(p) && onGrid(p).point() == p }

func (s *Sketch) checkPaths(n Net) error {
	k := len(n.Terminals)
	if k == 0 {
		return errors.New("it has no terminals: give it some, or remove it")
	}
	if len(n.Paths) != k && (k > 2 || len(n.Paths) != k-1) {
		return fmt.Errorf("it has %s and %s: give a path from each terminal to the next, and from the last to the first if there are over two",
			textio.Count(k, "terminal"), textio.Count(len(n.Paths), "path"))
	}
	for i, path := range n.Paths {
		from, to := n.Terminals[i], n.Terminals[(i+1)%k]
		if len(path) == 0 || snapped(path[0]) != from || snapped(path[len(path)-1]) != to {
			return fmt.Errorf("path %d does not lead from %g,%g to %g,%g: begin and end it at those terminals", i+1, from.X, from.Y, to.X, to.Y)
		}
		for _, p := range path {
			if !s.contains(snapped(p)) {
				return fmt.Errorf("path %d leaves the grid at %g,%g: keep it from 0,0 to %d,%d", i+1, p.X, p.Y, s.Width, s.Height)
			}
		}
	}
	return nil
}

// checkCrossings finds two paths that plainly cross. Where paths only touch, or
// cross at a bend, it is for arrange to tell whether they can be drawn apart.
func checkCrossings(ctx context.Context, nets []*net) error {
	type piece struct {
		geometry.Segment
		net  *net
		path int
	}
	var pieces []piece
	for _, n := range nets {
		for i, path := range n.Paths {
			for j, to := range path[1:] {
				s := geometry.Segment{From: path[j], To: to}
				if to.X < path[j].X {
					s = geometry.Segment{From: to, To: path[j]}
				}
				pieces = append(pieces, piece{s, n, i})
			}
		}
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(a.From.X, b.From.X) })
	for i, a := range pieces {
		if err := ctx.Err(); err != nil {
			return err
		}
		for j := i + 1; j < len(pieces) && pieces[j].From.X < a.To.X; j++ {
			if b := &pieces[j]; (a.net != b.net || a.path != b.path) && straddles(a.Segment, b.Segment) && straddles(b.Segment, a.Segment) {
				u, v := a.To.Sub(a.From), b.To.Sub(b.From)
				at := a.From.Add(u.Scale(b.From.Sub(a.From).Cross(v) / u.Cross(v)))
				return crossingError(a.net, b.net, fmt.Sprintf(" at %.6g,%.6g", at.X, at.Y))
			}
		}
	}
	return nil
}

// straddles reports whether the ends of a segment lie on both sides of a line.
func straddles(s, line geometry.Segment) bool {
	v := line.To.Sub(line.From)
	one, other, margin := v.Cross(s.From.Sub(line.From)), v.Cross(s.To.Sub(line.From)), tolerance*(math.Abs(v.X)+math.Abs(v.Y))
	return min(one, other) < -margin && max(one, other) > margin
}
