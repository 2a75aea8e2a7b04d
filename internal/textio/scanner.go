package textio

import (
	"bytes"
	"errors"
	"io"
)

// Limits on a line. They leave room for a net of a million points on one.
const (
	// MaxToken bounds a name or a number, in bytes.
	MaxToken  = 4096
	maxLine   = 64 << 20
	maxFields = 4 << 20
	// MaxTitleLines bounds the lines above a header that are not comments.
	MaxTitleLines = 20
)

// Scanner cuts text into lines, and those into fields at blanks. It passes
// over blank lines and comments, and allocates nothing per line.
//
// Its first error sticks: Next is false from then on, and Err returns it. So a
// reader may take several numbers from a line and look for an error once.
type Scanner struct {
	// Comment starts a comment, to the end of the line, where it begins a
	// field. It is '#' at first; 0 turns comments off.
	Comment byte
	// LongFields lifts MaxToken, for a reader that cuts Text up by itself.
	LongFields bool

	name      string
	source    io.Reader
	sourceErr error
	buffer    []byte // buffer[next:] has not been scanned
	next      int
	line      int
	text      []byte
	fields    []span
	err       error
	// unended is set by a last line without a line end.
	unended bool
	// commentLine is the last line that was a comment from its start.
	commentLine int
}

// span is where a field lies in its line.
type span struct{ start, end int32 }

// NewScanner returns a Scanner that stands before r's first line.
func NewScanner(r *Reader) *Scanner {
	return &Scanner{Comment: '#', name: r.name, source: r, buffer: make([]byte, 0, chunkSize)}
}

// Preview returns a Scanner over [Reader.Head]. It uses up nothing, and is
// valid until r is next read.
func (r *Reader) Preview() *Scanner {
	head, err := r.Head()
	if err == nil {
		err = io.EOF
	}
	return &Scanner{Comment: '#', name: r.name, buffer: head, sourceErr: err}
}

// Next moves to the next line that has a field. It returns false at the end of
// the text and after an error.
func (s *Scanner) Next() bool {
	for s.err == nil && s.readLine() {
		s.split()
		if len(s.fields) > 0 && s.err == nil {
			return true
		}
	}
	s.text, s.fields = nil, s.fields[:0]
	return false
}

// SkipTitle moves to the first line for which isHeader is true, past a title
// of up to 20 lines. It reports whether there is one.
func (s *Scanner) SkipTitle(isHeader func(*Scanner) bool) bool {
	for range MaxTitleLines + 1 {
		if !s.Next() {
			break
		}
		if isHeader(s) {
			return true
		}
	}
	return false
}

// Name returns the name of the file in messages.
func (s *Scanner) Name() string { return s.name }

// Line returns the number of the line, from 1; at the end, that of the last.
func (s *Scanner) Line() int { return s.line }

// BreaksOff reports whether the text has ended, or ends within this line. A
// fault in such a line suggests a file that is cut short.
func (s *Scanner) BreaksOff() bool { return s.unended || len(s.fields) == 0 }

// FollowsComment reports whether the line above is nothing but a comment.
func (s *Scanner) FollowsComment() bool { return s.commentLine > 0 && s.commentLine == s.line-1 }

// Text returns the line from its first field to its last, until Next.
func (s *Scanner) Text() []byte {
	if len(s.fields) == 0 {
		return nil
	}
	return s.text[s.fields[0].start:s.fields[len(s.fields)-1].end]
}

// Len returns the number of fields on the line.
func (s *Scanner) Len() int { return len(s.fields) }

// Field returns field i, from 0, until Next. It is empty where there is none.
func (s *Scanner) Field(i int) []byte {
	if uint(i) >= uint(len(s.fields)) {
		return nil
	}
	return s.text[s.fields[i].start:s.fields[i].end]
}

// Is reports whether the fields from i on are the keywords, in any letter case.
func (s *Scanner) Is(i int, keywords ...string) bool {
	for k, keyword := range keywords {
		if !IsKeyword(s.Field(i+k), keyword) {
			return false
		}
	}
	return true
}

// IsKeyword reports whether field is the ASCII keyword, in any letter case.
func IsKeyword(field []byte, keyword string) bool {
	return len(field) == len(keyword) && bytes.EqualFold(field, []byte(keyword))
}

// Err returns the first error, or nil. The end of the text is none.
func (s *Scanner) Err() error { return s.err }

// Failf records an error at the current line, unless there is one already. It
// returns the first error, so a damaged file is not taken for a short one.
func (s *Scanner) Failf(format string, args ...any) error {
	if s.err == nil {
		s.err = Errorf(s.name, s.line, format, args...)
	}
	return s.err
}

// Fail records err, unless there is an error already.
func (s *Scanner) Fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

func (s *Scanner) readLine() bool {
	for searched := 0; ; s.refill() {
		rest := s.buffer[s.next:]
		end := bytes.IndexByte(rest[searched:], '\n')
		switch {
		case end >= 0:
			s.text = rest[:searched+end]
			s.next += len(s.text) + 1
		case len(rest) > maxLine:
			s.err = Errorf(s.name, s.line+1, "the line is over %d MiB long, the limit", maxLine>>20)
			return false
		case s.sourceErr == nil:
			searched = len(rest)
			continue
		case !errors.Is(s.sourceErr, io.EOF):
			s.err = s.sourceErr
			return false
		case len(rest) == 0:
			return false
		default:
			s.text, s.next, s.unended = rest, len(s.buffer), true
		}
		s.line++
		return true
	}
}

// refill moves the unfinished line to the front and reads on behind it.
func (s *Scanner) refill() {
	rest := s.buffer[s.next:]
	if len(rest) == cap(s.buffer) {
		s.buffer = append(make([]byte, 0, min(2*len(rest), maxLine+1)), rest...)
	} else if s.next > 0 {
		s.buffer = append(s.buffer[:0], rest...)
	}
	n, err := s.source.Read(s.buffer[len(rest):cap(s.buffer)])
	s.buffer, s.next, s.sourceErr = s.buffer[:len(rest)+n], 0, err
}

func (s *Scanner) split() {
	text := s.text
	s.fields = s.fields[:0]
	for i := 0; i < len(text); i++ {
		if text[i] <= ' ' {
			continue
		}
		if text[i] == s.Comment {
			if len(s.fields) == 0 {
				s.commentLine = s.line
			}
			return
		}
		start := i
		for i < len(text) && text[i] > ' ' {
			i++
		}
		if i-start > MaxToken && !s.LongFields {
			s.err = Errorf(s.name, s.line, "%s is %d bytes long: the limit for a name or number is %d", Quote(text[start:i]), i-start, MaxToken)
			return
		}
		if len(s.fields) == maxFields {
			s.err = Errorf(s.name, s.line, "the line has over %d fields, the limit", maxFields)
			return
		}
		s.fields = append(s.fields, span{int32(start), int32(i)})
	}
}
