package tree

import (
	"math"

	"lambdaroute/geometry"
)

// keyBits is the precision, in bits below one tile, at which two points are the
// same: far above rounding error and far below any real distance.
const keyBits = 17

// Key is a point, rounded so that it can be compared exactly.
type Key uint64

// KeyOf returns the key of a point inside the die.
func KeyOf(p geometry.Point) Key {
	return Key(int64(float64(p.X*(1<<keyBits))+0.5)<<32 | int64(float64(p.Y*(1<<keyBits))+0.5))
}

// IsCentre reports whether the key is that of a tile's centre.
func (k Key) IsCentre() bool {
	const fraction, half = 1<<keyBits - 1, 1 << (keyBits - 1)
	return k&(fraction<<32|fraction) == half<<32|half
}

// AppendStops appends the points after p at which the wire to q meets the
// centre lines across its main axis, and then q.
func AppendStops(stops []geometry.Point, p, q geometry.Point) []geometry.Point {
	const tooClose = 1e-4
	from, to, fromOther, toOther := p.X, q.X, p.Y, q.Y
	steep := math.Abs(q.Y-p.Y) > math.Abs(q.X-p.X)+tooClose
	if steep {
		from, to, fromOther, toOther = p.Y, q.Y, p.X, q.X
	}
	sign := math.Copysign(1, to-from)
	slope := (toOther - fromOther) / (to - from)
	for at := float64(sign * (math.Floor(float64(sign*from)+0.5+tooClose) + 0.5)); sign*(to-at) > tooClose; at += sign {
		stop := geometry.Point{X: at, Y: fromOther + float64(slope*(at-from))}
		if steep {
			stop.X, stop.Y = stop.Y, stop.X
		}
		stops = append(stops, stop)
	}
	return append(stops, q)
}

// AreParallel reports whether two legal wires have the same orientation.
func AreParallel(u, v geometry.Point) bool {
	// Legal directions are 15° apart or more, and even on tiles far from square
	// well above this.
	const tolerance = 1e-6
	return math.Abs(u.Cross(v)) < tolerance*math.Abs(u.Dot(v))
}
