package report

import "image/color"

// stop fixes the colour of one level of use.
type stop struct {
	use    float64
	colour color.RGBA
}

// maxShownUse is where the scale ends.
const maxShownUse = 1.5

// useScale is the one scale of every map, so that any two can be compared. Up
// to full use it darkens steadily towards blue, and above that it jumps to
// orange: both survive colour blindness and a grey print.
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
	inkColour      = rgb(0x24292f)
	ruleColour     = rgb(0xe2e5e9)
)

// seriesColour tells the runs of a comparison apart, in Okabe and Ito's
// colours for colour-blind readers.
func seriesColour(i int) color.RGBA {
	colours := [...]uint32{0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x000000}
	return rgb(colours[i%len(colours)])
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
			mix := func(a, b uint8) uint8 { return uint8(float64(a) + t*(float64(b)-float64(a)) + 0.5) }
			return color.RGBA{mix(low.colour.R, high.colour.R), mix(low.colour.G, high.colour.G), mix(low.colour.B, high.colour.B), 0xff}
		}
	}
	return useScale[len(useScale)-1].colour
}
