package main

import (
	"errors"
	"math"
	"strings"

	"lambdaroute/circuit"
)

// mostViaCost is the limit of [router.Options.ViaCost].
const mostViaCost = 250

// viaCost is what a via is worth in wire. A length of NaN leaves that to the circuit's format.
type viaCost struct {
	length    float64
	inMicrons bool
}

func viaCostSyntax() syntax[viaCost] {
	const unit = "um"
	return syntax[viaCost]{
		kind: "X",
		parse: func(text string) (viaCost, error) {
			figure, inMicrons := strings.CutSuffix(strings.NewReplacer("µ", "u", "μ", "u").Replace(strings.ToLower(text)), unit)
			most := float64(mostViaCost)
			if inMicrons {
				most = math.MaxFloat32 // The limit follows from the circuit's tiles.
			}
			length, err := number(0, most).parse(strings.TrimSpace(figure))
			if err != nil {
				return viaCost{}, errors.New("use a number from 0 to 250, in tiles, or for DEF a length such as 0.8um")
			}
			return viaCost{length, inMicrons}, nil
		},
		format: func(v viaCost) string {
			if v.inMicrons {
				return decimal(v.length) + unit
			}
			return decimal(v.length)
		},
	}
}

// inTiles returns the cost for a circuit, or nil for that of its format.
func (v viaCost) inTiles(c *circuit.Circuit) (*float64, error) {
	switch {
	case math.IsNaN(v.length):
		return nil, nil
	case !v.inMicrons:
		return &v.length, nil
	case c.LengthUnit() != circuit.Microns:
		return nil, usageErrorf("via-cost is %s, but %v files are not in microns: give a bare number, in tiles", viaCostSyntax().format(v), c.Format)
	}
	tiles := 2 * float64(v.length*c.CoordinatesPerMicron) / (c.Grid.TileWidth + c.Grid.TileHeight)
	if tiles > mostViaCost {
		return nil, usageErrorf("via-cost is %s, which is %.4g tiles: use at most %d", viaCostSyntax().format(v), tiles, mostViaCost)
	}
	return &tiles, nil
}
