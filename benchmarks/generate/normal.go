package generate

import (
	"math"
	"math/rand/v2"
	"sync"

	"lambdaroute/internal/portable"
)

// The ziggurat of Marsaglia and Tsang (2000) covers the bell curve with strips
// of equal area. The lowest holds the tail.
const (
	strips    = 128
	stripArea = 9.91256303526217e-3
	tailStart = 3.442619855899
)

type strip struct {
	// A 32-bit draw times scale is a place in the strip. Below inner, the curve
	// is sure to lie above it.
	inner         uint32
	scale, height float32
}

func bell(x float64) float64 { return portable.Exp(float64(-0.5 * x * x)) }

var ziggurat = sync.OnceValue(func() (z [strips]strip) {
	const half = 1 << 31
	base := stripArea / bell(tailStart)
	z[0] = strip{uint32(tailStart / base * half), float32(base / half), 1}
	for i, width := strips-1, tailStart; i > 0; i-- {
		above := 0.0
		if i > 1 {
			above = math.Sqrt(-2 * portable.Log(stripArea/width+bell(width)))
		}
		z[i], width = strip{uint32(above / width * half), float32(width / half), float32(bell(width))}, above
	}
	return z
})

// normal draws what [rand.Rand.NormFloat64] does on x86, on every processor.
func (s *netSource) normal() float64 {
	for {
		bits := s.random.Uint64()
		draw, i := int64(int32(bits)), bits>>32%strips
		x := float64(float64(draw) * float64(s.strips[i].scale))
		switch {
		case max(draw, -draw) < int64(s.strips[i].inner):
			return x
		case i == 0:
			return math.Copysign(tail(s.random), x)
		}
		low, high := s.strips[i].height, s.strips[i-1].height
		if low+float32(float32(s.random.Float64())*(high-low)) < float32(bell(x)) {
			return x
		}
	}
}

func tail(random *rand.Rand) float64 {
	exponential := func() float64 { return -portable.Log(max(random.Float64(), math.SmallestNonzeroFloat64)) }
	for {
		if x, y := exponential()/tailStart, exponential(); 2*y >= x*x {
			return tailStart + x
		}
	}
}
