package bookshelf

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/geometry"
	"lambdaroute/internal/testenv"
	"lambdaroute/internal/textio"
	"lambdaroute/internal/textio/texttest"
)

// set maps file names to their contents.
type set map[string]string

var sample = set{
	"c.aux": "RowBasedPlacement : c.nodes c.nets c.pl c.scl\n",
	"c.nodes": `UCLA nodes 1.0
NumNodes : 4
NumTerminals : 2
a 4 2
é 6 2
pad 1 1 terminal
top 2 2 terminal_NI
`,
	"c.nets": `UCLA nets 1.0
NumNets : 2
NumPins : 5
NetDegree : 3
  a I : 1 0.5
  é O : %50 %-25
  pad B
NetDegree : 2 NET1
  a B
  top B : 0 -1
`,
	"c.pl": `UCLA pl 1.0
a -10 0 : N
é 4 0 : FS
pad 20 9 : N /FIXED
top 0 5 : N /FIXED_NI
`,
	"c.scl": `UCLA scl 1.0
NumRows : 1
CoreRow Horizontal
 Coordinate : 0
 Height : 2
 Sitewidth : 1
 Sitespacing : 2
 Siteorient : N
 Sitesymmetry : Y
 SubrowOrigin : -10 NumSites : 4
 SubrowOrigin : 2 NumSites : 5
End
`,
}

// with returns s with one piece of one file replaced.
func (s set) with(name, from, to string) set {
	changed := maps.Clone(s)
	changed[name] = strings.Replace(s[name], from, to, 1)
	return changed
}

func (s set) without(name string) set {
	changed := maps.Clone(s)
	delete(changed, name)
	return changed
}

func (s set) save(tb testing.TB) (folder string) {
	folder = tb.TempDir()
	for name, text := range s {
		require.NoError(tb, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	return folder
}

func open(path, placement string, unplace bool) (d *netlist.Design, notes string, err error) {
	r, err := textio.Open(context.Background(), path)
	if err != nil {
		return nil, "", err
	}
	defer r.Close()
	note := func(text string) { notes += text + "\n" }
	d, err = Read(context.Background(), r, placement, netlist.ReadOptions{Unplace: unplace, Note: note, Warn: note})
	return d, notes, err
}

func (s set) read(t *testing.T, name string) (*netlist.Design, string) {
	d, notes, err := open(filepath.Join(s.save(t), name), "", false)
	require.NoError(t, err)
	d.Files = nil
	return d, notes
}

func xy(x, y float64) geometry.Point { return geometry.Point{X: x, Y: y} }

func TestSample(t *testing.T) {
	want := &netlist.Design{
		Name: "c",
		Cells: []netlist.Cell{
			{Name: "a", Corner: xy(-10, 0), Size: xy(4, 2), Placed: true},
			{Name: "é", Corner: xy(4, 0), Size: xy(6, 2), Placed: true},
			{Name: "pad", Corner: xy(20, 9), Size: xy(1, 1), Placed: true, Role: netlist.Fixed},
			{Name: "top", Corner: xy(0, 5), Size: xy(2, 2), Placed: true, Role: netlist.Overlay},
		},
		Nets: []netlist.Net{
			{Name: "NET1a", Pins: []netlist.Pin{{Cell: 0, Offset: xy(1, 0.5)}, {Cell: 1, Offset: xy(3, 0.5)}, {Cell: 2}}},
			{Name: "NET1", Pins: []netlist.Pin{{Cell: 0}, {Cell: 3, Offset: xy(0, -1)}}},
		},
		Rows:      []netlist.Row{{Corner: xy(-10, 0), Height: 2, Spacing: 2, Sites: 4}, {Corner: xy(2, 0), Height: 2, Spacing: 2, Sites: 5}},
		RowHeight: 2,
	}
	for _, name := range []string{"c.aux", "c.nets"} {
		d, notes := sample.read(t, name)
		require.Equal(t, want, d)
		require.Empty(t, notes)
	}
}

func TestEverySavedFormOfEveryFile(t *testing.T) {
	keywords := strings.Fields("RowBasedPlacement UCLA NumNodes NumTerminals terminal terminal_NI NumNets NumPins NetDegree FS FIXED FIXED_NI NumRows CoreRow Horizontal Coordinate Height Sitespacing SubrowOrigin NumSites End")
	want, _ := sample.read(t, "c.aux")
	for _, form := range texttest.Forms(texttest.Syntax{Comment: "#", Title: true, Keywords: keywords}) {
		t.Run(form.Name, func(t *testing.T) {
			saved := set{}
			for name, text := range sample {
				saved[name] = string(form.Save(text))
			}
			got, _ := saved.read(t, "c.aux")
			require.Equal(t, want, got)
		})
	}
}

func TestOtherSpellings(t *testing.T) {
	want, _ := sample.read(t, "c.aux")
	rename := func(s set, from, to string) set {
		s = s.without(from)
		s[to] = sample[from]
		return s
	}
	for name, c := range map[string]struct {
		set
		open string
	}{
		"tight colons":        {sample.with("c.nets", "NetDegree : 3", "NetDegree:3").with("c.pl", "0 : FS", "0:FS"), "c.aux"},
		"no header":           {sample.with("c.pl", "UCLA pl 1.0", "").with("c.nets", "UCLA nets 1.0", ""), "c.nets"},
		"no direction":        {sample.with("c.nets", "a I :", "a :"), "c.aux"},
		"symmetry":            {sample.with("c.nodes", "a 4 2", "a 4 2 : X Y"), "c.aux"},
		"packed sibling":      {rename(sample, "c.nodes", "c.nodes.gz"), "c.aux"},
		"any extension":       {rename(sample, "c.nets", "c.txt"), "c.txt"},
		"listed by content":   {rename(sample.with("c.aux", "c.pl", "c.out"), "c.pl", "c.out"), "c.aux"},
		"found through .aux":  {rename(sample.with("c.aux", "c.pl", "best.pl"), "c.pl", "best.pl"), "c.nets"},
		"weights are missing": {sample.with("c.aux", "c.pl", "c.pl c.wts"), "c.aux"},
	} {
		t.Run(name, func(t *testing.T) {
			got, _ := c.read(t, c.open)
			require.Equal(t, want, got)
		})
	}
}

func TestOrientationsAreThoseOfDEF(t *testing.T) {
	// Cell a is 4 × 2 with a pin at (3, 1.5) from its lower left corner.
	for name, want := range map[string]geometry.Point{
		"N": xy(3, 1.5), "S": xy(1, 0.5), "W": xy(0.5, 3), "E": xy(1.5, 1),
		"FN": xy(1, 1.5), "FS": xy(3, 0.5), "FW": xy(1.5, 3), "FE": xy(0.5, 1),
	} {
		for _, offset := range []string{"1 0.5", "%25 %25", "1 %25"} {
			d, _ := sample.with("c.pl", "a -10 0 : N", "a 0 0 : "+name).with("c.nets", "1 0.5", offset).read(t, "c.aux")
			require.Equal(t, want, d.At(d.Nets[0].Pins[0]), "%s, %s", name, offset)
		}
	}
}

var blocks = set{
	"b.blocks": `UCSC blocks 1.0
NumSoftRectangularBlocks : 1
NumHardRectilinearBlocks : 1
NumTerminals : 1
ell hardrectilinear 6 (0, 0) (0, 8) (2, 8)
  (2, 2), (4,2) (4, 0)
soft softrectangular 32 2 3
p terminal
`,
	"b.nets": "UCLA nets 1.0\nNumPins : 2\nNetDegree : 2\nell B : %50 %25\np B\n",
	"b.pl":   "UMICH blocks 1.0\nell 0 0 DIMS = (4, 8) : E\nsoft 9 0\np 20 20\n",
}

func TestBlocksAndTheirPlacedSize(t *testing.T) {
	d, _ := blocks.read(t, "b.nets")
	require.Equal(t, xy(4, 8), d.Cells[0].Size)
	require.Equal(t, xy(8, 4), d.Cells[1].Size)
	require.Equal(t, xy(3, 0), d.At(d.Nets[0].Pins[0]))
	require.Zero(t, d.RowHeight)
}

func TestUnplacedCircuits(t *testing.T) {
	for name, c := range map[string]struct {
		placement      string
		movable, fixed int
	}{
		"cells at the origin":      {"ell 0 0\nsoft 0 0\np 20 20\n", 2, 0},
		"only the pads are listed": {"p 20 20\n", 2, 0},
		"nothing is listed":        {"UCLA pl 1.0\n", 2, 1},
	} {
		d, _ := blocks.with("b.pl", blocks["b.pl"], c.placement).read(t, "b.nets")
		movable, fixed := d.Unplaced()
		require.Equal(t, [2]int{c.movable, c.fixed}, [2]int{movable, fixed}, name)
	}
	d, notes := sample.with("c.pl", sample["c.pl"], "a 0 0\né 0 0\npad 0 0\ntop 0 0\n").read(t, "c.aux")
	_, fixed := d.Unplaced()
	require.Equal(t, 2, fixed)
	require.Contains(t, notes, "every movable cell at (0, 0)")
}

func TestUnplaceKeepsOnlyFixedCells(t *testing.T) {
	folder := sample.with("c.pl", "a -10 0 : N", "a -10 0 : N /FIXED").with("c.pl", "FS", "E").save(t)
	d, _, err := open(filepath.Join(folder, "c.aux"), "", true)
	require.NoError(t, err)
	require.Equal(t, netlist.Cell{Name: "a", Corner: xy(-10, 0), Size: xy(4, 2), Placed: true, Role: netlist.Fixed}, d.Cells[0])
	require.Equal(t, netlist.Cell{Name: "é", Size: xy(6, 2)}, d.Cells[1])
}

func TestFaultsAreNamed(t *testing.T) {
	for want, files := range map[string]set{
		`c.nets:5: cell "b" is not in `:                            sample.with("c.nets", "a I", "b I"),
		`c.pl: cell "é" (`:                                         sample.with("c.pl", "é 4 0 : FS\n", ""),
		`c.pl: cell "pad" (`:                                       sample.with("c.pl", "pad 20 9 : N /FIXED\n", ""),
		`c.nodes is missing`:                                       sample.without("c.nodes"),
		`c.pl is missing`:                                          sample.without("c.pl"),
		`c.pl: the file is empty`:                                  sample.with("c.pl", sample["c.pl"], ""),
		`c.scl is missing`:                                         sample.without("c.scl"),
		`c.nets:8: net "NET1" is also on line 4`:                   sample.with("c.nets", ": 3", ": 3 NET1"),
		`c.nodes:5: cell "a" is also on line 4`:                    sample.with("c.nodes", "é", "a"),
		`c.pl:3: cell "a" is also placed on line 2`:                sample.with("c.pl", "é", "a"),
		`c.nets:8: the net on line 4 declares 4 pins but has 3`:    sample.with("c.nets", ": 3", ": 4"),
		`c.nets:7: found "pad B" where a net should start`:         sample.with("c.nets", ": 3", ": 2"),
		`declares 3 nets but has 2`:                                sample.with("c.nets", "NumNets : 2", "NumNets : 3"),
		`declares 6 pins but has 5`:                                sample.with("c.nets", "NumNets : 2\nNumPins : 5", "NumPins : 6"),
		`declares 1000000000 cells but has 4`:                      sample.with("c.nodes", ": 4", ": 1000000000"),
		`c.nets:2: the file declares 1000000000 nets: the limit`:   sample.with("c.nets", ": 2", ": 1000000000"),
		`c.nets:4: NetDegree is "1000000000"`:                      sample.with("c.nets", ": 3", ": 1000000000"),
		`c.nets:5: the y offset is "0,5"`:                          sample.with("c.nets", "0.5", "0,5"),
		`c.nets:5: the y offset is missing`:                        sample.with("c.nets", "1 0.5", "1"),
		`c.nodes:4: the width is "-4"`:                             sample.with("c.nodes", "a 4", "a -4"),
		`c.nodes:4: the width is "NaN"`:                            sample.with("c.nodes", "a 4", "a NaN"),
		`c.pl:2: x is "1e300"`:                                     sample.with("c.pl", "-10", "1e300"),
		`c.pl:3: cell "é" has the orientation or flag "SF"`:        sample.with("c.pl", "FS", "SF"),
		`c.pl: "x" and 1 more cells are not in`:                    sample.with("c.pl", sample["c.pl"], "x 1 1\ny 2 2\n"),
		`c.scl:11: the row on line 3 is incomplete`:                sample.with("c.scl", " Height : 2\n", ""),
		`c.scl:3: found "CoreRow Vertical" where a row should`:     sample.with("c.scl", "Horizontal", "Vertical"),
		`c.aux:1: the list lacks a .nodes or .blocks file, or a .`: sample.with("c.aux", "c.nodes", ""),
	} {
		_, _, err := open(filepath.Join(files.save(t), "c.aux"), "", false)
		require.ErrorContains(t, err, want)
	}
	for _, name := range []string{"b.blocks", "b.pl"} {
		_, _, err := open(filepath.Join(blocks.without(name).save(t), "b.nets"), "", false)
		require.ErrorContains(t, err, name)
	}
	_, _, err := open(filepath.Join(sample.save(t), "c.pl"), "", false)
	require.ErrorContains(t, err, "name its .aux or .nets file")
}

func TestWrittenSetReadsBack(t *testing.T) {
	want, _ := sample.with("c.pl", "-10 0 : N", "-10.1 0.3 : FE").read(t, "c.aux")
	aux, err := Write(t.Context(), t.TempDir(), want)
	require.NoError(t, err)
	got, notes, err := open(aux, "", false)
	require.NoError(t, err)
	require.Empty(t, notes)
	require.Equal(t, want.Cells, got.Cells)
	require.Equal(t, want.Nets, got.Nets)
	require.Equal(t, want.Rows, got.Rows)

	_, err = Write(t.Context(), filepath.Dir(aux), got)
	require.ErrorContains(t, err, "c.nodes is one of the input files")
}

func TestPublishedWirelengths(t *testing.T) {
	for _, c := range []struct {
		aux, placement string
		nets           int
		length         float64
	}{
		{"ibm01/ibm01-cu85.aux", "ibm01/ibm01-cu85_Dragon.pl", 11_507, 51_641_058},
		{"primary1/primary1.nf.WS02.aux", "primary1/primary1.nf.WS02.pl", 904, 1_103_087},
	} {
		d, _, err := open(testenv.Shared(t, "circuits/bookshelf/"+c.aux), testenv.Shared(t, "circuits/bookshelf/"+c.placement), false)
		require.NoError(t, err)
		length, _ := d.HalfPerimeter()
		require.Equal(t, c.length, length)
		require.Len(t, d.Nets, c.nets)
	}
}

func FuzzReadFiles(f *testing.F) {
	f.Add(sample["c.nodes"], sample["c.scl"], sample["c.pl"], sample["c.nets"])
	f.Add(blocks["b.blocks"], "", blocks["b.pl"], blocks["b.nets"])
	f.Fuzz(func(t *testing.T, cells, rows, placement, nets string) {
		b := &reader{ReadOptions: netlist.ReadOptions{Note: func(string) {}, Warn: func(string) {}}, design: &netlist.Design{}, index: map[string]int{}}
		texts := []string{cells, rows, placement, nets}
		for i, read := range []func(*lines) error{b.readCells, b.readRows, b.readPlacement, b.readNets} {
			if err := read(newLines(textio.NewReader(t.Context(), "fuzzed", strings.NewReader(texts[i])))); err != nil {
				require.ErrorContains(t, err, "fuzzed")
				return
			}
		}
		require.GreaterOrEqual(t, b.design.Extent().Width(), 0.0)
	})
}
