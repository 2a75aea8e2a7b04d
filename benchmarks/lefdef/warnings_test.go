package lefdef

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWarnings(t *testing.T) {
	const joined = `MACRO joined SIZE 1 BY 1 ; PIN b MUSTJOIN a ; PORT LAYER m1 ; RECT 0.5 0 0.6 1 ; END END b
		PIN a PORT LAYER m1 ; RECT 0 0 0.1 1 ; END END a
		PIN c PROPERTY LEF58_MUSTJOINALLPORTS "MUSTJOINALLPORTS ;" ; PORT LAYER m1 ; RECT 0.2 0 0.3 1 ; END PORT END END c END joined`
	const instance = "COMPONENTS 1 ; - u joined + PLACED ( 0 0 ) N ; END COMPONENTS "
	notched := func(pin string) string {
		return strings.Replace(plainDEF(ioPins("a m2 0 0 9 9", pin)), "( 0 0 ) ( 6000 6000 )", "( 0 0 ) ( 6000 0 ) ( 6000 3000 ) ( 3000 3000 ) ( 3000 6000 ) ( 0 6000 )", 1)
	}
	for def, want := range map[string]string{
		plainDEF("SPECIALNETS 1 ; - bias ; END SPECIALNETS"):                              "not marked as power or ground (1, such as bias)",
		twoGates("", "+ NONDEFAULTRULE lost"):                                             "no file defines, and take one track like any other (1, such as lost)",
		twoGates("", "+ NONDEFAULTRULE DEFAULT"):                                          "",
		twoGates("", "+ SUBNET s ( u a )"):                                                "SUBNET",
		plainDEF("FILLS 1 ; - LAYER m2 RECT ( 0 0 ) ( 9 9 ) ; END FILLS"):                 "FILLS",
		plainDEF("COMPONENTS 1 ; - u gate + ROUTEHALO 9 m1 m2 ; END COMPONENTS"):          "ROUTEHALO",
		plainDEF("NETS 1 ; - MUSTJOIN ( u a ) ; END NETS"):                                "MUSTJOIN items",
		plainDEF(instance + "NETS 1 ; - n ( u a ) ; END NETS"):                            "left open (1, such as u/b)",
		plainDEF(instance + "NETS 1 ; - n ( u c ) ; END NETS"):                            "left open (1, such as u/c)",
		plainDEF(instance + "NETS 1 ; - n ( u a ) ( u b ) ; END NETS"):                    "",
		plainDEF(ioPins("a m3 0 0 9 9", "b m3 0 0 9 9", "c m3 5 5 20 20")):                "I/O pins of 3 different nets coincide, such as that of net a at (0, 0) on m3",
		plainDEF(ioPins("a m3 0 0 9 9", "a m3 0 0 8 9", "b m2 0 0 9 9", "c m3 9 0 20 9")): "",
		notched("a m2 4000 4000 4100 4100"):                                               "outside the polygon of DIEAREA, where there are no tracks (1, such as p1 of net a)",
		notched("a m3 3000 4000 3100 4100"):                                               "",
		plainDEF("TRACKS X 50 DO 10 STEP 100 LAYER m2 m4 ;"):                              "TRACKS cover only 1 of 6 microns on m2, m4",
	} {
		if warnings := buildWith(t, joined, def, Options{}).Warnings; want == "" {
			assert.Empty(t, warnings, def)
		} else if assert.Len(t, warnings, 1, def) {
			assert.Contains(t, warnings[0], want)
		}
	}
}
