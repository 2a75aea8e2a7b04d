package check

import "lambdaroute/circuit"

// tally adds up demand, and the figures that follow from it.
type tally struct {
	*Report
	stack *stack
	grid  *circuit.Grid
	// demand[layer-1] has two sides for each tile. It is nil until a wire comes.
	demand [][]int
	// crossings counts the sides crossed, by facing.
	crossings [2]int
}

func newTally(c *circuit.Circuit, a circuit.Architecture) (*tally, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	if err := a.Validate(); err != nil {
		return nil, err
	}
	s := newStack(c, a)
	return &tally{Report: &Report{}, stack: s, grid: &c.Grid, demand: make([][]int, s.layers)}, nil
}

func (t *tally) cross(side circuit.Side) {
	t.crossings[side.Facing]++
	if t.stack.isBlocked(side) {
		t.BlockedCrossings++
	}
}

func (t *tally) charge(side circuit.Side, layer, amount int) {
	if t.demand[layer-1] == nil {
		t.demand[layer-1] = make([]int, 2*t.grid.Columns*t.grid.Rows)
	}
	t.demand[layer-1][2*(side.Y*t.grid.Columns+side.X)+int(side.Facing)] += amount
	t.TotalDemand += amount
}

// lengthOfCrossings returns the length, in coordinates, of wires that run from
// centre to centre across the sides counted.
func (t *tally) lengthOfCrossings() float64 {
	return float64(t.crossings[circuit.East])*t.grid.TileWidth + float64(t.crossings[circuit.North])*t.grid.TileHeight
}

// finish completes the report, given the wires' length in coordinates.
func (t *tally) finish(length float64) *Report {
	for below, sides := range t.demand {
		for i, demand := range sides {
			if demand == 0 {
				continue
			}
			tile := circuit.Tile{X: i / 2 % t.grid.Columns, Y: i / 2 / t.grid.Columns}
			overflow := max(0, demand-t.stack.capacity(circuit.Side{Tile: tile, Facing: circuit.Facing(i % 2)}, below+1))
			t.TotalOverflow += overflow
			t.MaxOverflow = max(t.MaxOverflow, overflow)
		}
	}
	crossed := t.crossings[circuit.East] + t.crossings[circuit.North]
	if t.stack.Lambda == 2 {
		t.ContestLength = crossed + t.Vias
	}
	switch t.stack.c.LengthUnit() {
	case circuit.Tiles:
		t.Wirelength = t.inTiles(length, crossed)
	case circuit.Microns:
		t.Wirelength = length / t.stack.c.CoordinatesPerMicron
	case circuit.InputUnits:
		t.Wirelength = length
	}
	return t.Report
}

func (t *tally) meanTileSide() float64 { return (t.grid.TileWidth + t.grid.TileHeight) / 2 }

// inTiles returns the length in tiles of wire that crosses so many sides.
func (t *tally) inTiles(length float64, crossed int) float64 {
	if t.stack.Lambda == 2 {
		return float64(crossed)
	}
	return length / t.meanTileSide()
}
