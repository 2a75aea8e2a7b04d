package main

import (
	"context"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/internal/report"
	"lambdaroute/internal/textio/texttest"
)

func TestMain(m *testing.M) {
	// The developer's own settings must not reach the tests.
	for _, entry := range os.Environ() {
		if name, _, _ := strings.Cut(entry, "="); strings.HasPrefix(name, envPrefix) {
			os.Unsetenv(name)
		}
	}
	os.Exit(m.Run())
}

// ending is what a command line left behind.
type ending struct {
	status         int
	stdout, stderr string
}

func invoke(ctx context.Context, args ...string) ending {
	var stdout, stderr strings.Builder
	status := run(ctx, args, strings.NewReader(""), &stdout, &stderr)
	return ending{status, stdout.String(), stderr.String()}
}

// expect runs a command line, and requires its exit status.
func expect(t *testing.T, status int, args ...string) ending {
	t.Helper()
	e := invoke(t.Context(), args...)
	require.Equal(t, status, e.status, "router %s\n%s%s", strings.Join(args, " "), e.stdout, e.stderr)
	return e
}

func decoded[T any](t *testing.T, text string) (value T) {
	t.Helper()
	require.NoError(t, json.Unmarshal([]byte(text), &value), text)
	return value
}

func routeSummary(t *testing.T, args ...string) report.Summary {
	t.Helper()
	return decoded[report.Summary](t, expect(t, exitDone, append([]string{"route", "--json"}, args...)...).stdout)
}

func saved(t *testing.T, name, text string) string { return texttest.File(t, name, []byte(text)) }

func content(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	require.NoError(t, err)
	return string(text)
}

// filesIn lists the files below a folder.
func filesIn(t *testing.T, folder string) (names []string) {
	t.Helper()
	require.NoError(t, fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	}))
	return names
}

// smallCircuit generates a circuit that routes in a moment.
func smallCircuit(t *testing.T, flags ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "small.txt")
	expect(t, exitDone, append([]string{"generate", "--nets", "150", "--out", path}, flags...)...)
	return path
}

// bottleneck has three nets and one track between its two tiles.
const bottleneck = `grid 2 1
vertical capacity 1
horizontal capacity 1
num net 3
a 0 2
0 0
1 0
b 1 2
0 0
1 0
c 2 2
0 0
1 0
`
