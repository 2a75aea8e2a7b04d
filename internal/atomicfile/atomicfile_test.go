package atomicfile_test

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/internal/atomicfile"
)

func text(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

func requireContent(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, want, string(got))
}

func TestFailureLeavesTheEarlierFileAndNoOther(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out.txt")
	require.NoError(t, atomicfile.Write(path, text("first")))
	full := errors.New("disk full")
	err := atomicfile.Write(path, func(w io.Writer) error {
		require.NoError(t, text(strings.Repeat("x", 1<<20))(w))
		requireContent(t, path, "first") // as a kill would leave it
		return full
	})
	require.ErrorIs(t, err, full)
	requireContent(t, path, "first")
	entries, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	require.Len(t, entries, 1)
}

func TestErrorNamesTheFileAskedFor(t *testing.T) {
	path := filepath.Join(t.TempDir(), "absent", "out.txt")
	err := atomicfile.Write(path, text("a"))
	require.ErrorIs(t, err, fs.ErrNotExist)
	require.ErrorContains(t, err, path)
	require.NotContains(t, err.Error(), "partial")
}

func TestLinkAndPermissionsSurvive(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs symbolic links and permission bits")
	}
	target, link := filepath.Join(t.TempDir(), "target"), filepath.Join(t.TempDir(), "link")
	require.NoError(t, os.WriteFile(target, []byte("first"), 0o600))
	require.NoError(t, os.Symlink(target, link))
	require.NoError(t, atomicfile.Write(link, text("second")))
	requireContent(t, target, "second")
	info, err := os.Stat(target)
	require.NoError(t, err)
	require.Equal(t, fs.FileMode(0o600), info.Mode().Perm())
}
