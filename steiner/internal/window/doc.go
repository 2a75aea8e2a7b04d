// Package window is the heuristic for large nets, which applies the exact search
// to one window of nearby terminals after another.
package window

// none stands where an index is wanted and there is none.
const none = -1
