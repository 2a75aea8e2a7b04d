package bookshelf

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/internal/atomicfile"
	"lambdaroute/internal/textio"
)

// part is one file of a set.
type part struct {
	extension string
	write     func(*bufio.Writer, *netlist.Design)
}

// Write puts a placed design into a folder and returns the path of its .aux
// file. Turns and flips are worked into the sizes and offsets, so every
// orientation is N. It refuses to replace a file that d was read from.
func Write(ctx context.Context, folder string, d *netlist.Design) (aux string, err error) {
	// An .aux file cannot list a name with a blank.
	stem := escape(strings.Join(strings.Fields(d.Name), "_"))
	format, parts := "BlockPlacement", []part{{".nodes", writeNodes}, {".nets", writeNets}, {".pl", writePlacement}}
	if len(d.Rows) > 0 {
		format, parts = "RowBasedPlacement", append(parts, part{".scl", writeRows})
	}
	copies, err := routingParts(ctx, d.Routing)
	if err != nil {
		return "", err
	}
	parts = append(parts, copies...)
	list := format + " :"
	for _, p := range parts {
		list += " " + stem + p.extension
	}
	parts = append(parts, part{".aux", func(w *bufio.Writer, _ *netlist.Design) { fmt.Fprintln(w, list) }})
	stem = filepath.Join(folder, stem)
	for _, p := range parts {
		if isAmong(stem+p.extension, d.Files) {
			return "", fmt.Errorf("%s is one of the input files: write to another folder", stem+p.extension)
		}
	}
	for _, p := range parts {
		err := atomicfile.Write(stem+p.extension, func(file io.Writer) error {
			w := bufio.NewWriter(file) // It keeps the first error for Flush.
			p.write(w, d)
			return w.Flush()
		})
		if err != nil {
			return "", err
		}
	}
	return stem + ".aux", nil
}

// routingParts copies the .shapes and .route files, which speak of fixed cells
// and so hold for any placement.
func routingParts(ctx context.Context, r *netlist.Routing) (parts []part, err error) {
	if r == nil {
		return nil, nil
	}
	for _, file := range [...]struct{ extension, path string }{{".shapes", r.ShapesFile}, {".route", r.File}} {
		if file.path == "" {
			continue
		}
		text, err := textio.ReadFile(ctx, file.path)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part{file.extension, func(w *bufio.Writer, _ *netlist.Design) { _, _ = w.Write(text) }})
	}
	return parts, nil
}

func isAmong(path string, others []string) bool {
	file, err := os.Stat(path)
	if err != nil {
		return false
	}
	for _, other := range others {
		if info, err := os.Stat(other); err == nil && os.SameFile(file, info) {
			return true
		}
	}
	return false
}

// escape keeps a name from starting a comment.
func escape(name string) string {
	if strings.HasPrefix(name, "#") {
		return "_" + name
	}
	return name
}

// exact writes a number that reads back as the same, with no exponent and no −0.
func exact(x float64) string { return strconv.FormatFloat(x+0, 'f', -1, 64) }

func writeNodes(w *bufio.Writer, d *netlist.Design) {
	terminals := 0
	for i := range d.Cells {
		if d.Cells[i].Role != netlist.Movable {
			terminals++
		}
	}
	fmt.Fprintf(w, "UCLA nodes 1.0\n\nNumNodes : %d\nNumTerminals : %d\n\n", len(d.Cells), terminals)
	flags := [...]string{netlist.Fixed: " terminal", netlist.Overlay: " terminal_NI"}
	for _, c := range d.Cells {
		fmt.Fprintf(w, "%s %s %s%s\n", escape(c.Name), exact(c.Size.X), exact(c.Size.Y), flags[c.Role])
	}
}

func writeNets(w *bufio.Writer, d *netlist.Design) {
	pins := 0
	for _, net := range d.Nets {
		pins += len(net.Pins)
	}
	fmt.Fprintf(w, "UCLA nets 1.0\n\nNumNets : %d\nNumPins : %d\n\n", len(d.Nets), pins)
	for _, net := range d.Nets {
		fmt.Fprintf(w, "NetDegree : %d %s\n", len(net.Pins), escape(net.Name))
		for _, pin := range net.Pins {
			fmt.Fprintf(w, "  %s B : %s %s\n", escape(d.Cells[pin.Cell].Name), exact(pin.Offset.X), exact(pin.Offset.Y))
		}
	}
}

func writePlacement(w *bufio.Writer, d *netlist.Design) {
	fmt.Fprint(w, "UCLA pl 1.0\n\n")
	flags := [...]string{netlist.Fixed: " /FIXED", netlist.Overlay: " /FIXED_NI"}
	for _, c := range d.Cells {
		fmt.Fprintf(w, "%s %s %s : N%s\n", escape(c.Name), exact(c.Corner.X), exact(c.Corner.Y), flags[c.Role])
	}
}

func writeRows(w *bufio.Writer, d *netlist.Design) {
	const row = `CoreRow Horizontal
  Coordinate : %s
  Height : %s
  Sitewidth : %[3]s
  Sitespacing : %[3]s
  Siteorient : N
  Sitesymmetry : Y
  SubrowOrigin : %s NumSites : %d
End
`
	fmt.Fprintf(w, "UCLA scl 1.0\n\nNumRows : %d\n\n", len(d.Rows))
	for _, r := range d.Rows {
		fmt.Fprintf(w, row, exact(r.Corner.Y), exact(r.Height), exact(r.Spacing), exact(r.Corner.X), r.Sites)
	}
}
