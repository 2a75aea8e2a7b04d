// Package exact finds shortest trees: it concatenates the full trees of package
// fulltree by branch and cut.
package exact

// none stands where an index is wanted and there is none.
const none = -1
