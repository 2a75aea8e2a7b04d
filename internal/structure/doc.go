// Package structure has no code. Its tests hold the module to the layout in
// docs/architecture.md.
package structure
