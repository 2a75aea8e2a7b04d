// Package hanan solves rectilinear problems on the Hanan grid: the lines through
// all terminals and corners.
package hanan
