package tiling

import (
	"context"
	"math"

	"lambdaroute/circuit"
)

const (
	// trialPasses lay every link once, and then again those on the fullest sides.
	trialPasses = 8
	// crowded is the share of the peak load from which links are laid again.
	crowded = 0.8
	// steepness is the power of a side's load in its cost. At this height one
	// side near the peak outweighs a long detour.
	steepness = 8.0
	// detour is how many tiles outside its box a link's middle leg may lie.
	detour = 3
	// middleLegs bounds the places that are tried for it within the box.
	middleLegs = 8
	// spareTracks is added to the trial's peak, so that a router need not find
	// a perfect packing where the trial happens to be one.
	spareTracks = 1
)

// chooseTracks returns a capacity for East and North sides under which c is
// known to be routable: it makes a rough Manhattan routing that keeps the
// fullest side low, and takes that side's load.
func chooseTracks(ctx context.Context, c *circuit.Circuit) (tracks [2]int, err error) {
	_, peaks, err := routeRoughly(ctx, c)
	for facing, peak := range peaks {
		tracks[facing] = min(int(peak)+spareTracks, circuit.MaxCapacity)
	}
	return tracks, err
}

// trial is a routing in which each link has three straight legs.
type trial struct {
	// size has the columns and the rows.
	size [2]int32
	// load counts the wires across each side: load[0] for East sides row by
	// row, and load[1] for North sides column by column.
	load [2][]int32
	// cost is the price of one more wire on a side, by its load.
	cost  []float64
	links []link
}

// link joins two tiles. It runs along the axis first as far as middle, then
// across, then along the first axis again.
type link struct {
	from, to      tile
	first, middle int32
}

// tile is a column and a row.
type tile [2]int32

// routeRoughly returns the last trial, and the peak loads of the best.
func routeRoughly(ctx context.Context, c *circuit.Circuit) (t *trial, best [2]int32, err error) {
	t = &trial{size: [2]int32{int32(c.Grid.Columns), int32(c.Grid.Rows)}}
	if t.links, err = spanningLinks(ctx, c); err != nil {
		return nil, best, err
	}
	for axis := range t.load {
		t.load[axis] = make([]int32, c.Grid.Columns*c.Grid.Rows)
	}
	for _, l := range t.links {
		t.add(l, 1)
	}
	best = t.peaks()
	for pass := range trialPasses {
		peaks := t.peaks()
		threshold := int32(crowded * float64(max(peaks[0], peaks[1])))
		t.price(threshold)
		for i, l := range t.links {
			if i%1024 == 0 && ctx.Err() != nil {
				return nil, best, ctx.Err()
			}
			if pass == 0 || t.fullest(l) >= threshold {
				t.add(l, -1)
				t.links[i] = t.cheapest(l)
				t.add(t.links[i], 1)
			}
		}
		peaks = t.peaks()
		if peaks[0]+peaks[1] < best[0]+best[1] {
			best = peaks
		}
	}
	return t, best, nil
}

func (t *trial) peaks() (peaks [2]int32) {
	for axis, loads := range t.load {
		for _, load := range loads {
			peaks[axis] = max(peaks[axis], load)
		}
	}
	return peaks
}

// price makes a side at the threshold cost as much as a few empty ones.
func (t *trial) price(threshold int32) {
	const emptySides = 8
	t.cost = t.cost[:0]
	for load := range 4*threshold + 8 {
		// For a whole exponent, math.Pow only multiplies, alike on every processor.
		t.cost = append(t.cost, 1+float64(emptySides*math.Pow(float64(load)/float64(max(threshold, 1)), steepness)))
	}
}

// legs returns the loads of the sides that l crosses.
func (t *trial) legs(l link) [3][]int32 {
	along, across := l.first, 1-l.first
	leg := func(axis, line, from, to int32) []int32 {
		start := line * t.size[axis]
		return t.load[axis][start+min(from, to) : start+max(from, to)]
	}
	return [3][]int32{
		leg(along, l.from[across], l.from[along], l.middle),
		leg(across, l.middle, l.from[across], l.to[across]),
		leg(along, l.to[across], l.middle, l.to[along]),
	}
}

func (t *trial) add(l link, wires int32) {
	for _, leg := range t.legs(l) {
		for i := range leg {
			leg[i] += wires
		}
	}
}

func (t *trial) fullest(l link) (most int32) {
	for _, leg := range t.legs(l) {
		for _, load := range leg {
			most = max(most, load)
		}
	}
	return most
}

func (t *trial) costOf(l link) (cost float64) {
	for _, leg := range t.legs(l) {
		for _, load := range leg {
			cost += t.cost[min(int(load), len(t.cost)-1)]
		}
	}
	return cost
}

// cheapest returns the best of l and some L, Z and U shapes between its ends.
func (t *trial) cheapest(l link) link {
	best, least := l, t.costOf(l)
	for l.first = 0; l.first < 2; l.first++ {
		low, high := min(l.from[l.first], l.to[l.first]), max(l.from[l.first], l.to[l.first])
		stride := 1 + (high-low)/middleLegs
		for l.middle = max(0, low-detour); l.middle < min(t.size[l.first], high+detour+1); l.middle++ {
			if l.middle > low && l.middle < high && (l.middle-low)%stride != 0 {
				continue
			}
			if cost := t.costOf(l); cost < least {
				best, least = l, cost
			}
		}
	}
	return best
}
