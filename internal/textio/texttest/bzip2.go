package texttest

import (
	"bytes"
	"hash/crc32"
	"math/bits"
	"slices"
)

// Bzip2 returns data as a bzip2 file, which the standard library only reads.
// It is valid but no smaller: every symbol gets a code of the same length.
func Bzip2(data []byte) []byte {
	const blockSize = 4096 // keeps the plain sort of the rotations quick
	w := bitWriter{data: []byte("BZh1")}
	var fileSum uint32
	for block := range slices.Chunk(data, blockSize) {
		sum := checksum(block)
		fileSum = bits.RotateLeft32(fileSum, 1) ^ sum
		w.write(0x314159265359, 48)
		w.write(uint64(sum), 32)
		w.writeBlock(markRuns(block))
	}
	w.write(0x177245385090, 48)
	w.write(uint64(fileSum), 32)
	return w.data
}

// checksum is CRC-32 with the bits in the opposite order.
func checksum(block []byte) uint32 {
	mirrored := make([]byte, len(block))
	for i, b := range block {
		mirrored[i] = bits.Reverse8(b)
	}
	return bits.Reverse32(crc32.ChecksumIEEE(mirrored))
}

// markRuns puts a count of no further repeats after every four equal bytes.
func markRuns(block []byte) (marked []byte) {
	run := 0
	for i, b := range block {
		if i > 0 && b != block[i-1] {
			run = 0
		}
		marked = append(marked, b)
		run++
		if run == 4 {
			marked, run = append(marked, 0), 0
		}
	}
	return marked
}

// burrowsWheeler returns the last bytes of the sorted rotations of block, and
// the place of block itself among them.
func burrowsWheeler(block []byte) (last []byte, origin int) {
	n, twice := len(block), slices.Concat(block, block)
	starts := make([]int, n)
	for i := range starts {
		starts[i] = i
	}
	slices.SortFunc(starts, func(a, b int) int { return bytes.Compare(twice[a:a+n], twice[b:b+n]) })
	for _, start := range starts {
		last = append(last, twice[start+n-1])
	}
	return last, slices.Index(starts, 0)
}

// moveToFront returns the symbols for data: 0 and 1 are the digits of a run of
// repeats, k + 1 is the k-th most recent byte, and 257 ends the block.
func moveToFront(data []byte) (symbols []uint64) {
	var recent [256]byte
	for i := range recent {
		recent[i] = byte(i)
	}
	run := uint64(0)
	endRun := func() {
		for ; run > 0; run = (run - 1) / 2 {
			symbols = append(symbols, (run-1)%2)
		}
	}
	for _, b := range data {
		k := bytes.IndexByte(recent[:], b)
		if k == 0 {
			run++
			continue
		}
		endRun()
		symbols = append(symbols, uint64(k+1))
		copy(recent[1:], recent[:k])
		recent[0] = b
	}
	endRun()
	return append(symbols, 257)
}

type bitWriter struct {
	data []byte
	free int // unused bits in the last byte
}

func (w *bitWriter) write(value uint64, width int) {
	for bit := width - 1; bit >= 0; bit-- {
		if w.free == 0 {
			w.data, w.free = append(w.data, 0), 8
		}
		w.free--
		w.data[len(w.data)-1] |= byte(value>>bit&1) << w.free
	}
}

func (w *bitWriter) writeBlock(block []byte) {
	const alphabet, groupSize, tables = 258, 50, 2
	last, origin := burrowsWheeler(block)
	symbols := moveToFront(last)
	w.write(uint64(origin), 1+24)
	for range 1 + 16 { // All 256 bytes may occur.
		w.write(0xffff, 16)
	}
	groups := (len(symbols) + groupSize - 1) / groupSize
	w.write(tables, 3)
	w.write(uint64(groups), 15)
	w.write(0, groups) // Every group uses the first table.
	// A complete code: 254 symbols of 8 bits, then 4 of 9.
	const short = 254
	for range tables {
		w.write(8, 5)
		w.write(0, short)
		w.write(0b10, 2)
		w.write(0, alphabet-short)
	}
	for _, symbol := range symbols {
		if symbol < short {
			w.write(symbol, 8)
		} else {
			w.write(symbol+short, 9)
		}
	}
}
