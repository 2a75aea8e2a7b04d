package report

import (
	"cmp"
	"encoding/base64"
	"encoding/binary"
	"io"
	"math"
)

const (
	// streamChunk is how many bytes are encoded at a time.
	streamChunk = 1 << 16
	// figureUnit is the parts of one to which the stream's figures are rounded.
	figureUnit = 100
)

// stream writes the bulk of a page as base64, a fifth of the size of JSON. Its
// numbers are variable-length integers, and a list follows its length.
type stream struct {
	page    io.Writer
	encoder io.WriteCloser
	pending []byte
	written int
	err     error
}

func newStream(w io.Writer) *stream {
	_, err := io.WriteString(w, `<script id="bulk" type="text/plain">`)
	return &stream{page: w, encoder: base64.NewEncoder(base64.StdEncoding, w), err: err}
}

// offset returns where the next byte goes.
func (s *stream) offset() int { return s.written + len(s.pending) }

func (s *stream) flush() {
	if s.err == nil {
		_, s.err = s.encoder.Write(s.pending)
	}
	s.written, s.pending = s.offset(), s.pending[:0]
}

func (s *stream) close() error {
	s.flush()
	closeErr := s.encoder.Close()
	_, err := io.WriteString(s.page, "</script>\n")
	return cmp.Or(s.err, closeErr, err)
}

func (s *stream) number(n int) {
	s.pending = binary.AppendVarint(s.pending, int64(n))
	if len(s.pending) >= streamChunk {
		s.flush()
	}
}

func (s *stream) figure(x float64) { s.number(int(math.Round(x * figureUnit))) }

// figures writes one figure for each cell, and returns their offset.
func (s *stream) figures(values []float32) int {
	offset := s.offset()
	for _, x := range values {
		s.figure(float64(x))
	}
	return offset
}

// name writes how much of the name before it keeps, then the rest: the names
// of a hierarchical design mostly differ at the end.
func (s *stream) name(before, name string) {
	kept := 0
	for kept < min(len(before), len(name)) && before[kept] == name[kept] {
		kept++
	}
	s.number(kept)
	s.number(len(name) - kept)
	s.pending = append(s.pending, name[kept:]...)
}

// writePlanes writes one byte for each cell of each plane, and returns their offset.
func writePlanes[T level | mark](s *stream, planes ...[]T) int {
	offset := s.offset()
	for _, plane := range planes {
		for _, b := range plane {
			s.pending = append(s.pending, byte(b))
		}
		s.flush()
	}
	return offset
}
