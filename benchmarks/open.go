// Package benchmarks opens circuit files of every supported format. Its
// sub-packages each read and write one format.
package benchmarks

import (
	"bytes"
	"context"

	"lambdaroute/benchmarks/internal/gridfile"
	"lambdaroute/benchmarks/internal/ispd24"
	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

// Open reads the circuit at path. It tells the format by the content, whatever
// the file is called, and unpacks gzip and bzip2.
func Open(ctx context.Context, path string, o Options) (*circuit.Circuit, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	r, err := textio.Open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	var warnings []string
	collecting := o
	collecting.Warn = func(text string) { warnings = append(warnings, text) }
	c, err := read(ctx, r, collecting)
	if err != nil {
		return nil, err
	}
	o.noteCodePage(r)
	c.Warnings = append(warnings, c.Warnings...)
	for _, text := range c.Warnings {
		o.warn(text)
	}
	return c, nil
}

func (o *Options) noteCodePage(r *textio.Reader) {
	if r.GuessedCodePage() {
		o.notef("%s is not UTF-8, and was read as Windows-1252: if names come out misspelt, save it as UTF-8", r.Name())
	}
}

func read(ctx context.Context, r *textio.Reader, o Options) (*circuit.Circuit, error) {
	if s := r.Preview(); s.SkipTitle(gridfile.IsGridLine) {
		if len(s.Field(3)) > 0 { // the number of layers
			return openContest(ctx, r, o)
		}
		return openLabyrinth(ctx, r, o)
	}
	if kind := lefOrDEF(r); kind != neither {
		return openDesign(ctx, r, kind, o)
	}
	if isNetlist(r) {
		return openNetlist(ctx, r, o)
	}
	if ispd24.IsCapacityFile(r) {
		return openScored(ctx, r, o)
	}
	return nil, unknownFormat(r)
}

// unknownFormat says why r is no circuit.
func unknownFormat(r *textio.Reader) error {
	head, err := r.Head()
	if err != nil {
		return err
	}
	s := r.Preview()
	switch {
	case len(bytes.TrimSpace(head)) == 0:
		return textio.Errorf(r.Name(), 0, "the file is empty")
	case !s.Next() && s.Err() == nil:
		return textio.Errorf(r.Name(), 0, "the file has only comments where a circuit should start")
	case ispd24.IsNetFile(r):
		return textio.Errorf(r.Name(), 0, "these are the nets of an ISPD 2024 circuit: name its .cap file, and give this one with --net")
	case bytes.HasPrefix(s.Text(), []byte("{")):
		return s.Failf("this is JSON, not a circuit: name the circuit first, and its routes after it")
	}
	return s.Failf(`%s starts no known circuit format: use a Labyrinth or ISPD 2008 file (which starts "grid COLUMNS ROWS"), an ISPD 2024 .cap file, a Bookshelf .aux or .nets file, a YAL file or a DEF file`, textio.Quote(s.Text()))
}
