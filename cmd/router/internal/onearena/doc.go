// Package onearena leaves room for the heap under ulimit -v. It is imported for its effect.
//
// Where there is a C compiler, the standard library links glibc. That reserves 64 MB of
// addresses for each thread, which leaves none for Go's heap, unless the environment
// has told it to keep to one arena. So the program starts itself again with that setting.
//
// The package imports next to nothing, so that it is initialised before others fill the heap.
package onearena
