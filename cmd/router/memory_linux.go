package main

import (
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

// availableMemory returns the bytes that the process may still take.
func availableMemory() int64 {
	least := int64(math.MaxInt)
	if free := kilobytesIn("/proc/meminfo", "MemAvailable:"); free > 0 {
		least = min(least, free+kilobytesIn("/proc/meminfo", "SwapFree:"))
	}
	for resource, used := range map[int]string{syscall.RLIMIT_AS: "VmSize:", syscall.RLIMIT_DATA: "VmData:"} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			// Addresses that one stage frees are not all used again by the next.
			least = min(least, (int64(limit.Cur)-kilobytesIn("/proc/self/status", used))/3*2)
		}
	}
	return max(min(least, cgroupLimit()-kilobytesIn("/proc/self/status", "VmRSS:")), 1)
}

// kilobytesIn returns, in bytes, the figure after a label in a file of the kernel's.
func kilobytesIn(path, label string) int64 {
	text, _ := os.ReadFile(path) // Without the file, the figure is not known.
	_, rest, _ := strings.Cut(string(text), label)
	figure, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
	kilobytes, _ := strconv.ParseInt(figure, 10, 64)
	return kilobytes << 10
}

// cgroupLimit returns the least memory limit of the process's control groups.
func cgroupLimit() int64 {
	least := int64(math.MaxInt64)
	groups, _ := os.ReadFile("/proc/self/cgroup") // Without the file, there are none.
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 || fields[1] != "" && fields[1] != "memory" {
			continue
		}
		for group := filepath.Join("/", fields[2]); ; group = filepath.Dir(group) {
			for _, name := range []string{"memory.max", "memory.limit_in_bytes"} {
				text, _ := os.ReadFile(filepath.Join("/sys/fs/cgroup", fields[1], group, name))
				if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
					least = min(least, limit)
				}
			}
			if group == "/" {
				break
			}
		}
	}
	return least
}
