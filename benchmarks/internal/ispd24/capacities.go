// Package ispd24 reads the circuits of the ISPD 2024 global routing contest: a
// .cap file with the grid, the costs and the capacities, and a .net file.
//
// The files count layers from 0, so their layer z is the circuit's z + 1.
package ispd24

import (
	"fmt"
	"math"
	"slices"

	"lambdaroute/benchmarks/internal/gridfile"
	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

// leastLayers are one for pins, and one for each direction.
const leastLayers = 3

const refusal2025 = "this is an ISPD 2025 file, whose score needs a timer: use a circuit in the ISPD 2024 format"

// IsCapacityFile reports whether r starts like a .cap file: three whole numbers,
// then a line of costs.
func IsCapacityFile(r *textio.Reader) bool {
	s := r.Preview()
	if !s.SkipTitle(isSizeLine) || !s.Next() || s.Len() < 2+leastLayers {
		return false
	}
	_, isNumber := textio.ParseFloat(s.Field(0))
	return isNumber
}

func isSizeLine(s *textio.Scanner) bool {
	for i := range 3 {
		if _, isWhole := textio.ParseInt(s.Field(i)); !isWhole {
			return false
		}
	}
	return s.Len() == 3
}

// ReadCapacities reads a .cap file into a circuit without nets.
func ReadCapacities(r *textio.Reader) (*circuit.Circuit, error) {
	c := &circuit.Circuit{
		Name: gridfile.CircuitName(r.Name()), Format: circuit.ISPD2024,
		ViaRule: circuit.ViasAsISPD2024, Scoring: &circuit.Scoring{},
	}
	p := capacityReader{s: textio.NewScanner(r), c: c}
	p.readSize()
	p.readCosts()
	p.readSteps()
	for z := range c.Layers {
		p.readLayer(z)
	}
	if p.s.Next() {
		return nil, p.s.Failf("found %s after the last of %s: correct the sizes on the first line", textio.Quote(p.s.Text()), textio.Count(len(c.Layers), "layer"))
	}
	if err := p.s.Err(); err != nil {
		return nil, err
	}
	if err := c.Validate(); err != nil {
		return nil, &textio.Error{File: r.Name(), Err: err}
	}
	return c, nil
}

// capacityReader leaves its errors in the scanner.
type capacityReader struct {
	s *textio.Scanner
	c *circuit.Circuit
}

func (p *capacityReader) readSize() {
	s := p.s
	if !s.SkipTitle(isSizeLine) {
		_ = s.Failf(`found no line "LAYERS COLUMNS ROWS": a .cap file must start with one`)
	}
	layers := s.Int(0, "the number of layers", leastLayers, circuit.MaxLayers)
	p.c.Layers, p.c.Scoring.Layers = make([]circuit.Layer, layers), make([]circuit.ScoredLayer, layers)
	p.c.Grid.Columns, p.c.Grid.Rows = gridfile.GridSize(s, 1)
}

func (p *capacityReader) readCosts() {
	s, scoring := p.s, p.c.Scoring
	count := 2 + len(scoring.Layers)
	s.Next()
	switch {
	case s.Len() > count:
		_ = s.Failf("the line has %d weights where ISPD 2024 has %d, so "+refusal2025, s.Len(), count)
	case s.Len() < count:
		gridfile.Unexpected(s, fmt.Sprintf("WIRE_COST VIA_COST and %d overflow weights", len(scoring.Layers)))
	}
	cost := func(field int, what string) float64 {
		x := s.Float(field, what)
		if x < 0 {
			_ = s.Failf("%s is %v: use 0 or more", what, x)
		}
		return x
	}
	scoring.WireCost, scoring.ViaCost = cost(0, "the wire cost"), cost(1, "the via cost")
	for z := range scoring.Layers {
		scoring.Layers[z].Weight = cost(2+z, fmt.Sprint("the overflow weight of layer ", z))
	}
}

func (p *capacityReader) readSteps() {
	g, steps := &p.c.Grid, &p.c.Scoring.Steps
	steps[circuit.East], steps[circuit.North] = p.readLengths(g.Columns, "column"), p.readLengths(g.Rows, "row")
	g.TileWidth, g.TileHeight = median(steps[circuit.East]), median(steps[circuit.North])
	// A grid of one column or row has no step that way, and gets square tiles.
	side := max(g.TileWidth, g.TileHeight, 1)
	if g.TileWidth == 0 {
		g.TileWidth = side
	}
	if g.TileHeight == 0 {
		g.TileHeight = side
	}
}

// readLengths reads the steps between so many columns or rows.
func (p *capacityReader) readLengths(lines int, noun string) (lengths []int) {
	if lines == 1 {
		return nil
	}
	if !p.nextRow(lines - 1) {
		p.failAtRow(lines-1, "the lengths between "+textio.Count(lines, noun))
	}
	for i := range p.s.Len() {
		lengths = append(lengths, p.s.Int(i, "an edge length", 0, math.MaxInt32))
	}
	return lengths
}

func median(lengths []int) float64 {
	if len(lengths) == 0 {
		return 0
	}
	return float64(slices.Sorted(slices.Values(lengths))[len(lengths)/2])
}

func (p *capacityReader) nextRow(count int) bool { return p.s.Next() && p.s.Len() == count }

func (p *capacityReader) failAtRow(count int, what string) {
	if p.s.BreaksOff() && p.s.Len() < count {
		_ = p.s.Failf("the file is cut short: it ends before the last of %s", what)
		return
	}
	_ = p.s.Failf("found %s in %s: expected %s, which are %d numbers on one line", textio.Quote(p.s.Text()), textio.Count(p.s.Len(), "field"), what, count)
}

func (p *capacityReader) readLayer(z int) {
	s := p.s
	if !p.nextRow(3) {
		gridfile.Unexpected(s, "NAME DIRECTION MIN_LENGTH")
	}
	layer := circuit.Layer{Name: string(s.Field(0)), Width: 1}
	isVertical := s.Int(1, "the layer's direction", 0, 1) == 1
	s.Float(2, "the layer's minimum length") // The score has no use for it.
	tracks := p.readTracks(z)
	switch {
	case z == 0:
	case isVertical:
		layer.Direction, layer.Vertical = circuit.Vertical, commonest(tracks)
	default:
		layer.Direction, layer.Horizontal = circuit.Horizontal, commonest(tracks)
	}
	p.c.Layers[z], p.c.Scoring.Layers[z].Tracks = layer, tracks
}

// readTracks reads a layer's table. That of layer 0, which takes no wires, is not kept.
func (p *capacityReader) readTracks(z int) (tracks []float64) {
	s, g := p.s, &p.c.Grid
	for y := 0; y < g.Rows && s.Err() == nil; y++ {
		if !p.nextRow(g.Columns) {
			p.failAtRow(g.Columns, fmt.Sprintf("the capacities of layer %d, row %d", z, y))
		}
		for x := range s.Len() {
			capacity := s.Float(x, "a capacity")
			if z == 0 || s.Err() != nil {
				continue
			}
			if capacity < 0 || capacity > circuit.MaxCapacity {
				_ = s.Failf("the capacity in column %d is %v: use 0 to %d tracks", x, capacity, circuit.MaxCapacity)
				return nil
			}
			if len(tracks) == cap(tracks) {
				tracks = gridfile.Grow(tracks, g.Columns*g.Rows)
			}
			tracks = append(tracks, capacity)
		}
	}
	return tracks
}

// commonest returns the whole number above 0 to which most capacities round.
func commonest(tracks []float64) (best int) {
	if len(tracks) == 0 {
		return 0
	}
	counts := make([]int32, int(slices.Max(tracks)+0.5)+1)
	for _, capacity := range tracks {
		counts[int(capacity+0.5)]++
	}
	counts[0] = 0
	for capacity, count := range counts {
		if count > counts[best] {
			best = capacity
		}
	}
	return best
}
