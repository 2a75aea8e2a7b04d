package lefdef

import (
	"cmp"
	"context"
	"slices"

	"lambdaroute/geometry"
)

// exit is the way by which a net's wire may leave a pin across one side of its
// tile. A side's tracks are counted from centre to centre, but this wire begins
// at the pin, so neither the pin nor what lies behind it is in its way.
type exit struct {
	laneGap
	net int
	// direct is set where the pin lies on the wire's layer. Otherwise vias lead
	// to it, and the wire may take any track of the lane.
	direct bool
	pin    geometry.Rect
	// The wire runs from start, at the pin, to end, at the next tile's centre.
	start, end float64
}

// sideExits counts the tracks by which pins can be left across one side.
type sideExits struct {
	laneGap
	direct, all int
}

// openExits returns, by lane and gap, the sides at which pins have a clear way
// out on the layer of the tracks.
func (b *builder) openExits(ctx context.Context, tracks *trackMap) (open []sideExits) {
	exits := b.findExits(tracks)
	slices.SortStableFunc(exits, func(a, b exit) int { return cmp.Or(a.lane-b.lane, a.gap-b.gap, a.net-b.net) })
	along, around := tracks.layer.along(), &b.around
	around.reset()
	for _, e := range exits {
		around.choose(along.tile(e.gap, e.lane))
		around.choose(along.tile(e.gap+1, e.lane))
	}
	around.collect(b.obstaclesOn(ctx, tracks.layer), nil)
	way := passage{trackMap: tracks}
	for len(exits) > 0 && ctx.Err() == nil {
		side := sideExits{laneGap: exits[0].laneGap}
		way.obstacles = around.appendOf(around.appendOf(way.obstacles[:0], along.tile(side.gap, side.lane)), along.tile(side.gap+1, side.lane))
		count := runOf(exits, func(e exit) bool { return e.laneGap == side.laneGap })
		way.taken = way.taken[:0]
		// Direct exits go first, since they have less choice.
		side.direct = b.pass(&way, exits[:count], true)
		side.all = side.direct + b.pass(&way, exits[:count], false)
		open, exits = append(open, side), exits[count:]
	}
	return open
}

// pass lays a wire for each net with a clear exit at one side, and counts their
// tracks. It takes either the nets that have a direct exit there, or the others.
func (b *builder) pass(way *passage, exits []exit, direct bool) (tracks int) {
	for len(exits) > 0 {
		ofNet := exits[:runOf(exits, func(e exit) bool { return e.net == exits[0].net })]
		exits = exits[len(ofNet):]
		if slices.ContainsFunc(ofNet, func(e exit) bool { return e.direct }) != direct {
			continue
		}
		if slices.ContainsFunc(ofNet, func(e exit) bool { return e.direct == direct && way.lay(e.upToFacingPin(ofNet)) }) {
			tracks += max(b.circuit.Nets[ofNet[0].net].Width, 1)
		}
	}
	return tracks
}

// runOf counts the first exits that pass a test.
func runOf(exits []exit, passes func(exit) bool) (count int) {
	for count < len(exits) && passes(exits[count]) {
		count++
	}
	return count
}

// upToFacingPin ends the wire at a pin of its own net across the side.
func (e exit) upToFacingPin(ofNet []exit) exit {
	if i := slices.IndexFunc(ofNet, func(other exit) bool { return other.end != e.end }); i >= 0 {
		e.end = ofNet[i].start
	}
	return e
}

// passage is what lies about one side.
type passage struct {
	*trackMap
	obstacles []obstacle
	// taken has the positions of the wires laid so far.
	taken []float64
}

// lay looks for room for the wire of an exit, and takes it. A direct wire may lie
// off the tracks, as its pin may.
func (p *passage) lay(e exit) bool {
	low, high := p.layer.across().span(e.pin)
	middle := half(low + high)
	if e.direct && p.lanes.index(middle) == e.lane && p.take(e, middle) {
		return true
	}
	return slices.ContainsFunc(p.inLane(e.lane), func(track float64) bool {
		return (!e.direct || low <= track && track <= high) && p.take(e, track)
	})
}

func (p *passage) take(e exit, position float64) bool {
	pitch := max(p.layer.wirePitch, 1)
	if slices.ContainsFunc(p.taken, func(other float64) bool { return max(position-other, other-position) < pitch }) {
		return false
	}
	for _, o := range p.obstacles {
		low, high := p.layer.across().span(o.reach())
		from, to := p.layer.along().span(o.Rect)
		if position <= low || position >= high || to <= min(e.start, e.end) || from >= max(e.start, e.end) {
			continue
		}
		// A block's outline often covers its pins, and ends just in front of them.
		if isRim := e.direct && touch(o.Rect, e.pin) && (e.end < from || e.end > to); !isRim {
			return false
		}
	}
	p.taken = append(p.taken, position)
	return true
}
