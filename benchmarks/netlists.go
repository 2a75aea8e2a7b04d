package benchmarks

import (
	"context"
	"errors"
	"fmt"

	"lambdaroute/benchmarks/internal/bookshelf"
	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/benchmarks/internal/place"
	"lambdaroute/benchmarks/internal/tiling"
	"lambdaroute/benchmarks/internal/yal"
	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

// Placement describes the result of [Place].
type Placement struct {
	// Aux is the path of the .aux file that was written, if any.
	Aux string
	// Cells counts the cells that were placed, and Fixed the pads and others.
	Cells, Fixed int
	// Nets counts the nets of two pins or more, and PowerNets those left out.
	Nets, PowerNets int
	// HPWL is the half-perimeter wirelength between cell centres, and PinHPWL
	// that between pins.
	HPWL, PinHPWL float64
}

// Place places the Bookshelf or YAL circuit at path anew, and writes it into an
// existing folder as a Bookshelf set, unless folder is "". Only fixed cells keep
// their positions.
func Place(ctx context.Context, path, folder string, o Options) (Placement, error) {
	r, err := textio.Open(ctx, path)
	if err != nil {
		return Placement{}, err
	}
	defer r.Close()
	if _, err := r.Head(); err != nil {
		return Placement{}, err
	}
	if !isNetlist(r) {
		return Placement{}, textio.Errorf(path, 0, "this is no netlist to place: name a Bookshelf .aux or .nets file, or a YAL file")
	}
	d, _, err := readNetlist(ctx, r, o, true)
	if err != nil {
		return Placement{}, err
	}
	result := Placement{PowerNets: d.PowerNets}
	result.Cells, _ = d.Unplaced()
	result.Fixed = len(d.Cells) - result.Cells
	if err := placeNetlist(ctx, d, o); err != nil {
		return Placement{}, err
	}
	for _, net := range d.Nets {
		if len(net.Pins) > 1 {
			result.Nets++
		}
	}
	result.HPWL, result.PinHPWL = d.HalfPerimeter()
	if folder != "" {
		result.Aux, err = bookshelf.Write(ctx, folder, d)
	}
	return result, err
}

func isNetlist(r *textio.Reader) bool { return bookshelf.Detect(r) || yal.Detect(r) }

func openNetlist(ctx context.Context, r *textio.Reader, o Options) (*circuit.Circuit, error) {
	if o.TileSize != 0 && o.Columns != 0 {
		return nil, errors.New("both a grid and a tile size are set: use --grid or --tile-size")
	}
	d, format, err := readNetlist(ctx, r, o, false, gridOption, tileSizeOption, capacityOption)
	if err != nil {
		return nil, err
	}
	if movable, fixed := d.Unplaced(); movable+fixed > 0 {
		if err := placeNetlist(ctx, d, o); err != nil {
			return nil, err
		}
		o.notef("placed the %d cells and %d pads that had no position", movable, fixed)
	}
	length, _ := d.HalfPerimeter()
	o.notef("the half-perimeter wirelength between cell centres is %.0f", length)
	c, err := tile(ctx, d, o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", r.Name(), err)
	}
	c.Format = format
	return c, nil
}

// tile puts a design on the grid that its files state, unless the options set another.
func tile(ctx context.Context, d *netlist.Design, o Options) (*circuit.Circuit, error) {
	grid := tiling.Options{Columns: o.Columns, Rows: o.Rows, TileSize: o.TileSize, HorizontalTracks: o.HorizontalTracks, VerticalTracks: o.VerticalTracks}
	if d.Routing != nil && grid == (tiling.Options{}) {
		return tiling.Stated(ctx, d)
	}
	if d.Routing != nil {
		o.warnf("the grid, layers and blockages of %s are left aside, since a grid, tile size or capacity is set", d.Routing.File)
	}
	return tiling.Circuit(ctx, d, grid, o.note)
}

// readNetlist reads either format. The caller has a use for the given options.
func readNetlist(ctx context.Context, r *textio.Reader, o Options, unplace bool, used ...option) (*netlist.Design, circuit.Format, error) {
	reading := netlist.ReadOptions{Unplace: unplace, Note: o.note, Warn: o.warn}
	if yal.Detect(r) {
		o.noteUnused(circuit.YAL, append(used, libraryOption)...)
		d, err := yal.Read(ctx, r, o.Library, reading)
		return d, circuit.YAL, err
	}
	o.noteUnused(circuit.Bookshelf, append(used, placementOption)...)
	d, err := bookshelf.Read(ctx, r, o.Placement, reading)
	return d, circuit.Bookshelf, err
}

func placeNetlist(ctx context.Context, d *netlist.Design, o Options) error {
	if err := place.Place(ctx, d, o.note); err != nil {
		return fmt.Errorf("%s: %w", d.Files[0], err)
	}
	return nil
}
