// Package bookshelf reads and writes the GSRC Bookshelf placement formats: a
// set of .aux, .nodes or .blocks, .nets, .pl and .scl files, and the .route and
// .shapes files of the ISPD 2011 and DAC 2012 contests.
package bookshelf

import (
	"bytes"
	"context"
	"path/filepath"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/internal/textio"
)

// reader holds what the files of one set have said so far.
type reader struct {
	netlist.ReadOptions
	design *netlist.Design
	// index finds a cell by its name.
	index map[string]int
	// cells is parallel to design.Cells.
	cells []cellState
	// cellFile is the path of the .nodes or .blocks file.
	cellFile string
}

type cellState struct {
	// definedOn and placedOn are line numbers; placedOn is 0 until it is placed.
	definedOn, placedOn int
	orientation         netlist.Orientation
}

// Detect reports whether r holds any file of a Bookshelf set. It uses up nothing.
func Detect(r *textio.Reader) bool { return kindOf(r) != unknownFile }

// Read reads the set to which r, its .aux or .nets file, belongs. A placement
// other than "" is the path of a .pl file to use in place of the set's own.
func Read(ctx context.Context, r *textio.Reader, placement string, o netlist.ReadOptions) (*netlist.Design, error) {
	files, err := findSet(ctx, r, placement, o)
	if err != nil {
		return nil, err
	}
	if files[routeFile] == "" {
		files[shapeFile] = "" // Without a .route file, no cell blocks wires.
	}
	name, _ := netlist.SplitName(filepath.Base(r.Name()))
	b := &reader{ReadOptions: o, design: &netlist.Design{Name: name, Files: []string{r.Name()}}, index: map[string]int{}}
	// Pin offsets depend on the sizes and orientations that the placement gives.
	for _, step := range []struct {
		kind fileKind
		read func(*lines) error
	}{
		{cellFile, b.readCells}, {rowFile, b.readRows}, {placementFile, b.readPlacement}, {netFile, b.readNets},
		{weightFile, b.readWeights}, {routeFile, b.readRoute}, {shapeFile, b.readShapes},
	} {
		switch path := files[step.kind]; path {
		case "":
		case r.Name():
			err = step.read(newLines(r))
		default:
			b.design.Files = append(b.design.Files, path)
			err = readFile(ctx, path, step.kind, step.read)
		}
		if err != nil {
			return nil, err
		}
	}
	b.sendLooseTerminalsToTheEdge()
	return b.design, nil
}

func readFile(ctx context.Context, path string, kind fileKind, read func(*lines) error) error {
	r, err := textio.Open(ctx, path)
	if err != nil {
		return err
	}
	defer r.Close()
	if head, err := r.Head(); err == nil && len(bytes.TrimSpace(head)) == 0 && kind != weightFile {
		return textio.Errorf(path, 0, "the file is empty")
	}
	return read(newLines(r))
}

func (b *reader) sendLooseTerminalsToTheEdge() {
	_, loose := b.design.Unplaced()
	sent := 0
	for i := range b.design.Cells {
		if c := &b.design.Cells[i]; !c.Placed && c.Role != netlist.Movable {
			c.Side = netlist.ShareSide(sent, loose)
			sent++
		}
	}
}
