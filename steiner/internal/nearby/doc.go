// Package nearby finds near neighbours and minimum spanning trees with a k-d tree.
package nearby
