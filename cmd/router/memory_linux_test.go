package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestUnderAUlimitASmallRunFitsAndALargeOneIsRefused(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the program")
	}
	program := filepath.Join(t.TempDir(), "router")
	output, err := exec.CommandContext(t.Context(), "go", "build", "-o", program, ".").CombinedOutput()
	require.NoError(t, err, string(output))
	small := smallCircuit(t, "--nets", "3000")
	info, err := os.Stat(small)
	require.NoError(t, err)
	require.GreaterOrEqual(t, info.Size(), int64(leastDenseFile), "a file that gets a first heap")
	large := saved(t, "large.txt", "grid 5000 5000\nvertical capacity 1\nhorizontal capacity 1\nnum net 1\na 0 2\n0 0\n1 0\n")

	for _, limit := range []string{"-d 200000", "-v 1500000"} {
		route := func(circuit string) (status int, output string) {
			shell := exec.CommandContext(t.Context(), "sh", "-c", "ulimit "+limit+` && exec "$0" route "$1" --threads 1`, program, circuit)
			// Each thread's stack and heap count against the limit, so their number must not follow the machine.
			// With more arenas the runtime now and then fails before the program can start itself again.
			shell.Env = append(os.Environ(), "GOGC=", "GOMEMLIMIT=", "GOMAXPROCS=1", "MALLOC_ARENA_MAX=1")
			text, _ := shell.CombinedOutput() // The status tells all.
			return shell.ProcessState.ExitCode(), string(text)
		}
		status, output := route(small)
		assert.Equal(t, exitDone, status, "ulimit %s\n%s", limit, output)
		status, output = route(large)
		assert.Equal(t, exitFailed, status, "ulimit %s\n%s", limit, output)
		assert.Contains(t, output, "MB can be had")
	}

	for limit, starts := range map[string]int{"unlimited": 1, "64000000": 2} {
		script := "unset MALLOC_ARENA_MAX; ulimit -v " + limit + ` && GODEBUG=inittrace=1 exec "$0" version`
		trace, err := exec.CommandContext(t.Context(), "sh", "-c", script, program).CombinedOutput()
		require.NoError(t, err, string(trace))
		assert.Equal(t, starts, strings.Count(string(trace), "init os @"), "starts under ulimit -v %s", limit)
	}
}
