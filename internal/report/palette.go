package report

import (
	"image/color"
	"math"
)

// stop fixes the colour of one level of use.
type stop struct {
	use    float64
	colour color.RGBA
}

// maxShownUse is where the widest scale ends.
const maxShownUse = 1.5

// useScale darkens steadily towards blue up to full use, and above that it
// jumps to orange: both survive colour blindness and a grey print.
var useScale = [...]stop{
	{0, rgb(0xfbfbee)},
	{0.3, rgb(0xd3ecd0)},
	{0.55, rgb(0x8ccfc9)},
	{0.8, rgb(0x428fc4)},
	{1, rgb(0x24408e)},
	{1, rgb(0xffc145)},
	{maxShownUse, rgb(0xe8480c)},
}

var (
	overflowColour = rgb(0xd7191c)
	blockedColour  = rgb(0x111111)
	noTracksColour = rgb(0xd4d4d4)
	proofColour    = rgb(0xe600c8)
	obstacleColour = rgb(0x6b5b4a)
	paperColour    = rgb(0xffffff)
	inkColour      = rgb(0x24292f)
	ruleColour     = rgb(0xe2e5e9)
)

// seriesColour tells the runs of a comparison apart, in Okabe and Ito's
// colours for colour-blind readers.
func seriesColour(i int) color.RGBA {
	colours := [...]uint32{0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x000000}
	return rgb(colours[i%len(colours)])
}

// layerColour keeps clear of the colours of blocked sides, overflow and proofs.
func layerColour(layer int) color.RGBA {
	colours := [...]uint32{0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x7a4fd0, 0x9aa800, 0x8c564b, 0x17becf, 0x708090}
	return rgb(colours[(layer-1)%len(colours)])
}

// nearFull is the use above which the darkest blue keeps its meaning of full.
const nearFull = 0.75

// scale is the use at which a map's colours end.
type scale float64

// fitScale returns the scale for maps whose highest level is peak; page/colours.js fits alike.
func fitScale(peak level) scale {
	const steps = 20
	switch use := peak.use(); {
	case use > 1:
		return maxShownUse
	case use > nearFull:
		return 1
	default:
		return scale(max(math.Ceil(use*steps), 1) / steps)
	}
}

// colour stretches the blues over a scale that ends below full use.
func (s scale) colour(use float64) color.RGBA {
	if use <= 1 {
		use = min(use/min(float64(s), 1), 1)
	}
	return useColour(use)
}

func rgb(hex uint32) color.RGBA {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
}

// useColour returns the colour of a use, which is negative where there are
// neither tracks nor wires.
func useColour(use float64) color.RGBA {
	if use < 0 {
		return noTracksColour
	}
	for i, high := range useScale[1:] {
		if low := useScale[i]; use <= high.use {
			t := (use - low.use) / (high.use - low.use)
			mix := func(a, b uint8) uint8 { return uint8(float64(a) + float64(t*(float64(b)-float64(a))) + 0.5) }
			return color.RGBA{mix(low.colour.R, high.colour.R), mix(low.colour.G, high.colour.G), mix(low.colour.B, high.colour.B), 0xff}
		}
	}
	return useScale[len(useScale)-1].colour
}
