package flexibility

import (
	"math"

	"lambdaroute/geometry"
)

// bound is the line that an arc follows when the whole subtree behind it is
// primary, or secondary. In no shortest tree does the arc pass to the right of
// its primary line, or to the left of its secondary line (Corollary 3.2).
//
// The paper holds such a line as a ray from the subtree's root. Holding its
// distance from the given tree makes it exactly 0 wherever there is a tie.
type bound struct {
	direction int
	// slack is the distance from the arc's head to the line.
	slack float64
}

// inward returns the unit normal of an arc's line that points to the allowed side.
func (b *builder) inward(a, kind int) geometry.Point {
	d := b.lambda.Direction(b.arcs[a].bounds[kind].direction)
	if kind == primary {
		return geometry.Point{X: -d.Y, Y: d.X}
	}
	return geometry.Point{X: d.Y, Y: -d.X}
}

// constructSubtrees is step 2 (Figure 11). The outer walk replaces the queue:
// it leaves a subtree after all its parts, and enters it after its parent.
func (b *builder) constructSubtrees() {
	for _, outward := range [2]bool{false, true} {
		for _, a := range b.walk {
			if this := &b.arcs[a]; this.outward == outward {
				this.bounds[primary].slack = b.ownSlack(a, primary) + b.rootSlack(a, primary)
				this.bounds[secondary].slack = b.ownSlack(a, secondary) + b.rootSlack(a, secondary)
			}
		}
	}
}

// ownSlack returns how far an arc's wire of the other kind takes it off the line.
func (b *builder) ownSlack(a, kind int) float64 {
	this := &b.arcs[a]
	sine := b.lambda.Direction(1).Y
	switch {
	case this.direction != this.bounds[kind].direction:
		return this.first * sine
	case kind == primary:
		return this.second * sine
	}
	return 0
}

// rootSlack returns how far sideways an arc's start moves when it goes to
// where the lines of its two children meet.
func (b *builder) rootSlack(a, kind int) float64 {
	this := &b.arcs[a]
	if b.isTerminal(this.from) {
		return 0
	}
	left, right := b.arcs[reverse(this.next)].bounds[kind], b.arcs[reverse(b.arcs[this.next].next)].bounds[kind]
	u, v, w := b.lambda.Direction(left.direction), b.lambda.Direction(right.direction), b.lambda.Direction(this.bounds[kind].direction)
	sine := u.Cross(v)
	if sine == 0 {
		// Only at λ = 2: the children form one straight wire, and the root
		// slides along it as far as the other branches let it.
		return math.Inf(1)
	}
	return share(w.Cross(v)/sine, left.slack) + share(u.Cross(w)/sine, right.slack)
}

// share returns weight times slack, where none of an endless slack is 0.
func share(weight, slack float64) float64 {
	if weight == 0 {
		return 0
	}
	return weight * slack
}
