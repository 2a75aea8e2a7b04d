package report

import (
	"fmt"
	"slices"

	"lambdaroute/circuit"
)

// drawnCuts are enough: the neighbours of a cut prove the same, and would hide the map.
const drawnCuts = 3

// proof is a cut or a region that more nets must cross than it has tracks.
type proof struct {
	Bounds box    `json:"bounds"`
	Place  string `json:"place"`
	Text   string `json:"text"`
	// Lines are boxes without area.
	Lines []box `json:"lines"`
}

func (r Run) proofs() []proof {
	c, list := r.Circuit, []proof{}
	for _, region := range r.Regions {
		p := proof{
			Bounds: tileBox(region.Low, region.High),
			Text:   fmt.Sprintf("%s must leave a region whose border has room for %v.", Count(len(region.Nets), "net"), Length(region.Tracks)),
		}
		for _, side := range region.Border {
			p.Lines = append(p.Lines, sideBox(side))
		}
		list = append(list, p)
	}
	for _, cut := range r.Cuts[:min(len(r.Cuts), drawnCuts)] {
		first := circuit.Side{Tile: circuit.Tile{X: cut.Index}}
		last := circuit.Side{Tile: circuit.Tile{X: cut.Index, Y: c.Grid.Rows - 1}}
		if cut.Facing == circuit.North {
			first = circuit.Side{Tile: circuit.Tile{Y: cut.Index}, Facing: circuit.North}
			last = circuit.Side{Tile: circuit.Tile{X: c.Grid.Columns - 1, Y: cut.Index}, Facing: circuit.North}
		}
		list = append(list, proof{
			Bounds: tileBox(first.Tile, last.Beyond()), Lines: []box{sideBox(first).union(sideBox(last))},
			Text: fmt.Sprintf("%s must cross a cut through the die that has %s.", Count(cut.Nets, "net"), Count(cut.Tracks, "track")),
		})
	}
	for i := range list {
		list[i].Place = describePlace(c, list[i].Bounds)
	}
	return list
}

// proofNear returns the sentence of the first proof that runs along one of a spot's sides.
func proofNear(proofs []proof, s spot) []string {
	for _, p := range proofs {
		if s.overflow == 0 || !p.Bounds.isNear(s.bounds, 0) {
			continue
		}
		for _, side := range s.sides {
			if slices.ContainsFunc(p.Lines, func(line box) bool { return line.union(sideBox(side)) == line }) {
				return []string{"Overflow cannot be avoided: " + p.Text}
			}
		}
	}
	return nil
}
