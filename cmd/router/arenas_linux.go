//go:build cgo

package main

import (
	"math"
	"os"
	"syscall"
)

// shedMallocArenas starts the program anew under ulimit -v, with one malloc arena.
// The standard library links glibc where it can, which reserves 64 MB of addresses
// for each thread and never uses them. It reads this setting only at the start.
func shedMallocArenas() {
	const variable = "MALLOC_ARENA_MAX"
	var limit syscall.Rlimit
	if _, isSet := os.LookupEnv(variable); isSet || syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil {
		return
	}
	if program, err := os.Executable(); err == nil && limit.Cur < math.MaxInt64 {
		_ = syscall.Exec(program, os.Args, append(os.Environ(), variable+"=1")) // The run may fit all the same.
	}
}
