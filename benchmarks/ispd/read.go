// Package ispd reads and writes the formats of the ISPD global routing contests:
// the circuits (.gr) of 2007 and 2008, and the solutions of those and of 2024.
package ispd

import (
	"context"
	"fmt"
	"io"
	"math"

	"lambdaroute/benchmarks/internal/gridfile"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// maxCoordinate bounds the die on all sides, as the contest's tools do.
const maxCoordinate = math.MaxInt32

// Read reads a circuit from r, which may be compressed. name is the file's
// name, for messages and for the circuit. note, which may be nil, is told what
// had to be assumed.
//
// Read also takes BoxRouter's mixed form: Labyrinth nets below a contest header.
func Read(ctx context.Context, name string, r io.Reader, note func(string)) (*circuit.Circuit, error) {
	s := textio.NewScanner(textio.NewReader(ctx, name, r))
	p := parser{s: s, note: note, c: &circuit.Circuit{Name: gridfile.CircuitName(name), Format: circuit.ISPD2008}}
	p.c.Grid.Columns, p.c.Grid.Rows = gridfile.ReadGrid(s, "grid COLUMNS ROWS LAYERS")
	p.c.Layers = make([]circuit.Layer, s.Int(3, "the number of layers", 1, circuit.MaxLayers))
	p.readLayers()
	syntax := p.readLattice()
	var layered bool
	p.c.Nets, layered = gridfile.ReadNets(s, syntax)
	if s.Len() > 0 {
		p.c.Adjustments = gridfile.ReadAdjustments(s, &p.c.Grid, len(p.c.Layers))
	} else if layered {
		p.assume("the file ends without a count of capacity adjustments, so there are none; check that it is not cut short")
	}
	if err := s.Err(); err != nil {
		return nil, err
	}
	gridfile.SetDirections(p.c)
	return p.c, nil
}

// parser leaves its errors in the scanner.
type parser struct {
	s    *textio.Scanner
	c    *circuit.Circuit
	note func(string)
}

func (p *parser) assume(text string) {
	if p.note != nil && p.s.Err() == nil {
		p.note(fmt.Sprintf("%s:%d: %s", p.s.Name(), p.s.Line(), text))
	}
}

// readLayers reads the five lines with a figure per layer, and moves past them.
func (p *parser) readLayers() {
	s := p.s
	var vertical, horizontal []int
	if s.Next() && s.Is(0, "horizontal") {
		horizontal, vertical = p.readFigures("horizontal", "capacity"), p.readFigures("vertical", "capacity")
	} else {
		vertical, horizontal = p.readFigures("vertical", "capacity"), p.readFigures("horizontal", "capacity")
	}
	width := p.readFigures("minimum", "width")
	spacingAt, spacingWord := s.Line(), "spacing"
	if s.Is(0, "minimum", "width") {
		p.assume(`a second "minimum width" line is read as the minimum spacing`)
		spacingWord = "width"
	}
	spacing := p.readFigures("minimum", spacingWord)
	for i := range p.c.Layers {
		p.c.Layers[i] = circuit.Layer{Horizontal: horizontal[i], Vertical: vertical[i], Width: width[i], Spacing: spacing[i]}
		if width[i]+spacing[i] == 0 {
			s.Fail(textio.Errorf(s.Name(), spacingAt, "layer %d has width 0 and spacing 0, so its wires take no room: make one of them at least 1", i+1))
		}
	}
	p.readFigures("via", "spacing") // The contests charge nothing for it.
}

func (p *parser) readFigures(first, second string) []int {
	s, figures, what := p.s, make([]int, len(p.c.Layers)), first+" "+second
	if !s.Is(0, first, second) {
		gridfile.Unexpected(s, what+" ...")
	} else if s.Len()-2 != len(figures) {
		_ = s.Failf("%q has %d figures: give one for each of the %d layers", what, s.Len()-2, len(figures))
	}
	for i := range figures {
		figures[i] = s.Int(2+i, fmt.Sprintf("the %s of layer %d", what, i+1), 0, circuit.MaxCapacity)
	}
	s.Next()
	return figures
}

// readLattice reads the origin and the tile size, and moves past them.
func (p *parser) readLattice() (syntax gridfile.NetSyntax) {
	s, g := p.s, &p.c.Grid
	if s.Len() != 4 {
		gridfile.Unexpected(s, "LEFT BOTTOM TILE_WIDTH TILE_HEIGHT")
	}
	left := s.Int(0, "the die's left edge", -maxCoordinate, maxCoordinate)
	bottom := s.Int(1, "the die's bottom edge", -maxCoordinate, maxCoordinate)
	width := s.Int(2, "the tile width", 1, maxCoordinate)
	height := s.Int(3, "the tile height", 1, maxCoordinate)
	g.Origin = geometry.Point{X: float64(left), Y: float64(bottom)}
	g.TileWidth, g.TileHeight = float64(width), float64(height)
	far := g.Bounds().Max
	if max(far.X, far.Y) > maxCoordinate {
		_ = s.Failf("the die reaches (%.0f, %.0f): the limit for a coordinate is %d", far.X, far.Y, maxCoordinate)
	}
	if err := (&circuit.Circuit{Grid: *g, Layers: circuit.TwoLayers(0, 0)}).Validate(); err != nil {
		_ = s.Failf("%w", err)
	}
	s.Next()
	syntax.Low.X, syntax.Low.Y, syntax.High.X, syntax.High.Y = left, bottom, int(far.X)-1, int(far.Y)-1
	syntax.Layers = len(p.c.Layers)
	return syntax
}
