package benchmarks

import (
	"fmt"
	"math"
	"slices"

	"lambdaroute/circuit"
)

// Options supplies what a file leaves open. The zero value chooses for itself.
// An option that the file's format has no use for is reported through Warn.
type Options struct {
	// LEF names the technology and cell files of a DEF design.
	LEF []string
	// Placement names a .pl file, in place of a Bookshelf circuit's own.
	Placement string
	// Library names the cell library of a YAL circuit.
	Library string

	// Columns and Rows, or else TileSize, set the grid where a file has none.
	Columns, Rows int
	TileSize      float64
	// KeepGCellGrid lets a design's GCELLGRID override TileSize, as routes files
	// without a model assume.
	KeepGCellGrid bool
	// HorizontalTracks and VerticalTracks set the capacity of a tile side.
	HorizontalTracks, VerticalTracks int

	// MinLayer and MaxLayer bound the layers that take wires, by name or number.
	MinLayer, MaxLayer string
	// Reduce takes a share of the capacity away from layers, by name or number.
	Reduce map[string]float64
	// Reserve keeps a share of the tracks of layers for the detailed router. Nil
	// is the default reserve, or none beside Reduce; an empty map is none.
	Reserve map[string]float64
	// ExactPins reads a DEF design for routing on [circuit.Exact] pins: with their shapes, and by default
	// with no reserve. Other formats need nothing for that.
	ExactPins bool
	// Net names the .net file of an ISPD 2024 circuit, in place of the one beside it.
	Net string

	// Note is told what was chosen or assumed, in words for the user. It may be nil.
	Note func(string)
	// Warn is told what bears on the result and is left aside, as are the
	// circuit's Warnings. Where it is nil, Note is told.
	Warn func(string)
}

// option is one of the things that Options can set.
type option uint8

const (
	lefOption option = iota
	placementOption
	libraryOption
	gridOption
	tileSizeOption
	capacityOption
	layerRangeOption
	reduceOption
	reserveOption
	netOption
)

// noteUnused reports each option that is set but not among the used ones.
func (o *Options) noteUnused(format circuit.Format, used ...option) {
	options := [...]struct {
		name string
		set  bool
	}{
		lefOption:        {"LEF", len(o.LEF) > 0},
		placementOption:  {"placement", o.Placement != ""},
		libraryOption:    {"library", o.Library != ""},
		gridOption:       {"grid", o.Columns != 0 || o.Rows != 0},
		tileSizeOption:   {"tile size", o.TileSize != 0},
		capacityOption:   {"capacity", o.HorizontalTracks != 0 || o.VerticalTracks != 0},
		layerRangeOption: {"layer range", o.MinLayer != "" || o.MaxLayer != ""},
		reduceOption:     {"capacity reduction", len(o.Reduce) > 0},
		reserveOption:    {"reserve", len(o.Reserve) > 0},
		netOption:        {"net file", o.Net != ""},
	}
	for i, given := range options {
		if given.set && !slices.Contains(used, option(i)) {
			o.warnf("the %s setting does not apply to %v files and is not used", given.name, format)
		}
	}
}

func (o *Options) notef(format string, args ...any) {
	if o.Note != nil {
		o.Note(fmt.Sprintf(format, args...))
	}
}

func (o *Options) note(text string) { o.notef("%s", text) }

func (o *Options) warnf(format string, args ...any) { o.warn(fmt.Sprintf(format, args...)) }

func (o *Options) warn(text string) {
	if o.Warn == nil {
		o.note(text)
		return
	}
	o.Warn(text)
}

// validate finds the values that no format can use.
func (o *Options) validate() error {
	fewest, most := min(o.Columns, o.Rows), max(o.Columns, o.Rows)
	switch {
	case (fewest != 0 || most != 0) && (fewest < 1 || most > circuit.MaxGridSide || fewest*most > circuit.MaxGridTiles):
		return fmt.Errorf("the grid is %d × %d: use 1 to %d tiles a side and at most %d in all", o.Columns, o.Rows, circuit.MaxGridSide, circuit.MaxGridTiles)
	case !(o.TileSize >= 0) || math.IsInf(o.TileSize, 1):
		return fmt.Errorf("the tile size is %v: use a finite number above 0", o.TileSize)
	case min(o.HorizontalTracks, o.VerticalTracks) < 0 || max(o.HorizontalTracks, o.VerticalTracks) > circuit.MaxCapacity:
		return fmt.Errorf("the capacity is %d,%d: use 1 to %d tracks", o.HorizontalTracks, o.VerticalTracks, circuit.MaxCapacity)
	}
	return nil
}
