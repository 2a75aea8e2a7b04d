// Package bug turns a fault of the program's own into an error, which can pass
// from any goroutine to the one that tells the user.
package bug

import (
	"fmt"
	"runtime/debug"
	"strings"
)

// Error is a fault in the program rather than in its input.
type Error struct {
	what string
	// Trace is the stack of the goroutine on which the fault showed.
	Trace []byte
}

// Errorf returns the error for a fault that the caller has found.
func Errorf(format string, args ...any) *Error {
	return &Error{what: strings.ReplaceAll(fmt.Sprintf(format, args...), "\n", " "), Trace: debug.Stack()}
}

func (e *Error) Error() string {
	return "internal error: " + e.what + ": please report this bug, with the command and its input"
}

// Catch calls do, and returns its panic, if any. One that was passed on from
// another goroutine keeps that goroutine's trace.
func Catch(do func()) (caught *Error) {
	defer func() {
		switch value := recover().(type) {
		case nil:
		case *Error:
			caught = value
		default:
			caught = Errorf("%v", value)
		}
	}()
	do()
	return nil
}
