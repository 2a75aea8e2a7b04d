package main

import (
	"math"
	"os"
	"strconv"
	"strings"
	"syscall"

	"github.com/KimMachineGun/automemlimit/memlimit"

	_ "lambdaroute/cmd/router/internal/onearena" // for ulimit -v
)

// availableMemory returns the bytes that the process may still take.
func availableMemory() int64 {
	least, _ := mappableMemory()
	if free := kilobytesIn("/proc/meminfo", "MemAvailable:"); free > 0 {
		least = min(least, free+kilobytesIn("/proc/meminfo", "SwapFree:"))
	}
	// It fails where no control group has a limit, or none can be read.
	if limit, err := memlimit.FromCgroup(); err == nil && limit < math.MaxInt64 {
		least = min(least, int64(limit)-kilobytesIn("/proc/self/status", "VmRSS:"))
	}
	return max(least, 1)
}

// mappableMemory returns the bytes that ulimit -v and -d leave. They count pages
// that are mapped, touched or not.
func mappableMemory() (least int64, isLimited bool) {
	least = math.MaxInt
	for resource, used := range map[int]string{syscall.RLIMIT_AS: "VmSize:", syscall.RLIMIT_DATA: "VmData:"} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			// Addresses that one stage frees are not all used again by the next.
			least, isLimited = min(least, (int64(limit.Cur)-kilobytesIn("/proc/self/status", used))/3*2), true
		}
	}
	return least, isLimited
}

// kilobytesIn returns, in bytes, the figure after a label in a file of the kernel's.
func kilobytesIn(path, label string) int64 {
	text, _ := os.ReadFile(path) // Without the file, the figure is not known.
	_, rest, _ := strings.Cut(string(text), label)
	figure, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
	kilobytes, _ := strconv.ParseInt(figure, 10, 64)
	return kilobytes << 10
}
