package textio

import (
	"bufio"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Limits on a compressed file. The largest contest circuits unpack to some
// 300 MB, and circuits and routes shrink 4 to 20 times.
const (
	maxUnpacked = 8 << 30
	// maxExpansion catches a runaway file long before maxUnpacked does. It
	// applies beyond freeUnpacked bytes.
	maxExpansion = 200
	freeUnpacked = 64 << 20
)

// markSize is the number of first bytes that tell how a file is stored.
const markSize = 4

// decoded wraps source in the decoders that its first bytes call for.
func decoded(source io.Reader) (io.Reader, error) {
	buffered, mark, err := peek(source)
	if err != nil {
		return nil, err
	}
	if isGzip(mark) || isBzip2(mark) {
		if source, err = unpack(buffered, mark); err != nil {
			return nil, err
		}
		if buffered, mark, err = peek(source); err != nil {
			return nil, err
		}
	}
	if kind := foreignKind(mark); kind != "" {
		return nil, fmt.Errorf("this is %s: unpack it first (plain text, gzip and bzip2 are read)", kind)
	}
	if wide := wideEncoding(mark); wide != nil {
		return wide.NewDecoder().Reader(buffered), nil
	}
	return buffered, nil
}

func peek(source io.Reader) (*bufio.Reader, string, error) {
	buffered := bufio.NewReader(source)
	mark, err := buffered.Peek(markSize)
	if errors.Is(err, io.EOF) {
		// A terminal would wait for a second end of input.
		return bufio.NewReader(strings.NewReader(string(mark))), string(mark), nil
	}
	return buffered, string(mark), err
}

func isGzip(mark string) bool { return strings.HasPrefix(mark, "\x1f\x8b") }

func isBzip2(mark string) bool { return mark >= "BZh1" && mark <= "BZh9" }

// foreignKind names the containers that are not unpacked here.
func foreignKind(mark string) string {
	switch {
	case mark == "PK\x03\x04":
		return "a zip archive"
	case mark == "\xfd7zX":
		return "an xz file"
	case mark == "\x28\xb5\x2f\xfd":
		return "a zstd file"
	case mark == "7z\xbc\xaf":
		return "a 7z archive"
	case strings.HasPrefix(mark, "\x1f\x9d"):
		return "a .Z file"
	case isGzip(mark) || isBzip2(mark):
		return "compressed twice"
	}
	return ""
}

// wideEncoding knows UTF-16 and UTF-32 by a byte-order mark, or by the zero
// bytes in the first characters. The mark is left for the cleaner to drop.
func wideEncoding(mark string) encoding.Encoding {
	var zeros [markSize]bool
	for i := range len(mark) {
		zeros[i] = mark[i] == 0
	}
	switch {
	case mark == "\xff\xfe\x00\x00", zeros == [...]bool{false, true, true, true}:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case mark == "\x00\x00\xfe\xff", zeros == [...]bool{true, true, true, false}:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(mark, "\xff\xfe"), zeros == [...]bool{false, true, false, true}:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case strings.HasPrefix(mark, "\xfe\xff"), zeros == [...]bool{true, false, true, false}:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// unpacker holds a decompressor to the limits, and words its errors.
type unpacker struct {
	packed   countingReader
	stream   io.Reader
	unpacked int64
}

func unpack(source io.Reader, mark string) (io.Reader, error) {
	u := &unpacker{packed: countingReader{source: source}}
	if isBzip2(mark) {
		u.stream = bzip2.NewReader(&u.packed)
		return u, nil
	}
	stream, err := gzip.NewReader(&u.packed)
	if err != nil {
		return nil, damaged(err)
	}
	u.stream = stream
	return u, nil
}

func (u *unpacker) Read(p []byte) (int, error) {
	n, err := u.stream.Read(p)
	u.unpacked += int64(n)
	switch {
	case u.unpacked > maxUnpacked:
		return 0, fmt.Errorf("the file unpacks to over %d GiB, the limit: if that is right, unpack it first", maxUnpacked>>30)
	case u.unpacked > max(freeUnpacked, maxExpansion*u.packed.count):
		return 0, fmt.Errorf("the file unpacks to over %d times its size, the limit: if that is right, unpack it first", maxExpansion)
	case err != nil && !errors.Is(err, io.EOF):
		return n, damaged(err)
	}
	return n, err
}

func damaged(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the compressed file is cut short: copy it again")
	}
	return fmt.Errorf("the compressed file is damaged (%w): copy it again", err)
}

type countingReader struct {
	source io.Reader
	count  int64
}

func (c *countingReader) Read(p []byte) (int, error) {
	n, err := c.source.Read(p)
	c.count += int64(n)
	return n, err
}
