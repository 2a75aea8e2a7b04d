// Package testenv finds the benchmark data that some tests use.
package testenv

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Shared returns the path of a file in the folder "shared" beside the
// checkout. It skips the test where that file is absent.
func Shared(tb testing.TB, relative string) string {
	tb.Helper()
	_, here, _, _ := runtime.Caller(0)
	path := filepath.Join(filepath.Dir(here), "..", "..", "..", "shared", filepath.FromSlash(relative))
	if _, err := os.Stat(path); err != nil {
		tb.Skipf("needs ../shared/%s, which is absent", relative)
	}
	return path
}
