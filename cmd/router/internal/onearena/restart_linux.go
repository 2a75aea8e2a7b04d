package onearena

import (
	"math"
	"os"
	"syscall"
)

func init() {
	const setting = "MALLOC_ARENA_MAX"
	var limit syscall.Rlimit
	if _, isSet := os.LookupEnv(setting); isSet || syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur >= math.MaxInt64 {
		return
	}
	if program, err := os.Executable(); err == nil {
		_ = syscall.Exec(program, os.Args, append(os.Environ(), setting+"=1")) // If it fails, the run may still fit.
	}
}
