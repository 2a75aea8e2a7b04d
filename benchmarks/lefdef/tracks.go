package lefdef

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// bareShare is the part of the die, beyond the outermost tracks of a layer, from
// which on the user is warned. Margins round a core are well below it.
const bareShare = 0.25

// layTracks gives each open layer its tracks.
func (b *builder) layTracks() error {
	var trackless []string
	for i := range b.stack {
		use := &b.stack[i]
		if !use.open {
			continue
		}
		pattern := b.tracks[use.number-1][use.across()]
		if len(pattern.list) == 0 {
			byPitch, err := b.tracksByPitch(use.layer)
			if err != nil {
				return err
			}
			pattern, trackless = byPitch, append(trackless, use.name)
		}
		use.tracks = spacedOut(pattern.within(use.across().span(b.die)), use.wirePitch)
		use.step = usualStep(use.tracks, max(b.pitch(use.layer), use.wirePitch, 1))
		if sides := rulerOf(&b.circuit.Grid, use.along()).count; float64(len(use.tracks))*float64(sides) > maxTrackSides {
			return b.errorf(0, "layer %s has %d tracks over %d tiles each: the limit for their product is %d, so use larger tiles", use.name, len(use.tracks), sides, maxTrackSides)
		}
	}
	if len(trackless) > 0 {
		b.notef("the design has no TRACKS along %s: laying them at the LEF file's pitch", strings.Join(trackless, ", "))
	}
	b.warnOfBareDie()
	return nil
}

// tracksByPitch lays a layer's tracks over the die as its LEF file says.
func (d *Design) tracksByPitch(l *layer) (patterns, error) {
	pitch := math.Round(d.pitch(l))
	low, high := l.across().span(d.die)
	if pitch == 0 || (high-low)/pitch > maxLines {
		return patterns{}, d.errorf(0, "layer %s has no TRACKS, and its PITCH of %v microns gives none or over %d: add TRACKS", l.name, l.across().of(l.pitch), maxLines)
	}
	offset := half(pitch)
	if l.offset != nil {
		offset = math.Round(l.across().of(*l.offset) * d.perMicron)
	}
	// The offset is from the design's origin, not from the corner of the die.
	first := offset + float64(math.Ceil((low-offset)/pitch)*pitch)
	return patterns{list: []lines{{first, pitch, int((high-low)/pitch) + 1}}}, nil
}

// spacedOut drops each track that is nearer than pitch to the last one kept.
func spacedOut(tracks []float64, pitch float64) []float64 {
	kept := tracks[:0]
	for _, v := range tracks {
		if len(kept) == 0 || v-kept[len(kept)-1] >= pitch {
			kept = append(kept, v)
		}
	}
	return kept
}

func usualStep(tracks []float64, ofOneTrack float64) float64 {
	if len(tracks) < 2 {
		return ofOneTrack
	}
	steps := make([]float64, len(tracks)-1)
	for i := range steps {
		steps[i] = tracks[i+1] - tracks[i]
	}
	return mostCommon(steps)
}

// warnOfBareDie names the open layers whose tracks leave much of the die bare.
func (b *builder) warnOfBareDie() {
	var extents []string
	layers := map[string][]string{}
	for _, use := range b.stack {
		if !use.open {
			continue
		}
		low, high := use.across().span(b.die)
		covered := 0.0
		if n := len(use.tracks); n > 0 {
			covered = use.tracks[n-1] - use.tracks[0] + use.step
		}
		if bare := high - low - covered; bare <= max(bareShare*(high-low), use.step) {
			continue
		}
		extent := fmt.Sprintf("%.6g of %.6g microns", covered/b.perMicron, (high-low)/b.perMicron)
		if !slices.Contains(extents, extent) {
			extents = append(extents, extent)
		}
		layers[extent] = append(layers[extent], use.name)
	}
	for _, extent := range extents {
		b.warnf("TRACKS cover only %s on %s: no wire fits beyond them", extent, strings.Join(layers[extent], ", "))
	}
}
