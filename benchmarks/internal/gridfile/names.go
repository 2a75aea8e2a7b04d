package gridfile

import (
	"hash/maphash"
	"math/bits"

	"lambdaroute/circuit"
	"lambdaroute/internal/parallel"
	"lambdaroute/internal/textio"
)

// namesPerWorker is the least work that is worth another core.
const namesPerWorker = 1 << 14

// RequireDistinctNames fails s at the first net whose name an earlier one has.
// lines has the line of each net.
func RequireDistinctNames(s *textio.Scanner, nets []circuit.Net, lines []int32) {
	if s.Err() != nil {
		return
	}
	team := parallel.NewTeam(1 + len(nets)/namesPerWorker)
	defer team.Close()
	seed, hashes := maphash.MakeSeed(), make([]uint32, len(nets))
	team.For(len(nets), func(_, i int) { hashes[i] = uint32(maphash.String(seed, nets[i].Name)) })
	repeats := make([]repeat, team.Size())
	team.For(len(repeats), func(_, share int) { repeats[share] = firstRepeat(nets, hashes, share, len(repeats)) })
	first := repeat{again: len(nets)}
	for _, r := range repeats {
		if r.again < first.again {
			first = r
		}
	}
	if first.again < len(nets) {
		s.Fail(textio.Errorf(s.Name(), int(lines[first.again]), "net %q is already on line %d: give each net a name of its own", nets[first.again].Name, lines[first.earlier]))
	}
}

// repeat is two nets of one name. again is the number of nets where there is none.
type repeat struct{ earlier, again int }

// firstRepeat looks among the nets whose hashes fall into one of so many
// shares. It uses a table of bare indices, since a map would take longer to
// fill than the file to read.
func firstRepeat(nets []circuit.Net, hashes []uint32, share, shares int) repeat {
	// A slot has a net's number, from 1, below some bits of its name's hash.
	const numberMask = 1<<26 - 1
	const _ = uint(numberMask - circuit.MaxNets)
	isOurs := func(hash uint32) bool { return int(uint64(hash)*uint64(shares)>>32) == share }
	count := 0
	for _, hash := range hashes {
		if isOurs(hash) {
			count++
		}
	}
	slots := make([]uint32, 1<<bits.Len(uint(count+count/2)))
	mask := uint32(len(slots) - 1)
	for i, hash := range hashes {
		if !isOurs(hash) {
			continue
		}
		at, tag := hash&mask, hash&^numberMask
		for ; slots[at] != 0; at = (at + 1) & mask {
			if earlier := slots[at]&numberMask - 1; slots[at]&^numberMask == tag && nets[earlier].Name == nets[i].Name {
				return repeat{int(earlier), i}
			}
		}
		slots[at] = tag | uint32(i+1)
	}
	return repeat{again: len(nets)}
}
