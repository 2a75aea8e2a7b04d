package exact

import (
	"math"

	"lambdaroute/steiner/internal/fulltree"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

const (
	// feasibilityTolerance is how far a value may stray beyond its bounds. The
	// coefficients are small whole numbers, so real violations are far larger.
	feasibilityTolerance = 1e-7
	// pivotTolerance is the least entry that is more than rounding error.
	pivotTolerance = 1e-7
	// maxTableau keeps the tableau to 256 MB.
	maxTableau = 1 << 25
)

// variable is a variable of a linear program. All have finite bounds.
type variable struct {
	low, high, value float64
	// It is basic in this row, or else non-basic in this column.
	row, column int
}

// simplex is a dual simplex method on a dense tableau. Row r says that
//
//	value[basic[r]] + Σ tableau[r][c] · value[nonbasic[c]]
//
// is constant. As every variable has two bounds, any basis can be made dual
// feasible, so rows can be added and bounds changed without starting over.
type simplex struct {
	variables       []variable
	basic, nonbasic []int
	tableau         []float64
	reducedCosts    []float64 // by column
	objective       float64
	// costTolerance is how far a reduced cost may have the wrong sign.
	costTolerance float64

	breakpoints []breakpoint
	nonzero     []int
}

// breakpoint is a column that can mend the leaving row.
type breakpoint struct {
	column      int
	ratio, size float64
}

func (s *simplex) row(r int) []float64 {
	width := len(s.nonbasic)
	return s.tableau[r*width : (r+1)*width]
}

// addRow makes a variable basic in a new row of zeros.
func (s *simplex) addRow(v int) []float64 {
	s.variables[v].row, s.variables[v].column = len(s.basic), none
	s.basic = append(s.basic, v)
	s.tableau = append(s.tableau, make([]float64, len(s.nonbasic))...)
	return s.row(len(s.basic) - 1)
}

func (s *simplex) removeRow(r int) {
	last := len(s.basic) - 1
	copy(s.row(r), s.row(last))
	s.basic[r] = s.basic[last]
	s.variables[s.basic[r]].row = r
	s.basic, s.tableau = s.basic[:last], s.tableau[:last*len(s.nonbasic)]
}

// shift moves a non-basic variable to a value.
func (s *simplex) shift(column int, value float64) {
	v := &s.variables[s.nonbasic[column]]
	change, width := value-v.value, len(s.nonbasic)
	v.value = value
	s.objective += float64(change * s.reducedCosts[column])
	for r, basic := range s.basic {
		s.variables[basic].value -= float64(change * s.tableau[r*width+column])
	}
}

// setBounds changes a variable's bounds, and keeps the basis dual feasible.
func (s *simplex) setBounds(index int, low, high float64) {
	v := &s.variables[index]
	v.low, v.high = low, high
	if v.column != none && s.reducedCosts[v.column] < 0 {
		s.shift(v.column, high)
	} else if v.column != none {
		s.shift(v.column, low)
	}
}

// solve pivots until the values are feasible or the objective, which only
// rises, reaches the cutoff. It returns false if the meter stops first or the
// program seems to have no solution.
func (s *simplex) solve(cutoff float64, m *fulltree.Meter) bool {
	for s.objective < cutoff {
		r, target := s.leavingRow(m)
		if r == none {
			break
		}
		column := s.enteringColumn(r, target)
		if column == none || m.Stopped {
			return false
		}
		s.shift(column, s.variables[s.nonbasic[column]].value+(s.variables[s.basic[r]].value-target)/s.row(r)[column])
		s.variables[s.basic[r]].value = target
		s.pivot(r, column, m)
	}
	return true
}

// leavingRow picks the row that is furthest from its bounds for its norm (the
// steepest edge), and returns the bound that it must reach.
func (s *simplex) leavingRow(m *fulltree.Meter) (row int, target float64) {
	row = none
	best := 0.0
	for r, basic := range s.basic {
		v := &s.variables[basic]
		bound := scratch.Smaller(scratch.Larger(v.value, v.low), v.high)
		gap := v.value - bound
		if math.Abs(gap) <= feasibilityTolerance || gap*gap <= best {
			continue
		}
		norm := 1.0
		for _, a := range s.row(r) {
			norm += float64(a * a)
		}
		m.Spend(len(s.nonbasic))
		if score := gap * gap / norm; score > best {
			row, target, best = r, bound, score
		}
	}
	return row, target
}

// enteringColumn is the ratio test. A column that cannot mend the row even at
// its other bound is flipped to that bound, and the test goes on.
func (s *simplex) enteringColumn(r int, target float64) int {
	leaving := &s.variables[s.basic[r]]
	sign := math.Copysign(1, leaving.value-target)
	points := s.breakpoints[:0]
	for column, a := range s.row(r) {
		if math.Abs(a) <= pivotTolerance {
			continue
		}
		v := &s.variables[s.nonbasic[column]]
		a *= sign
		if (a > 0 && v.value < v.high) || (a < 0 && v.value > v.low) {
			points = append(points, breakpoint{column, s.reducedCosts[column] / a, math.Abs(a)})
		}
	}
	s.breakpoints = points
	for len(points) > 0 {
		next := 0
		for i, p := range points {
			// Among ties a large pivot is the safest.
			if lead := points[next].ratio - p.ratio; lead > s.costTolerance || (lead >= -s.costTolerance && p.size > points[next].size) {
				next = i
			}
		}
		p := points[next]
		v := &s.variables[s.nonbasic[p.column]]
		if p.size*(v.high-v.low) >= math.Abs(leaving.value-target)-feasibilityTolerance {
			return p.column
		}
		s.shift(p.column, v.low+v.high-v.value)
		points[next], points = points[len(points)-1], points[:len(points)-1]
	}
	return none
}

// pivot exchanges a basic variable for a non-basic one.
func (s *simplex) pivot(r, column int, m *fulltree.Meter) {
	pivotRow := s.row(r)
	inverse := 1 / pivotRow[column]
	pivotRow[column] = 1
	nonzero := s.nonzero[:0]
	for c, a := range pivotRow {
		if math.Abs(a) < plane.RelativeTolerance {
			pivotRow[c] = 0
		} else {
			pivotRow[c], nonzero = a*inverse, append(nonzero, c)
		}
	}
	s.nonzero = nonzero
	work := 8 * (len(s.basic) + len(s.nonbasic))
	for other := range s.basic {
		row := s.row(other)
		if other == r {
			row = s.reducedCosts
		}
		if factor := row[column]; factor != 0 {
			row[column] = 0
			if other != r && math.Abs(factor) < plane.RelativeTolerance {
				continue
			}
			for _, c := range nonzero {
				row[c] -= float64(factor * pivotRow[c])
			}
			work += len(nonzero)
		}
	}
	m.Spend(work)
	entering, leaving := s.nonbasic[column], s.basic[r]
	s.basic[r], s.nonbasic[column] = entering, leaving
	s.variables[entering].row, s.variables[entering].column = r, none
	s.variables[leaving].row, s.variables[leaving].column = none, column
}
