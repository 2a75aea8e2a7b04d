package main

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// The gate is shortest anywhere between the pads, which are 100 + 40 apart.
const gateBetweenPads = `MODULE gate; TYPE STANDARD; WIDTH 20; HEIGHT 10;
IOLIST; a I LEFT 5 1 METAL1; q O RIGHT 5 1 METAL1; v PWR TOP 5 1 METAL1; ENDIOLIST; ENDMODULE;
MODULE chip; TYPE PARENT; WIDTH 100; HEIGHT 40;
IOLIST; in I 0 0; out O 100 40; ENDIOLIST;
NETWORK; g gate in out vdd; ENDNETWORK; ENDMODULE;
`

func TestPlaceWritesASetThatRoutesAsItsSourceDoes(t *testing.T) {
	source, folder := saved(t, "chip.yal", gateBetweenPads), filepath.Join(t.TempDir(), "placed")
	got := decoded[placeSummary](t, expect(t, exitDone, "place", source, "--out", folder, "--json").stdout)
	got.Seconds = 0
	require.Equal(t, placeSummary{Aux: filepath.Join(folder, "chip.aux"), Cells: 1, Fixed: 2, Nets: 2, PowerNets: 1, HPWL: 140, PinHPWL: 120}, got)
	require.Equal(t, []string{"chip.aux", "chip.nets", "chip.nodes", "chip.pl", "chip.scl"}, filesIn(t, folder))
	require.Equal(t, routeSummary(t, source).Wirelength, routeSummary(t, got.Aux).Wirelength)

	require.Contains(t, expect(t, exitDone, "place", got.Aux).stdout, "140 between cell centres")
	require.Contains(t, expect(t, exitFailed, "place", got.Aux, "--out", folder).stderr, "is one of the input files")
}
