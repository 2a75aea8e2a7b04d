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
	// tracks is indexed by routing layer, from 0, and like gcells by axis.
	tracks [circuit.MaxLayers][2]patterns
	gcells [2]patterns
	placed []*component
	// obstacles has all that blocks wires, but for the components' own.
	obstacles []shape
	nets      []net
	powerNets int
	note      func(string)
	// noted keeps a second call of Circuit from saying the same again.
	noted map[string]bool
}

// Options says how a design becomes a circuit. The zero value chooses for itself.
type Options struct {
	// TileWidth and TileHeight are in microns, and apply where the design has no
	// GCELLGRID. With 0 a tile is 15 pitches of the second routing layer.
	TileWidth, TileHeight float64
	// MinLayer and MaxLayer bound the layers that take wires, by name or by
	// number from 1. They default to the second routing layer, and to the
	// highest that has TRACKS.
	MinLayer, MaxLayer string
	// Reduce takes a share from 0 to 1 of a layer's free tracks away.
	Reduce map[string]float64
}

// Read reads a design and its technology and cell files. The function note,
// which may be nil, is told what was assumed or left aside, here and in
// [Design.Circuit].
func Read(ctx context.Context, def File, lefs []File, note func(string)) (*Design, error) {
	d := &Design{file: def.Name, lib: newLibrary(), note: note, noted: map[string]bool{}}
	if len(lefs) == 0 {
		return nil, d.errorf(0, "a DEF design needs its technology and cells: name their LEF files with --lef")
	}
	for _, lef := range lefs {
		r := lefReader{lexer: newLexer(textio.NewReader(ctx, lef.Name, lef.Text)), lib: d.lib}
		if r.read(); r.err != nil {
			return nil, r.err
		}
	}
	if n := len(d.lib.routing); n < 2 {
		return nil, textio.Errorf(lefs[0].Name, 0, "routing takes two layers of TYPE ROUTING, and the LEF files define %d: add the technology's LEF file", n)
	}
	if names := d.lib.repeatedMacros; len(names) > 0 {
		d.notef("where the LEF files define a macro again, the first definition holds (%d, such as %s)", len(names), names[0])
	}
	r := newDEFReader(newLexer(textio.NewReader(ctx, def.Name, def.Text)), d)
	if r.read(); r.err != nil {
		return nil, r.err
	}
	return d, nil
}

// Circuit returns the routing problem of d: its coordinates are database units,
// and its capacities tracks.
func (d *Design) Circuit(ctx context.Context, o Options) (*circuit.Circuit, error) {
	file, _, _ := strings.Cut(filepath.Base(d.file), ".")
	c := &circuit.Circuit{Name: cmp.Or(d.title, file), Format: circuit.DEF, PowerNets: d.powerNets, CoordinatesPerMicron: d.perMicron}
	stack, err := d.stack(o)
	if err != nil {
		return nil, err
	}
	if c.Grid, err = d.grid(o); err != nil {
		return nil, err
	}
	if err := d.addLayers(ctx, c, stack); err != nil {
		return nil, err
	}
	if err := d.addNets(ctx, c); err != nil {
		return nil, err
	}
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
