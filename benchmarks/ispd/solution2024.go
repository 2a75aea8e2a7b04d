package ispd

import (
	"context"
	"io"
	"slices"

	"lambdaroute/benchmarks/internal/gridfile"
	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
	"lambdaroute/router/check"
)

// ReadSolution2024 reads a solution of the ISPD 2024 contest, whose layer z is
// the circuit's z + 1. It judges the syntax alone: [check.ISPD2024] judges the routes.
func ReadSolution2024(ctx context.Context, name string, r io.Reader) ([]check.ContestRoute, error) {
	blocks := gridfile.NewBlocks(textio.NewReader(ctx, name, r))
	var routes []check.ContestRoute
	var segments []check.Segment
	for blocks.NextNet() {
		if len(routes) == circuit.MaxNets {
			return nil, blocks.Failf("the solution has over %d nets, the limit", circuit.MaxNets)
		}
		for segments = segments[:0]; blocks.NextItem(); {
			segments = append(segments, readSegment2024(blocks))
		}
		routes = append(routes, check.ContestRoute{Net: string(blocks.Net), Segments: slices.Clone(segments)})
	}
	if blocks.Err() != nil {
		return nil, blocks.Err()
	}
	return routes, nil
}

func readSegment2024(blocks *gridfile.Blocks) check.Segment {
	var n [6]int32
	ok := blocks.Len() == len(n) || blocks.Len() > len(n) && blocks.Field(len(n))[0] == '#'
	for i := range n {
		number, isWhole := textio.ParseInt(blocks.Field(i))
		n[i], ok = int32(number), ok && isWhole && number >= -maxCoordinate && number < maxCoordinate
	}
	if !ok {
		_ = blocks.Failf(`found %s in net %q: expected "X Y LAYER X Y LAYER" in whole numbers, or the ")" that ends a net`, textio.Quote(blocks.Text()), blocks.Net)
	}
	return check.Segment{From: check.Node{X: n[0], Y: n[1], Layer: n[2] + 1}, To: check.Node{X: n[3], Y: n[4], Layer: n[5] + 1}}
}
