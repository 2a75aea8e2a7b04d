package place

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/geometry"
)

const (
	// rowDensity is the share of a row that cells fill, unless the rows are
	// fuller than that on average. The rest lets cells find sites nearby.
	rowDensity = 0.92
	// blockDensity is what greedy packing reaches without moving blocks far.
	blockDensity = 0.65
	// sitesPerRowHeight is the least resolution of rows that we lay ourselves.
	sitesPerRowHeight = 32
	// stripeCount is the resolution at which blocks are spread.
	stripeCount = 64
	// maxRowCount keeps a die that is far too large from costing memory.
	maxRowCount = 20_000
)

// chooseCore takes the rows, else the given die, else the span of the fixed
// cells; and enlarges the last two if the movable cells cannot fit.
func (p *placer) chooseCore(note func(string)) {
	if len(p.Rows) > 0 {
		var box netlist.Box
		for _, row := range p.Rows {
			box.AddRect(row.Bounds())
		}
		p.core = box.Rect
		return
	}
	needed, side := p.needs()
	p.core = p.Die
	if p.core.Width()*p.core.Height() == 0 || !needed(p.core) {
		p.core = p.spanOfFixedCells()
	}
	if needed(p.core) {
		return
	}
	p.core.Max = geometry.Point{X: max(p.core.Max.X, p.core.Min.X+side), Y: max(p.core.Max.Y, p.core.Min.Y+side)}
	note(fmt.Sprintf("the files give no die that holds the cells: using %.6g × %.6g", p.core.Width(), p.core.Height()))
}

// needs returns a test of whether the unplaced cells fit a rectangle, and the
// side of a square that they fit with ease.
func (p *placer) needs() (fits func(geometry.Rect) bool, side float64) {
	var rowLength, widest, blockArea float64
	var least geometry.Point
	for _, i := range p.standard {
		rowLength += p.Cells[i].Size.X + p.site()
		widest = max(widest, p.Cells[i].Size.X+p.site())
	}
	for _, i := range p.blocks {
		size := p.Cells[i].Size
		blockArea += float64(size.X * size.Y)
		least = geometry.Point{X: max(least.X, size.X), Y: max(least.Y, size.Y)}
	}
	for s, pads := range p.pads {
		if along := alongSide(netlist.Side(s)); slices.ContainsFunc(pads, func(i int) bool { return !p.Cells[i].Pinned }) {
			along.set(&least, max(along.of(least), p.lengthAlong(pads, along)))
		}
	}
	// A row may end in a gap as wide as a cell, and the top one may not fit.
	fits = func(r geometry.Rect) bool {
		w, h := r.Width()-widest, r.Height()-p.RowHeight
		return r.Width() >= least.X && r.Height() >= least.Y && w >= 0 && h >= 0 && w*h >= rowLength*p.RowHeight/rowDensity+blockArea
	}
	side = math.Sqrt(rowLength*p.RowHeight/rowDensity+blockArea/blockDensity) + max(widest, p.RowHeight)
	side = max(side, least.X, least.Y)
	grain := grainOf(side / stripeCount)
	return fits, math.Ceil(side/grain) * grain
}

// spanOfFixedCells returns the box around the die and every given position.
func (p *placer) spanOfFixedCells() geometry.Rect {
	var given [2][]float64
	add := func(r geometry.Rect, a axis) { given[a] = append(given[a], a.of(r.Min), a.of(r.Max)) }
	for a := range axis(2) {
		if p.Die != (geometry.Rect{}) {
			add(p.Die, a)
		}
		for i := range p.Cells {
			if c := &p.Cells[i]; c.Placed || c.Pinned && alongSide(c.Side) == a {
				add(c.Bounds(), a)
			}
		}
	}
	var span geometry.Rect
	for a := range axis(2) {
		if len(given[a]) > 0 {
			a.set(&span.Min, slices.Min(given[a]))
			a.set(&span.Max, slices.Max(given[a]))
		}
	}
	return span
}

// grainOf returns the step to which positions are rounded where lengths as
// small as finest matter: 1 if possible, and always exact in binary.
func grainOf(finest float64) float64 {
	if finest <= 0 || finest >= 1 {
		return 1
	}
	_, exponent := math.Frexp(finest)
	return math.Ldexp(0.5, exponent)
}

func (p *placer) site() float64 { return grainOf(p.RowHeight / sitesPerRowHeight) }

// layRows spreads over the core as few rows as hold the standard cells beside
// the obstacles. A roomy die so gets channels between its rows, and one that
// blocks have cut up too much grows upwards.
func (p *placer) layRows() {
	var length, widest float64
	site := p.site()
	for _, i := range p.standard {
		width := float64(sitesFor(p.Cells[i].Size.X, site) * site)
		length, widest = length+width, max(widest, width)
	}
	obstacles := p.obstacles()
	for count := int(clamp(length/p.core.Width(), 1, maxRowCount)); ; count += 1 + count/100 {
		pitch := max(p.RowHeight, math.Floor(p.core.Height()/float64(count)/site)*site)
		bottom := p.core.Min.Y + float64(math.Floor((pitch-p.RowHeight)/2/site)*site)
		p.Rows = p.Rows[:0]
		for r := range count {
			corner := geometry.Point{X: p.core.Min.X, Y: bottom + float64(float64(r)*pitch)}
			p.Rows = append(p.Rows, netlist.Row{Corner: corner, Height: p.RowHeight, Spacing: site, Sites: int(min(p.core.Width()/site, math.MaxInt32))})
		}
		room := 0.0
		for _, run := range cutRows(p.Rows, obstacles) {
			width := run.Bounds().Width()
			room += clamp(width-widest, 0, width*rowDensity)
		}
		if room >= length || count >= maxRowCount {
			p.core.Max.Y = max(p.core.Max.Y, p.Rows[count-1].Bounds().Max.Y)
			return
		}
	}
}

// stripes covers r with rows, to stand for free room where there are none.
func stripes(r geometry.Rect) []netlist.Row {
	rows := make([]netlist.Row, stripeCount)
	height := r.Height() / stripeCount
	for i := range rows {
		corner := geometry.Point{X: r.Min.X, Y: r.Min.Y + float64(float64(i)*height)}
		rows[i] = netlist.Row{Corner: corner, Height: height, Spacing: r.Width() / stripeCount, Sites: stripeCount}
	}
	return rows
}

// rounding forgives the error of decimal fractions, in sites or row heights.
const rounding = 1e-6

// sitesFor returns the number of sites that a cell of the given width takes.
func sitesFor(width, spacing float64) float64 { return max(1, math.Ceil(width/spacing-rounding)) }

// cutRows returns the runs of sites that no obstacle touches, sorted from the
// bottom and then from the left.
func cutRows(rows []netlist.Row, obstacles []geometry.Rect) []netlist.Row {
	obstacles = slices.Clone(obstacles)
	slices.SortFunc(obstacles, byLeftEdge)
	var free []netlist.Row
	for _, row := range rows {
		next, slack := 0.0, float64(rounding*row.Height)
		keepUpTo := func(end float64) {
			end = min(end, float64(row.Sites))
			if end > next {
				run := row
				run.Corner.X, run.Sites = row.Corner.X+float64(next*row.Spacing), int(end-next)
				if run.Bounds().Width() > 0 { // Far from the origin it may be lost in rounding.
					free = append(free, run)
				}
			}
		}
		for _, o := range obstacles {
			if o.Min.Y < row.Corner.Y+row.Height-slack && o.Max.Y > row.Corner.Y+slack {
				keepUpTo(math.Floor((o.Min.X-row.Corner.X)/row.Spacing + rounding))
				next = max(next, math.Ceil((o.Max.X-row.Corner.X)/row.Spacing-rounding))
			}
		}
		keepUpTo(math.Inf(1))
	}
	slices.SortStableFunc(free, func(a, b netlist.Row) int {
		return cmp.Or(cmp.Compare(a.Corner.Y, b.Corner.Y), cmp.Compare(a.Corner.X, b.Corner.X))
	})
	return free
}

func byLeftEdge(a, b geometry.Rect) int { return cmp.Compare(a.Min.X, b.Min.X) }
