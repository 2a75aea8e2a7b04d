// Package lefdef reads the part of LEF and DEF 5.8 that global routing needs,
// and skips the rest. [Read] streams the files into a [Design], and
// [Design.Circuit] cuts that into tiles. docs/lefdef.md lists what is read.
package lefdef

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// File is a LEF or DEF file, plain or compressed.
type File struct {
	// Name is what messages call the file.
	Name string
	Text io.Reader
}

// Design is a placed design with its technology, in database units. It is not
// for concurrent use.
type Design struct {
	file, title string
	lib         *library
	perMicron   float64
	die         geometry.Rect
	// outside is the part of die that a polygon DIEAREA leaves out.
	outside []geometry.Rect
	// tracks is indexed by routing layer, from 0, and like gcells by axis.
	tracks     [circuit.MaxLayers][2]patterns
	gcells     [2]patterns
	components []*component
	// placedOn has the components with shapes on each layer, and obstacles all
	// else that lies there.
	placedOn  map[*layer][]*component
	obstacles map[*layer][]obstacle
	blockages []geometry.Rect
	nets      []net
	leftAside findings
	powerNets int
	note      func(string)
	// noted keeps a second call of Circuit from saying the same again.
	noted map[string]bool
}

// Options says how a design becomes a circuit. The zero value chooses for itself.
type Options struct {
	// TileWidth and TileHeight are in microns. With 0 the design's GCELLGRID
	// holds, and without one a tile is 15 pitches of the second routing layer.
	TileWidth, TileHeight float64
	// KeepGCellGrid lets a GCELLGRID override them, as routes files without a
	// model assume.
	KeepGCellGrid bool
	// MinLayer and MaxLayer bound the layers that take wires, by name or by
	// number from 1. They default to the second routing layer, and to the
	// highest that has TRACKS.
	MinLayer, MaxLayer string
	// Reduce takes a share from 0 to 1 of a layer's free tracks away.
	Reduce map[string]float64
	// Reserve keeps a share of a layer's tracks for the detailed router. Nil is
	// the default reserve, or none beside Reduce; an empty map is none.
	Reserve map[string]float64
	// ExactPins gives the nets their pins' Shapes, and makes the default reserve none.
	ExactPins bool
}

// Read reads a design and its technology and cell files. The function note,
// which may be nil, is told what was assumed, here and in [Design.Circuit].
// What is left aside and bears on the result is among the circuit's Warnings.
func Read(ctx context.Context, def File, lefs []File, note func(string)) (*Design, error) {
	d := &Design{
		file: def.Name, lib: newLibrary(), note: note, noted: map[string]bool{},
		placedOn: map[*layer][]*component{}, obstacles: map[*layer][]obstacle{},
	}
	if len(lefs) == 0 {
		return nil, d.errorf(0, "a DEF design needs its technology and cells: name their LEF files with --lef")
	}
	for _, lef := range lefs {
		r := lefReader{lexer: newLexer(textio.NewReader(ctx, lef.Name, lef.Text)), lib: d.lib}
		r.read()
		if r.err != nil {
			return nil, r.err
		}
	}
	if n := len(d.lib.front); n < 2 {
		return nil, textio.Errorf(lefs[0].Name, 0, "routing takes two layers of TYPE ROUTING, and the LEF files define %d: add the technology's LEF file", n)
	}
	if names := d.lib.repeatedMacros; len(names) > 0 {
		d.notef("where the LEF files define a macro again, the first definition holds (%d, such as %s)", len(names), names[0])
	}
	r := newDEFReader(newLexer(textio.NewReader(ctx, def.Name, def.Text)), d)
	r.read()
	if r.err != nil {
		return nil, r.err
	}
	return d, nil
}

// builder makes one circuit of a design.
type builder struct {
	*Design
	circuit   *circuit.Circuit
	stack     []layerUse
	exactPins bool
	// wired lists the nets that need a route.
	wired []int
	// passable has, for each tile, the layers with a free track on one of its sides.
	passable []layerSet
	found    findings
	around   surroundings
}

// Circuit returns the routing problem of d: its coordinates are database units,
// and its capacities tracks.
func (d *Design) Circuit(ctx context.Context, o Options) (*circuit.Circuit, error) {
	stack, err := d.stack(o)
	if err != nil {
		return nil, err
	}
	grid, err := d.grid(o)
	if err != nil {
		return nil, err
	}
	file, _, _ := strings.Cut(filepath.Base(d.file), ".")
	c := &circuit.Circuit{
		Name: cmp.Or(d.title, file), Format: circuit.DEF, Grid: grid, PowerNets: d.powerNets, CoordinatesPerMicron: d.perMicron,
		ViaRule: circuit.ViasTakePassedLayers, Obstacles: d.outlines(),
	}
	b := builder{Design: d, circuit: c, stack: stack, exactPins: o.ExactPins, found: d.leftAside, around: surroundings{grid: &c.Grid}}
	if err := b.layTracks(); err != nil {
		return nil, err
	}
	for _, step := range [...]func(context.Context) error{b.addNets, b.addLayers, b.blockVias, b.findCoincidentPins} {
		// A step may end early and in silence once ctx is cancelled.
		if err := cmp.Or(step(ctx), ctx.Err()); err != nil {
			return nil, err
		}
	}
	b.warnOfFindings()
	if err := c.Validate(); err != nil {
		return nil, d.errorf(0, "%w", err)
	}
	return c, nil
}

func (d *Design) errorf(line int, format string, args ...any) error {
	return textio.Errorf(d.file, line, format, args...)
}

func (d *Design) notef(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); d.note != nil && !d.noted[text] {
		d.noted[text] = true
		d.note(text)
	}
}
