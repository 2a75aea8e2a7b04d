package textio

import "bytes"

// Ahead returns the whole lines among the next size bytes, without moving. The
// text is valid until the scanner is next used, and the current line is lost.
func (s *Scanner) Ahead(size int) []byte {
	s.text, s.fields = nil, s.fields[:0]
	if s.err != nil {
		return nil
	}
	if rest := s.buffer[s.next:]; cap(s.buffer) <= size {
		s.buffer, s.next = append(make([]byte, 0, size+chunkSize), rest...), 0
	}
	for len(s.buffer)-s.next < size && s.sourceErr == nil {
		s.refill()
	}
	text := s.buffer[s.next:min(s.next+size, len(s.buffer))]
	return text[:bytes.LastIndexByte(text, '\n')+1]
}

// Skip moves past the first size bytes of [Scanner.Ahead], which are so many lines.
func (s *Scanner) Skip(size, lines int) { s.next, s.line = s.next+size, s.line+lines }

// Plain is a quick way through the lines that make up most of a circuit: names
// and small whole numbers, with no comment. Whatever it takes, a [Scanner]
// would read alike; it leaves the rest, and every message, to one.
type Plain struct {
	// Text is whole lines, of which Used bytes and so many Lines have been read.
	Text        []byte
	Used, Lines int
}

// Name reads the first field of the next line that has one. It is empty where
// that field is no plain name.
func (p *Plain) Name() []byte {
	text, i := p.Text, p.Used
	for ; i < len(text) && text[i] <= ' '; i++ {
		if text[i] == '\n' {
			p.Lines++
		}
	}
	start := i
	for i < len(text) && text[i] > ' ' {
		i++
	}
	p.Used = i
	if i == start || text[start] == '#' || i-start > MaxToken {
		return nil
	}
	return text[start:i]
}

// Ints reads the rest of a line, and reports whether it is just these numbers.
func (p *Plain) Ints(numbers []int) bool {
	const maxDigits = 9 // fit any int
	text, i := p.Text, p.Used
	if i == len(text) {
		return false
	}
	// The line's end stops each of these loops.
	for k := range numbers {
		for text[i] == ' ' || text[i] == '\t' {
			i++
		}
		sign := 1
		if text[i] == '-' {
			sign, i = -1, i+1
		}
		start, n := i, 0
		for ; text[i]-'0' <= 9; i++ {
			n = 10*n + int(text[i]-'0')
		}
		if i == start || i-start > maxDigits || text[i] > ' ' {
			return false
		}
		numbers[k] = sign * n
	}
	for text[i] == ' ' || text[i] == '\t' {
		i++
	}
	p.Used, p.Lines = i+1, p.Lines+1
	return text[i] == '\n'
}
