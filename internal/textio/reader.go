// Package textio is the one layer through which every input file is read.
//
// A [Reader] turns a file, as people save it, into clean text: it unpacks gzip
// and bzip2, decodes UTF-16, UTF-32 and Windows-1252, drops byte-order marks
// and ends every line with "\n". A [Scanner] cuts that text into lines, fields
// and numbers. Both stream, and report faults as an [*Error].
package textio

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
)

const (
	// chunkSize is small enough to stay in cache between the passes over it.
	chunkSize = 64 << 10
	// headSize leaves room for a long licence text above a file's header.
	headSize = 128 << 10
	// maxWholeFile bounds the files that are read in one piece: settings.
	maxWholeFile = 16 << 20
)

// Reader streams the text of one file as valid UTF-8.
type Reader struct {
	ctx    context.Context
	name   string
	file   io.Closer // nil where the caller owns the source
	source io.Reader
	opened bool // source has been wrapped in its decoders

	raw     []byte // bytes that have been read but not yet cleaned
	cleaner cleaner
	text    []byte // text[next:] is clean and not yet handed out
	next    int
	lines   int   // line ends cleaned so far
	err     error // what follows the text
}

// Open opens the file at path. Reading fails once ctx is cancelled.
func Open(ctx context.Context, path string) (*Reader, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, &Error{File: path, Err: withoutPath(err)}
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		file.Close()
		return nil, Errorf(path, 0, "this is a folder: name a file in it")
	}
	r := NewReader(ctx, path, file)
	r.file = file
	return r, nil
}

// NewReader reads from source, which messages call name. A source that is a
// Reader already is returned as it is.
func NewReader(ctx context.Context, name string, source io.Reader) *Reader {
	if r, ok := source.(*Reader); ok {
		return r
	}
	return &Reader{ctx: ctx, name: name, source: source}
}

// ReadFile returns the whole text of a small file, such as the settings.
func ReadFile(ctx context.Context, path string) ([]byte, error) {
	r, err := Open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	text, err := io.ReadAll(io.LimitReader(r, maxWholeFile+1))
	if len(text) > maxWholeFile {
		return nil, Errorf(path, 0, "the file is over %d MiB, the limit for one of its kind", maxWholeFile>>20)
	}
	return text, err
}

// Name returns the name of the file in messages.
func (r *Reader) Name() string { return r.name }

// GuessedCodePage reports whether any bytes so far were not UTF-8, and were
// read as Windows-1252.
func (r *Reader) GuessedCodePage() bool { return r.cleaner.guessed }

// Close closes the file, if [Open] opened it.
func (r *Reader) Close() error {
	if r.file == nil {
		return nil
	}
	return r.file.Close()
}

// Read hands out clean text. Its error is io.EOF or an [*Error].
func (r *Reader) Read(p []byte) (int, error) {
	for r.next == len(r.text) {
		if r.err != nil {
			return 0, r.err
		}
		r.text, r.next = r.text[:0], 0
		r.fill()
	}
	n := copy(p, r.text[r.next:])
	r.next += n
	return n, nil
}

// Head returns the next 128 KiB or so of text without using it up, so that a
// format can be told by its content. It has whole lines only, since the start
// of a line may look like another format; but a line too long for any header
// is cut at a blank. The text is valid until the next Read. The error is one
// that was met within that stretch.
func (r *Reader) Head() ([]byte, error) {
	for len(r.text)-r.next < headSize && r.err == nil {
		r.fill()
	}
	if errors.Is(r.err, io.EOF) {
		return r.text[r.next:], nil
	}
	head := r.text[r.next:]
	end := bytes.LastIndexByte(head, '\n') + 1
	if len(head)-end > MaxToken {
		end = cmp.Or(bytes.LastIndexAny(head[end:], " \t")+1, len(head)-end) + end
	}
	return head[:end], r.err
}

// fill adds one chunk to the text, or sets the error.
func (r *Reader) fill() {
	err := r.ctx.Err()
	if err == nil && !r.opened {
		r.opened, r.raw = true, make([]byte, 0, chunkSize)
		r.source, err = decoded(r.source)
	}
	if err == nil {
		err = r.readChunk()
	}
	switch {
	case err == nil:
	case errors.Is(err, io.EOF):
		r.err = io.EOF
	case errors.Is(err, errNotText):
		r.err = &Error{File: r.name, Line: r.lines + 1, Err: err}
	default:
		r.err = &Error{File: r.name, Err: withoutPath(err)}
	}
}

func (r *Reader) readChunk() error {
	n, readErr := r.source.Read(r.raw[len(r.raw):cap(r.raw)])
	raw, before := r.raw[:len(r.raw)+n], len(r.text)
	text, rest, err := r.cleaner.clean(r.text, raw, readErr != nil)
	r.text, r.raw = text, append(raw[:0], rest...)
	r.lines += bytes.Count(text[before:], []byte{'\n'})
	if err != nil {
		return err
	}
	return readErr
}

// withoutPath drops the path that an Error would print a second time.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
