package main

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheMemoryLimitCanBeSetAndLifted(t *testing.T) {
	circuit, out := smallCircuit(t), t.TempDir()
	config := saved(t, "low.yaml", "memory-limit: 1kB\n")
	expect(t, exitDone, "route", circuit, "--config", config, "--memory-limit", "none", "--out", out, "--write", "routes")
	for _, command := range [][]string{
		{"route", circuit},
		{"route", circuit, "--lambda", "4", "--layers", "6", "--same-stack"},
		{"estimate", circuit},
		{"compare", circuit},
		{"study", "ordering", circuit},
		{"check", circuit, filepath.Join(out, "routes.json"), "--out", t.TempDir()},
	} {
		assert.Contains(t, expect(t, exitFailed, append(command, "--config", config)...).stderr, "raise memory-limit")
	}
}

func TestMemorySizesNeedAUnitAndReadBack(t *testing.T) {
	size := memorySize()
	for text, want := range map[string]int64{"500MB": 5e8, "1.5 gb": 15e8, "8GiB": 8 << 30, "2G": 2 << 30, "None": noMemoryLimit} {
		got, err := size.parse(text)
		require.NoError(t, err)
		assert.Equal(t, want, got)
		again, err := size.parse(size.format(got))
		require.NoError(t, err)
		assert.Equal(t, want, again)
	}
	for _, text := range []string{"500", "GB", "0MB", "-1GB", "nanGB", "1e9TB", "4 apples"} {
		_, err := size.parse(text)
		assert.ErrorContains(t, err, "such as 500MB", text)
	}
}
