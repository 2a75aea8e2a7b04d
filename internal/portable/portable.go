// Package portable has elementary functions that give the same bits on every
// processor. Those of package math do not: they are assembly on some, and the
// compiler fuses their products on others. Each product here is rounded by a
// conversion, and the results are within a few units of the last place.
package portable

import "math"

// Constants in two parts, the first so short that small multiples of it are exact.
const (
	halfPiHigh = 1686629713.0 / (1 << 30)
	halfPiLow  = math.Pi/2 - halfPiHigh
	ln2High    = 744261117.0 / (1 << 30)
	ln2Low     = math.Ln2 - ln2High
)

// Sincos returns the sine and cosine of an angle of at most some thousand turns.
func Sincos(x float64) (sin, cos float64) {
	quarters := math.Round(x / (math.Pi / 2))
	r := x - float64(quarters*halfPiHigh) - float64(quarters*halfPiLow)
	// Taylor's series, nested; the tenth terms are below 1e-19 up to π/4.
	sin, cos = 1, 1
	for n := 18.0; n > 0; n -= 2 {
		sin = 1 - float64(sin*r*r)/(n*(n+1))
		cos = 1 - float64(cos*r*r)/(n*(n-1))
	}
	sin = float64(sin * r)
	switch int(quarters) & 3 {
	case 1:
		return cos, -sin
	case 2:
		return -sin, -cos
	case 3:
		return -cos, sin
	}
	return sin, cos
}

// Sin returns the first result of Sincos.
func Sin(x float64) float64 {
	sin, _ := Sincos(x)
	return sin
}

// Cos returns the second result of Sincos.
func Cos(x float64) float64 {
	_, cos := Sincos(x)
	return cos
}

// Exp returns e to the power x.
func Exp(x float64) float64 {
	const beyondRange = 800
	x = min(max(x, -beyondRange), beyondRange)
	twos := math.Round(x / math.Ln2)
	r := x - float64(twos*ln2High) - float64(twos*ln2Low)
	sum := 1.0
	for n := 14.0; n > 0; n-- {
		sum = 1 + float64(sum*r)/n
	}
	return math.Ldexp(sum, int(twos))
}

// Log returns the natural logarithm of a finite x above 0.
func Log(x float64) float64 {
	fraction, twos := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, twos = fraction+fraction, twos-1
	}
	t := (fraction - 1) / (fraction + 1)
	return float64(float64(twos)*math.Ln2) + float64(2*oddSeries(t, float64(t*t)))
}

// Pow returns x to the power y, for a finite x above 0.
func Pow(x, y float64) float64 { return Exp(float64(y * Log(x))) }

// Hypot returns the length of a vector whose squares do not overflow.
func Hypot(x, y float64) float64 { return math.Sqrt(float64(x*x) + float64(y*y)) }

// Atan2 returns the angle of the finite vector (x, y), from −π to π.
func Atan2(y, x float64) float64 {
	across, along := math.Abs(y), math.Abs(x)
	if across == 0 && along == 0 {
		return 0
	}
	t := min(across, along) / max(across, along)
	for range 2 {
		t /= 1 + Hypot(1, t) // halves the angle
	}
	angle := float64(4 * oddSeries(t, -float64(t*t)))
	if across > along {
		angle = math.Pi/2 - angle
	}
	if x < 0 {
		angle = math.Pi - angle
	}
	return math.Copysign(angle, y)
}

// oddSeries returns t·(1 + s/3 + s²/5 + …) for |s| up to 0.04: the inverse
// hyperbolic tangent of t when s is t², and the inverse tangent when it is −t².
func oddSeries(t, s float64) float64 {
	sum := 0.0
	for n := 25.0; n > 0; n -= 2 {
		sum = 1/n + float64(sum*s)
	}
	return float64(t * sum)
}
