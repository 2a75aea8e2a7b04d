package main

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// noMemoryLimit is the setting that lets every run start.
const noMemoryLimit = math.MaxInt64

// memoryLimit returns the bytes above which a run is refused.
func (s *settings) memoryLimit() int64 {
	if s.routing.MemoryLimit != 0 {
		return s.routing.MemoryLimit
	}
	return availableMemory()
}

// memorySize is the syntax of a number of bytes with its unit, or the word none.
func memorySize() syntax[int64] {
	const (
		none     = "none"
		megabyte = 1e6
		// mostBytes is beyond any machine, and whole numbers up to it are exact in a float.
		mostBytes = 1e15
	)
	// One letter is binary, as in ulimit, Slurm and Docker.
	units := map[string]float64{
		"kb": 1e3, "mb": megabyte, "gb": 1e9, "tb": 1e12,
		"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
		"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40,
	}
	return syntax[int64]{
		kind: "SIZE",
		parse: func(text string) (int64, error) {
			text = strings.ToLower(text)
			if text == none {
				return noMemoryLimit, nil
			}
			figure := strings.TrimRight(text, "kmgtib")
			count, err := strconv.ParseFloat(strings.TrimSpace(figure), 64)
			if bytes := math.Round(count * units[text[len(figure):]]); err == nil && bytes >= 1 && bytes <= mostBytes {
				return int64(bytes), nil
			}
			return 0, errors.New("use a size with its unit, such as 500MB or 8GiB, up to 1000TB, or none")
		},
		format: func(bytes int64) string {
			if bytes == noMemoryLimit {
				return none
			}
			return decimal(float64(bytes)/megabyte) + "MB"
		},
	}
}
