package gridfile

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

// spillSize is the amount of text that is worth a write.
const spillSize = 64 << 10

// Writer gathers text and passes it on in large pieces. Its first error sticks.
type Writer struct {
	// Text has not been passed on yet. Callers append to it.
	Text []byte
	out  io.Writer
	err  error
}

// NewWriter returns a Writer that passes its text to out.
func NewWriter(out io.Writer) *Writer {
	return &Writer{Text: make([]byte, 0, 2*spillSize), out: out}
}

// Line writes the words, if any, and the numbers, with blanks between them.
func (w *Writer) Line(words string, numbers ...int) {
	w.Text = append(w.Text, words...)
	for i, n := range numbers {
		if i > 0 || words != "" {
			w.Text = append(w.Text, ' ')
		}
		w.Text = strconv.AppendInt(w.Text, int64(n), 10)
	}
	w.Text = append(w.Text, '\n')
	w.Spill()
}

// NetLine writes a net's name and id and then the numbers. It fails for a name
// that could not be read again.
func (w *Writer) NetLine(net *circuit.Net, numbers ...int) {
	name := net.Name
	isField := name != "" && name[0] != '#' && len(name) <= textio.MaxToken && !strings.ContainsFunc(name, func(r rune) bool { return r <= ' ' })
	if !isField {
		w.Fail(fmt.Errorf("net %q cannot be written in this format: use a name without blanks that does not start with #", name))
	}
	w.Text = strconv.AppendInt(append(append(w.Text, name...), ' '), int64(net.ID), 10)
	if len(numbers) > 0 {
		w.Text = append(w.Text, ' ')
	}
	w.Line("", numbers...)
}

// NameLine writes a net's name as a line of its own, as [Blocks] reads it.
func (w *Writer) NameLine(net *circuit.Net) {
	name := net.Name
	if name == "" || name == "(" || name != strings.TrimSpace(name) || strings.ContainsAny(name, "\r\n") {
		w.Fail(fmt.Errorf("net %q cannot be written in this format: use a name of one line, without blanks around it", name))
	}
	w.Line(name)
}

// Fail records err, unless there is an error already.
func (w *Writer) Fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

// Spill passes the text on if there is enough of it.
func (w *Writer) Spill() {
	if len(w.Text) >= spillSize {
		_ = w.Flush() // The error comes back from the last Flush.
	}
}

// Flush passes the text on and returns the first error.
func (w *Writer) Flush() error {
	if w.err == nil {
		_, w.err = w.out.Write(w.Text)
	}
	w.Text = w.Text[:0]
	return w.err
}
