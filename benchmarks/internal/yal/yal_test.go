package yal

import (
	"context"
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

const library = `/* Two gates; and
   a pad. */
MODULE inv; TYPE STANDARD; WIDTH 20; HEIGHT 10;
 IOLIST;
  a I BOTTOM 5 1 METAL2;
  a I TOP 5 1 METAL2;
  f F TOP 10 1 METAL2;
  q O RIGHT 8 1 METAL2;
 ENDIOLIST;
ENDMODULE;
MODULE ram;
 TYPE GENERAL;
 DIMENSIONS 50 -10 50 30 10 30 10 -10;
 IOLIST;
  v PWR 10 0 1 METAL1 CURRENT 0.1 VOLTAGE 2;
  d B 50 20 1 METAL2;
 ENDIOLIST;
ENDMODULE;
MODULE io; TYPE PAD; WIDTH 60; HEIGHT 30;
 IOLIST; out PI RIGHT 15 0 METAL2; in O LEFT 20 1 METAL1; ENDIOLIST;
ENDMODULE;
`

const chip = `MODULE chip;
 TYPE PARENT;
 DIMENSIONS 0 0 200 0 200 100 0 100;
 IOLIST;
  x PI TOP 40;
  u1 O 200 50;
  supply PWR LEFT;
 ENDIOLIST;
 NETWORK;
  u1 inv é u1;
  u2 ram supply
     u1;
  u3 io x é;
  u4 inv u1;
 ENDNETWORK;
ENDMODULE;
`

func xy(x, y float64) geometry.Point { return geometry.Point{X: x, Y: y} }

func open(path, library string) (d *netlist.Design, notes string, err error) {
	r, err := textio.Open(context.Background(), path)
	if err != nil {
		return nil, "", err
	}
	defer r.Close()
	note := func(text string) { notes += text }
	if d, err = Read(context.Background(), r, library, netlist.ReadOptions{Note: note, Warn: note}); err == nil {
		d.Files = nil
	}
	return d, notes, err
}

// edited returns the whole sample in one file, with pairs of pieces replaced.
func edited(t *testing.T, pairs ...string) (*netlist.Design, error) {
	d, _, err := open(texttest.File(t, "c.yal", []byte(strings.NewReplacer(pairs...).Replace(chip+library))), "")
	return d, err
}

func TestSample(t *testing.T) {
	d, err := edited(t)
	require.NoError(t, err)
	require.Equal(t, &netlist.Design{
		Name: "c", PowerNets: 1, RowHeight: 10, Die: geometry.Rect{Max: xy(200, 100)},
		Cells: []netlist.Cell{
			{Name: "u1", Size: xy(20, 10)},
			{Name: "u2", Size: xy(40, 40)},
			{Name: "u3", Size: xy(30, 60), Corner: xy(40, 0), Role: netlist.Fixed, Side: netlist.Top, Pinned: true},
			{Name: "u4", Size: xy(20, 10)},
			{Name: "u1@4", Corner: xy(200, 50), Role: netlist.Fixed, Placed: true},
		},
		Nets: []netlist.Net{
			{Name: "é", Pins: []netlist.Pin{{Cell: 0, Offset: xy(-5, -5)}, {Cell: 2, Offset: xy(5, -30)}}},
			{Name: "u1", Pins: []netlist.Pin{{Cell: 0, Offset: xy(10, 3)}, {Cell: 1, Offset: xy(20, 10)}, {Cell: 3, Offset: xy(-5, -5)}, {Cell: 4}}},
			{Name: "x", Pins: []netlist.Pin{{Cell: 2, Offset: xy(0, 30)}}},
		},
	}, d)
}

func TestEverySavedForm(t *testing.T) {
	keywords := strings.Fields("MODULE ENDMODULE TYPE PARENT STANDARD PAD WIDTH DIMENSIONS IOLIST ENDIOLIST NETWORK ENDNETWORK PWR PI TOP CURRENT")
	texttest.Run(t, "c.txt", chip+library, texttest.Syntax{Title: true, Keywords: keywords}, func(path string) (*netlist.Design, error) {
		r, err := textio.Open(t.Context(), path)
		require.NoError(t, err)
		defer r.Close()
		require.True(t, Detect(r))
		d, _, err := open(path, "")
		return d, err
	})
}

func TestOtherSpellings(t *testing.T) {
	want, _ := edited(t)
	for _, pair := range [][]string{
		{"\n", " "},
		{";", " ;;\n"},
		{" NETWORK;", " NETWORK"},
		{"u4 inv", "u4/* ; */inv"},
		{"v PWR", "v GND"},
		{"MODULE chip", "Module list 2; second draft\nMODULE chip"},
		{"ENDNETWORK;", "ENDNETWORK; CRITICALNETS; u1 40; ENDCRITICALNETS;"},
	} {
		got, err := edited(t, pair...)
		require.NoError(t, err, pair)
		require.Equal(t, want, got, pair)
	}
}

func TestPadsWithoutASideAreSharedOut(t *testing.T) {
	d, err := edited(t, "x PI TOP 40", "x PI", "u1 O 200 50", "u1 O")
	require.NoError(t, err)
	require.Equal(t, netlist.Cell{Name: "u3", Size: xy(30, 60), Role: netlist.Fixed, Side: netlist.Bottom}, d.Cells[2])
	require.Equal(t, netlist.Cell{Name: "u1@4", Role: netlist.Fixed, Side: netlist.Top}, d.Cells[4])
}

func TestPlacementFlipsBeforeItTurns(t *testing.T) {
	// The pin is at (5, 0) in its module, whose origin goes to (100, 50).
	for orientation, want := range map[string]geometry.Point{
		"": xy(105, 50), "ROT90": xy(100, 55), "RFLNONE ROT180": xy(95, 50), "ROT270": xy(100, 45),
		"RFLY": xy(95, 50), "RFLY ROT90": xy(100, 45), "RFLY ROT180": xy(105, 50), "RFLY ROT270": xy(100, 55),
	} {
		d, err := edited(t, "ENDNETWORK;", "ENDNETWORK; PLACEMENT; u1 100 50 "+orientation+"; u2 0 20; u4 150 0; ENDPLACEMENT;")
		require.NoError(t, err)
		require.Equal(t, want, d.At(d.Nets[0].Pins[0]), orientation)
		require.Equal(t, xy(10, 10), d.Cells[1].Corner)
	}
}

func TestFindingTheLibrary(t *testing.T) {
	want, _ := edited(t)
	path := texttest.File(t, "c.yal", []byte(chip))
	add := func(name, text string) string {
		name = filepath.Join(filepath.Dir(path), name)
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
		return name
	}
	add("another-circuit.yal", chip+library)
	add("picture.png", "\x89PNG\x00")
	_, _, err := open(path, "")
	require.ErrorContains(t, err, "c.yal:10: unknown cell types inv, ram, io: ")

	partial := add("partial.yal", strings.ReplaceAll(library, "ram", "rom"))
	_, _, err = open(path, partial)
	require.ErrorContains(t, err, "c.yal:11: unknown cell types ram: ")

	cells := add("cells.lib", library)
	add("copy.yal", library)
	got, notes, err := open(path, "")
	require.NoError(t, err)
	require.Equal(t, want, got)
	require.Contains(t, notes, "using the cell library "+cells)
	require.Contains(t, notes, "has 2 pins with equivalent terminals")

	add("wider.yal", strings.ReplaceAll(library, "WIDTH 20", "WIDTH 30"))
	_, _, err = open(path, "")
	require.ErrorContains(t, err, "wider.yal define its cells differently")
	got, _, err = open(path, cells)
	require.NoError(t, err)
	require.Equal(t, want, got)

	_, _, err = open(cells, "")
	require.ErrorContains(t, err, "this is a cell library")
}

func TestFaultsAreNamed(t *testing.T) {
	placement := func(lines string) []string {
		return []string{"ENDNETWORK;", "ENDNETWORK; PLACEMENT;" + lines + "ENDPLACEMENT;"}
	}
	for want, pair := range map[string][]string{
		`:14: cell "u1" is also on line 10`:                      {"u4 inv", "u1 inv"},
		`:27: module "inv" is also on line 19`:                   {"MODULE ram", "MODULE inv"},
		`:13: cell "u3" has 5 signals but module "io" takes 2`:   {"x é;", "x é"},
		`:14: the NETWORK on line 9 does not end`:                {"u4 inv u1;", "u4 inv u1"},
		`:14: cell "u4" is of module "chip", which is a PARENT`:  {"u4 inv", "u4 chip"},
		`:10: cell "u1" is of module "inv", which has no area`:   {"WIDTH 20;", ""},
		`:5: terminal "x" has the type "IN"`:                     {"x PI", "x IN"},
		`:5: the terminal's side or x is "UP"`:                   {"TOP 40", "UP 40"},
		`:5: the position along the side is "4,5"`:               {"TOP 40", "TOP 4,5"},
		`:3: a corner's y is missing`:                            {"0 100;", "0;"},
		`:19: WIDTH is "-20"`:                                    {"WIDTH 20", "WIDTH -20"},
		`:19: "WIDTH 20 HEIGHT 10" goes on with "HEIGHT"`:        {"WIDTH 20;", "WIDTH 20"},
		`:17: this comment never ends`:                           {"*/", ""},
		`module "io" on line 35 does not end`:                    {"METAL1; ENDIOLIST;\nENDMODULE;", "METAL1; ENDIOLIST;"},
		`both "chip" (line 1) and "ram" (line 27) are of TYPE P`: {"GENERAL", "PARENT"},
		`:14: the statement passes a limit at "uuu`:              {"u4", strings.Repeat("u", textio.MaxToken+1)},
		`:14: cell "u4" has no position`:                         placement("u1 0 0; u2 50 50;"),
		`:15: cell "u9" is not in the NETWORK`:                   placement("u9 0 0;"),
		`:15: cell "u1" has the orientation "ROT45"`:             placement("u1 0 0 ROT45;"),
	} {
		_, err := edited(t, pair...)
		require.ErrorContains(t, err, want)
	}
}

func TestPublishedNetCounts(t *testing.T) {
	for name, want := range map[string]struct{ signal, power int }{"primary1": {904, 0}, "primary2": {3029, 0}, "fract": {147, 0}, "ami33": {121, 2}} {
		d, _, err := open(testenv.Shared(t, "circuits/yal/"+name+".yal"), "")
		require.NoError(t, err)
		nets := 0
		for _, net := range d.Nets {
			if len(net.Pins) > 1 {
				nets++
			}
		}
		require.Equal(t, want.signal, nets, name)
		require.Equal(t, want.power, d.PowerNets, name)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(chip + library)
	f.Add(strings.Replace(chip, "ENDNETWORK;", "ENDNETWORK; PLACEMENT; u1 0 0 RFLY ROT90; u2 9 9; u3 1 1; u4 5 5; ENDPLACEMENT;", 1) + library)
	name := filepath.Join(f.TempDir(), "c.yal")
	f.Fuzz(func(t *testing.T, text string) {
		r := textio.NewReader(t.Context(), name, strings.NewReader(text))
		detected := Detect(r)
		d, err := Read(t.Context(), r, "", netlist.ReadOptions{Note: func(string) {}, Warn: func(string) {}})
		if err != nil {
			require.ErrorContains(t, err, name, "detected: %v", detected)
			return
		}
		require.GreaterOrEqual(t, d.Extent().Width(), 0.0)
	})
}
