package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"lambdaroute/internal/bug"
)

// traceVariable asks for the trace of an internal error. It is no setting, since
// it must work before the settings are read, and when reading them fails.
const traceVariable = envPrefix + "TRACE"

// printError tells the user why a command failed.
func printError(stderr io.Writer, err error) {
	found, isBug := errors.AsType[*bug.Error](err)
	switch {
	case !isBug:
		fmt.Fprintln(stderr, "router:", err)
	case os.Getenv(traceVariable) == "":
		fmt.Fprintf(stderr, "router: %v (%s=1 adds a trace)\n", found, traceVariable)
	default:
		fmt.Fprintf(stderr, "router: %v\n%s", found, found.Trace)
	}
}

func isBug(err error) bool {
	_, is := errors.AsType[*bug.Error](err)
	return is
}

// exitOnBug is for work that no command waits for, so that no error can be returned.
func exitOnBug(do func()) {
	if caught := bug.Catch(do); caught != nil {
		printError(os.Stderr, caught)
		os.Exit(exitFailed)
	}
}
