package textio_test

import (
	"bytes"
	"context"
	"io"
	"io/fs"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/internal/textio"
	"lambdaroute/internal/textio/texttest"
)

func reader(data string) *textio.Reader {
	return textio.NewReader(context.Background(), "in", strings.NewReader(data))
}

func allFields(s *textio.Scanner) (lines [][]string) {
	for s.Next() {
		var fields []string
		for i := range s.Len() {
			fields = append(fields, string(s.Field(i)))
		}
		lines = append(lines, fields)
	}
	return lines
}

func TestEveryFormGivesTheSameFields(t *testing.T) {
	sample := "grid 3 4\nnetté 0 2 # remark\n" + strings.Repeat("a#b      €1\n", 1000)
	texttest.Run(t, "sample.dat", sample, texttest.Syntax{Comment: "#"}, func(path string) ([][]string, error) {
		r, err := textio.Open(t.Context(), path)
		require.NoError(t, err)
		defer r.Close()
		s := textio.NewScanner(r)
		lines := allFields(s)
		require.NoError(t, s.Err())
		require.Equal(t, [][]string{{"grid", "3", "4"}, {"netté", "0", "2"}, {"a#b", "€1"}}, lines[:3])
		return lines, nil
	})
}

func TestCleanText(t *testing.T) {
	for raw, want := range map[string]string{
		"":                                    "",
		"a\r\r\nb\n\r":                        "a\n\nb\n\n",
		"a\u00a0b\ufeffc\u200b\n\x1a":         "a bc\n",
		"caf\xe9":                             "café",
		"\x81\x8d":                            "\u0081\u008d",
		"\xff\xfe\x00\x00a\x00\x00\x00":       "a",
		"\x00\x00\x00a":                       "a",
		"\x00a\x00b":                          "ab",
		"BZh is no bzip2":                     "BZh is no bzip2",
		string(texttest.Gzip([]byte("\r\n"))): "\n",
		string(texttest.Bzip2(nil)):           "",
	} {
		text, err := io.ReadAll(reader(raw))
		require.NoError(t, err, "%q", raw)
		require.Equal(t, want, string(text), "%q", raw)
	}
}

func TestBadFilesNameTheCause(t *testing.T) {
	packed := texttest.Gzip([]byte(strings.Repeat("1 2 3\n", 500)))
	flipped := bytes.Clone(packed)
	flipped[len(flipped)-6]++
	for _, c := range []struct{ raw, want string }{
		{"one\ntwo\x00", "in:2: this is not text"},
		{"PK\x03\x04....", "in: this is a zip archive"},
		{string(packed[:len(packed)-12]), "in: the compressed file is cut short"},
		{string(packed[:5]), "in: the compressed file is cut short"},
		{string(texttest.Bzip2([]byte("1 2 3\n"))[:40]), "in: the compressed file is cut short"},
		{string(flipped), "in: the compressed file is damaged"},
		{string(texttest.Gzip(packed)), "compressed twice"},
		{"\nok\n" + strings.Repeat("x", textio.MaxToken+1), `in:3: "xxx`},
		{strings.Repeat(string(texttest.Gzip([]byte(strings.Repeat("#", 1<<20)+"\n"))), 80), "200 times its size"},
	} {
		s := textio.NewScanner(reader(c.raw))
		allFields(s)
		require.ErrorContains(t, s.Err(), c.want)
	}
}

func TestLineLimits(t *testing.T) {
	s := textio.NewScanner(reader("a\n" + strings.Repeat("#", 64<<20+1)))
	allFields(s)
	require.ErrorContains(t, s.Err(), "in:2: the line is over 64 MiB")

	s = textio.NewScanner(reader(strings.Repeat("a ", 4<<20+1)))
	require.False(t, s.Next())
	require.ErrorContains(t, s.Err(), "in:1: the line has over 4194304 fields")
}

func TestOpenErrors(t *testing.T) {
	folder := t.TempDir()
	_, err := textio.Open(t.Context(), folder)
	require.ErrorContains(t, err, "this is a folder")
	_, err = textio.ReadFile(t.Context(), filepath.Join(folder, "absent"))
	require.ErrorIs(t, err, fs.ErrNotExist)
	require.Equal(t, 1, strings.Count(err.Error(), "absent"))

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = textio.ReadFile(ctx, texttest.File(t, "a", []byte("a")))
	require.ErrorIs(t, err, context.Canceled)
}

func TestPreviewUsesUpNothing(t *testing.T) {
	r := reader("A title\n\nGRID 2\n" + strings.Repeat("more text\n", 50_000))
	preview := r.Preview()
	require.True(t, preview.SkipTitle(func(s *textio.Scanner) bool { return s.Is(0, "grid", "2") }))
	require.Equal(t, 3, preview.Line())
	require.Len(t, allFields(textio.NewScanner(r)), 50_002)
}

func TestFirstErrorSticks(t *testing.T) {
	s := textio.NewScanner(reader("\n7 x 1.5\nmore"))
	require.True(t, s.Next())
	require.Equal(t, 7, s.Int(0, "a", 0, 7))
	require.Equal(t, 1.5, s.Float(2, "c"))
	require.Equal(t, 1, s.Int(1, "the row", 1, 9))
	s.Float(3, "d")
	require.False(t, s.Next())
	require.EqualError(t, s.Failf("later"), `in:2: the row is "x": use a whole number from 1 to 9`)
}

func TestPlainAgreesWithTheScanner(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`(\n?[ \t]?#?[a1]( [-#+]?[0-9]{1,10}-?){1,3}( |\v| #)?\n){0,4}`).Draw(t, "text")
		quick, usual := textio.NewScanner(reader(text)), textio.NewScanner(reader(text))
		for numbers := make([]int, 2); usual.Next(); {
			plain := textio.Plain{Text: quick.Ahead(len(text))}
			if name := plain.Name(); len(name) > 0 && plain.Ints(numbers) {
				require.Equal(t, 3, usual.Len())
				require.Equal(t, usual.Field(0), name)
				require.Equal(t, []int{usual.Int(1, "x", math.MinInt, math.MaxInt), usual.Int(2, "y", math.MinInt, math.MaxInt)}, numbers)
				quick.Skip(plain.Used, plain.Lines)
			} else {
				require.True(t, quick.Next())
				require.Equal(t, usual.Text(), quick.Text())
			}
			require.Equal(t, usual.Line(), quick.Line())
		}
	})
}

func TestHeadHasWholeLinesOnly(t *testing.T) {
	const line = "(10,10,1)-(20,10,1)\n"
	for shift := range len(line) {
		head, err := reader(strings.Repeat("\n", shift) + strings.Repeat(line, 20_000)).Head()
		require.NoError(t, err)
		require.True(t, strings.HasSuffix(string(head), line))
	}
	head, err := reader("# on one line\n" + strings.Repeat("DIEAREA ", 100_000)).Head()
	require.NoError(t, err)
	require.True(t, strings.HasSuffix(string(head), " DIEAREA "))
}

func TestNumbersAgreeWithStrconv(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		field := rapid.StringMatching(`[-+]?[0-9]{0,18}(\.[0-9]{0,12})?([eE.-][-+]?[0-9]{0,3})?`).Draw(t, "field")
		want, err := strconv.ParseFloat(field, 64)
		got, ok := textio.ParseFloat([]byte(field))
		require.Equal(t, err == nil, ok)
		require.True(t, !ok || math.Float64bits(want) == math.Float64bits(got))
		wantInt, err := strconv.Atoi(field)
		gotInt, ok := textio.ParseInt([]byte(field))
		require.Equal(t, err == nil, ok)
		require.True(t, !ok || wantInt == gotInt)
	})
	for _, field := range []string{"NaN", "inf", "0x10", "1_0", "1,5", "1e999"} {
		_, ok := textio.ParseFloat([]byte(field))
		require.False(t, ok, field)
	}
}

// FuzzReader holds that the text is clean, wherever the chunks happen to end.
func FuzzReader(f *testing.F) {
	for _, form := range texttest.Forms(texttest.Syntax{}) {
		f.Add(form.Save("grid 1 é\n€ 2\n"))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		whole, err := io.ReadAll(reader(string(raw)))
		require.True(t, utf8.Valid(whole))
		require.False(t, bytes.ContainsAny(whole, "\r\x00\ufeff"))
		if err != nil {
			return
		}
		bytewise, err := io.ReadAll(textio.NewReader(t.Context(), "in", iotest.OneByteReader(bytes.NewReader(raw))))
		require.NoError(t, err)
		require.Equal(t, whole, bytewise)
	})
}
