package gridfile

import (
	"hash/maphash"
	"math/bits"

	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

// RequireDistinctNames fails s at the first net whose name an earlier one has.
// It uses a table of bare indices, since a map would take longer to fill than
// the file to read.
func RequireDistinctNames(s *textio.Scanner, nets []circuit.Net, lines []int32) {
	// A slot has a net's number, from 1, below some bits of its name's hash.
	const numberMask = 1<<26 - 1
	const _ = uint(numberMask - circuit.MaxNets)
	slots := make([]uint32, 2<<bits.Len(uint(len(nets))))
	seed, mask := maphash.MakeSeed(), uint64(len(slots)-1)
	for i := range nets {
		name := nets[i].Name
		hash := maphash.String(seed, name)
		at, tag := hash&mask, uint32(hash>>32)&^numberMask
		for ; slots[at] != 0; at = (at + 1) & mask {
			if first := slots[at]&numberMask - 1; slots[at]&^numberMask == tag && nets[first].Name == name {
				s.Fail(textio.Errorf(s.Name(), int(lines[i]), "net %q is already on line %d: give each net a name of its own", name, lines[first]))
				return
			}
		}
		slots[at] = tag | uint32(i+1)
	}
}
