package main

// The standard library links glibc where it can, which reserves 64 MB of addresses for each
// thread and never uses them. Under ulimit -v that can leave none for Go's first heap, so
// glibc is told to keep to one arena before the Go runtime starts. Builds without cgo skip this file.

/*
#include <malloc.h>

__attribute__((constructor)) static void keepToOneArena(void) {
#ifdef M_ARENA_MAX
	mallopt(M_ARENA_MAX, 1);
#endif
}
*/
import "C"
