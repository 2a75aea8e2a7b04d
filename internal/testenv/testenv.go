// Package testenv has what the tests of many packages need: benchmark data and
// a fixed seed.
package testenv

import (
	"flag"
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

// RunSeeded runs a package's tests with a fixed seed for the property tests,
// and exits. The flag -rapid.seed picks other cases.
func RunSeeded(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}
