package benchmarks

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/internal/textio/texttest"
)

const yalSample = `MODULE gate; TYPE STANDARD; WIDTH 20; HEIGHT 10;
IOLIST; a I BOTTOM 5 1 METAL2; q O TOP 15 1 METAL2; ENDIOLIST; ENDMODULE;
MODULE ram; TYPE GENERAL; DIMENSIONS 0 0 40 0 40 30 0 30;
IOLIST; d B 0 20 1 METAL2; v PWR 10 0 1 METAL1; ENDIOLIST; ENDMODULE;
MODULE io; TYPE PAD; WIDTH 9; HEIGHT 6; IOLIST; p PI RIGHT 3 0 METAL2; i O LEFT 3 1 METAL1; ENDIOLIST; ENDMODULE;
MODULE chip; TYPE PARENT;
IOLIST; in PI LEFT 12; out O TOP; ENDIOLIST;
NETWORK; p io in n0; #1 gate n0 #n; g2 gate #n out; m ram #n vdd; ENDNETWORK;
ENDMODULE;
`

func TestAPlacedSetGivesTheSameCircuitAsItsSource(t *testing.T) {
	path := texttest.File(t, "my chip.yal", []byte(yalSample))
	var notes []string
	direct, err := Open(t.Context(), path, Options{Placement: "x.pl", Note: func(note string) { notes = append(notes, note) }})
	require.NoError(t, err)
	require.Equal(t, circuit.YAL, direct.Format)
	require.Equal(t, 1, direct.PowerNets)
	for _, want := range []string{"placement setting does not apply", "placed the 3 cells and 2 pads", "chose a grid", "chose a capacity"} {
		require.Contains(t, strings.Join(notes, "\n"), want)
	}

	placed, err := Place(t.Context(), path, t.TempDir(), Options{})
	require.NoError(t, err)
	require.Equal(t, [4]int{3, 2, 3, 1}, [4]int{placed.Cells, placed.Fixed, placed.Nets, placed.PowerNets})
	notes = nil
	written, err := Open(t.Context(), placed.Aux, Options{Note: func(note string) { notes = append(notes, note) }})
	require.NoError(t, err)
	require.Contains(t, notes, fmt.Sprintf("the half-perimeter wirelength between cell centres is %.0f", placed.HPWL))
	require.Equal(t, circuit.Bookshelf, written.Format)
	require.Equal(t, direct.Grid, written.Grid)
	require.Equal(t, direct.Layers, written.Layers)
	require.Len(t, written.Nets, len(direct.Nets))
	for n := range direct.Nets {
		require.Equal(t, direct.Nets[n].Pins, written.Nets[n].Pins)
	}
}

func TestNetlistOptionsThatCannotBeMet(t *testing.T) {
	_, err := Open(t.Context(), texttest.File(t, "c.yal", []byte(yalSample)), Options{Columns: 4, Rows: 4, TileSize: 9})
	require.ErrorContains(t, err, "use --grid or --tile-size")
	_, err = Place(t.Context(), texttest.File(t, "c.txt", []byte("grid 4 4\n")), t.TempDir(), Options{})
	require.ErrorContains(t, err, "c.txt: this is no netlist to place")
}

// requireCircuitOrFault takes a file through reader, placer and grid rule.
func requireCircuitOrFault(t *testing.T, path string) {
	c, err := Open(t.Context(), path, Options{})
	if err != nil {
		require.ErrorContains(t, err, filepath.Dir(path))
		require.NotContains(t, err.Error(), "NaN,")
		return
	}
	require.NoError(t, c.Validate())
}

func FuzzYAL(f *testing.F) {
	f.Add(yalSample)
	f.Add(strings.Replace(yalSample, "ENDNETWORK;", "ENDNETWORK; PLACEMENT; #1 0 0 RFLY; g2 30 0; m 0 50 ROT90; ENDPLACEMENT;", 1))
	f.Add(strings.NewReplacer("WIDTH 20", "WIDTH 1e12", "HEIGHT 10", "HEIGHT 1e-9").Replace(yalSample))
	f.Add(strings.NewReplacer("WIDTH 20", "WIDTH 1e-9", "HEIGHT 10", "HEIGHT 1e-9", "LEFT 12", "LEFT -1e12").Replace(yalSample))
	f.Add(strings.Replace(yalSample, "PARENT;", "PARENT; DIMENSIONS 1e12 1e12 1e12 -1e12;", 1))
	f.Fuzz(func(t *testing.T, text string) { requireCircuitOrFault(t, texttest.File(t, "c.yal", []byte(text))) })
}

func FuzzBookshelf(f *testing.F) {
	const (
		aux   = "RowBasedPlacement : c.nodes c.nets c.pl c.scl"
		nodes = "UCLA nodes 1.0\nNumNodes : 4\na 4 2\nb 2 2\nm 5 5\np terminal"
		nets  = "UCLA nets 1.0\nNumNets : 1\nNetDegree : 3 n\na I : 1 1\nb O : %50 %0\np B"
		rows  = "CoreRow Horizontal\nCoordinate : 0\nHeight : 2\nSitespacing : 1\nSubrowOrigin : 0 NumSites : 20\nEnd"
	)
	f.Add(aux, nodes, nets, "a 0 0 : FE\nb 9 0 DIMS = (2, 2)\nm 3 3\np 7 7 : N /FIXED", rows)
	f.Add(aux, nodes, nets, "p 7 7", rows)
	f.Add(aux, "a hardrectilinear 4 (0, 0) (0, 1) (1, 1) (1, 0)\nb softrectangular 4 0.5 2\np terminal", nets, "#", "#")
	f.Add(aux, "a\nb\np", nets, "#", "#")
	f.Add(aux, "a 0 5\nb 0 7\np terminal", nets, "p 1e12 1e12", "#")
	f.Fuzz(func(t *testing.T, aux, nodes, nets, placement, rows string) {
		if strings.ContainsAny(aux, `/\`) {
			t.Skip("the set must stay in its folder")
		}
		folder := t.TempDir()
		for name, text := range map[string]string{"c.aux": aux, "c.nodes": nodes, "c.nets": nets, "c.pl": placement, "c.scl": rows} {
			require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
		}
		requireCircuitOrFault(t, filepath.Join(folder, "c.aux"))
	})
}
