package benchmarks

import (
	"bytes"
	"context"

	"lambdaroute/benchmarks/lefdef"
	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

// exchangeFormat tells the two files of a chip flow apart.
type exchangeFormat uint8

const (
	neither exchangeFormat = iota
	lefFile
	defFile
)

// lefOrDEF looks for the first statement that only one of the two formats has.
func lefOrDEF(r *textio.Reader) exchangeFormat {
	s := r.Preview()
	s.LongFields = true
	for inProperties := false; s.Next(); {
		switch {
		case s.Is(0, "PROPERTYDEFINITIONS") || s.Is(0, "END", "PROPERTYDEFINITIONS"):
			inProperties = !s.Is(0, "END")
		case inProperties: // These begin with the keywords of both.
		case s.Len() <= 3 && s.Is(0, "DESIGN") && bytes.HasSuffix(s.Text(), []byte(";")):
			return defFile
		case s.Len() == 2 && s.Is(0, "MACRO"):
			return lefFile
		default:
			if kind := exchangeFormatOfLine(s); kind != neither {
				return kind
			}
		}
	}
	return neither
}

func exchangeFormatOfLine(s *textio.Scanner) exchangeFormat {
	for i := range s.Len() {
		switch {
		case s.Is(i, "DISTANCE", "MICRONS") || s.Is(i, "DIEAREA"):
			return defFile
		case s.Is(i, "DATABASE", "MICRONS") || s.Is(i, "TYPE", "ROUTING"):
			return lefFile
		}
	}
	return neither
}

func openDesign(ctx context.Context, r *textio.Reader, kind exchangeFormat, o Options) (*circuit.Circuit, error) {
	design, err := readDesign(ctx, r, kind, o)
	if err != nil {
		return nil, err
	}
	return design.Circuit(ctx, o.forDesign())
}

func readDesign(ctx context.Context, r *textio.Reader, kind exchangeFormat, o Options) (*lefdef.Design, error) {
	if kind == lefFile {
		return nil, textio.Errorf(r.Name(), 0, "this is a LEF library, not a design: name the DEF file, and give this one with --lef")
	}
	o.noteUnused(circuit.DEF, lefOption, tileSizeOption, layerRangeOption, reduceOption, reserveOption)
	var lefs []lefdef.File
	for _, path := range o.LEF {
		lef, err := textio.Open(ctx, path)
		if err != nil {
			return nil, err
		}
		defer lef.Close()
		lefs = append(lefs, lefdef.File{Name: path, Text: lef})
	}
	return lefdef.Read(ctx, lefdef.File{Name: r.Name(), Text: r}, lefs, o.Note)
}

func (o *Options) forDesign() lefdef.Options {
	return lefdef.Options{
		TileWidth: o.TileSize, TileHeight: o.TileSize, KeepGCellGrid: o.KeepGCellGrid,
		MinLayer: o.MinLayer, MaxLayer: o.MaxLayer, Reduce: o.Reduce, Reserve: o.Reserve, ExactPins: o.ExactPins,
	}
}
