// Package texttest writes a sample file again in every form in which people
// save files, so that each reader's tests can run through them all.
package texttest

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
)

// Syntax says which changes to the text itself a format allows.
type Syntax struct {
	// Comment starts a comment line; it is empty where there are none.
	Comment string
	// Title allows a line of free text above the header.
	Title bool
	// Keywords are the words that may be in any letter case.
	Keywords []string
	// KeepSpaces forbids tabs in place of spaces, as YAML does.
	KeepSpaces bool
}

// Form is one way to save a text.
type Form struct {
	Name string
	// Save takes UTF-8 with "\n" line ends. It should hold a name with an
	// accent, and no character that Windows-1252 lacks.
	Save func(text string) []byte
}

// Forms returns every form that the syntax allows.
func Forms(syntax Syntax) []Form {
	forms := []Form{
		{"byte-order mark", prefix("\ufeff")},
		{"UTF-16LE", func(text string) []byte { return wide("\ufeff"+text, binary.LittleEndian) }},
		{"UTF-16BE", func(text string) []byte { return wide("\ufeff"+text, binary.BigEndian) }},
		{"UTF-16LE without a mark", func(text string) []byte { return wide(text, binary.LittleEndian) }},
		{"Windows-1252", legacy},
		{"CRLF", replace("\n", "\r\n")},
		{"CR", replace("\n", "\r")},
		{"blank lines", func(text string) []byte { return replace("\n", "\n\n  \n")("\n" + text) }},
		{"trailing spaces", replace("\n", "  \n")},
		{"no final newline", func(text string) []byte { return []byte(strings.TrimRight(text, "\n")) }},
		{"gzip", func(text string) []byte { return Gzip([]byte(text)) }},
		{"bzip2", func(text string) []byte { return Bzip2([]byte(text)) }},
		{"gzip of UTF-16 with CRLF", func(text string) []byte {
			return Gzip(wide("\ufeff"+strings.ReplaceAll(text, "\n", "\r\n"), binary.LittleEndian))
		}},
	}
	if !syntax.KeepSpaces {
		forms = append(forms, Form{"tabs", replace(" ", "\t")})
	}
	if syntax.Comment != "" {
		forms = append(forms, Form{"comments", prefix(strings.Repeat(syntax.Comment+" saved by Zoë, 3 May\n", 30))})
	}
	if syntax.Title {
		forms = append(forms, Form{"title", prefix("Test circuit 7, second draft\n")})
	}
	if len(syntax.Keywords) > 0 {
		forms = append(forms,
			Form{"upper case", recase(syntax.Keywords, strings.ToUpper)},
			Form{"lower case", recase(syntax.Keywords, strings.ToLower)})
	}
	return forms
}

// Run requires that read gives the same result for sample in every form as for
// the clean file. Each file is called name, in a folder of its own.
func Run[T any](t *testing.T, name, sample string, syntax Syntax, read func(path string) (T, error)) {
	t.Helper()
	want, err := read(File(t, name, []byte(sample)))
	require.NoError(t, err, "the clean file")
	require.NotZero(t, want, "the clean file")
	for _, form := range Forms(syntax) {
		t.Run(form.Name, func(t *testing.T) {
			got, err := read(File(t, name, form.Save(sample)))
			require.NoError(t, err)
			require.Equal(t, want, got)
		})
	}
}

// File writes a file into a new temporary folder and returns its path.
func File(tb testing.TB, name string, content []byte) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	require.NoError(tb, os.WriteFile(path, content, 0o600))
	return path
}

// Gzip returns data as a gzip file.
func Gzip(data []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(data) // A bytes.Buffer takes everything.
	_ = w.Close()
	return packed.Bytes()
}

func prefix(start string) func(string) []byte {
	return func(text string) []byte { return []byte(start + text) }
}

func replace(from, to string) func(string) []byte {
	return func(text string) []byte { return []byte(strings.ReplaceAll(text, from, to)) }
}

func wide(text string, order binary.AppendByteOrder) (data []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

func legacy(text string) (data []byte) {
	for _, r := range text {
		b, _ := charmap.Windows1252.EncodeRune(r)
		data = append(data, b)
	}
	return data
}

// recase changes the keywords where they stand as whole words.
func recase(keywords []string, change func(string) string) func(string) []byte {
	return func(text string) []byte {
		for _, keyword := range keywords {
			text = regexp.MustCompile(`\b`+regexp.QuoteMeta(keyword)+`\b`).ReplaceAllStringFunc(text, change)
		}
		return []byte(text)
	}
}
