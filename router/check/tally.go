package check

import (
	"math"

	"lambdaroute/circuit"
)

const (
	// overflowSlack is the excess, in the unit of capacity, that the model forgives.
	overflowSlack = 0.01
	// half rounds halves up, also those that rounding error has left just short.
	half = 0.5001
)

// tally adds up demand, and the figures that follow from it.
type tally struct {
	*Report
	stack *stack
	grid  *circuit.Grid
	// demand[layer-1] has two sides for each tile. It is nil until a wire comes.
	demand [][]float64
	// viaDemand is the part of it that is for vias, by layer and side.
	viaDemand map[[2]int]float64
	// crossings counts the sides crossed, by facing.
	crossings [2]int
	// steps is the length of those crossings where the circuit has a Scoring.
	steps       float64
	blockedCuts []layerSet
	blockedVias int
}

func newTally(c *circuit.Circuit, a circuit.Architecture) (*tally, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	s, err := newStack(newInput(c), a)
	if err != nil {
		return nil, err
	}
	return &tally{Report: &Report{}, stack: s, grid: &c.Grid, demand: make([][]float64, s.layers), viaDemand: map[[2]int]float64{}, blockedCuts: blockedCutsOf(s)}, nil
}

func (t *tally) cross(side circuit.Side) {
	t.crossings[side.Facing]++
	if scoring := t.stack.c.Scoring; scoring != nil {
		t.steps += float64(scoring.Steps[side.Facing][[...]int{side.X, side.Y}[side.Facing]])
	}
	if t.stack.isBlocked(side) {
		t.BlockedCrossings++
	}
}

func (t *tally) charge(side circuit.Side, layer int, amount float64) {
	if t.demand[layer-1] == nil {
		t.demand[layer-1] = make([]float64, 2*t.grid.Columns*t.grid.Rows)
	}
	t.demand[layer-1][t.stack.sideNumber(side)] += float64(amount)
}

// lengthOfCrossings returns the length, in coordinates, of wires that run from
// centre to centre across the sides counted.
func (t *tally) lengthOfCrossings() float64 {
	return float64(float64(t.crossings[circuit.East])*t.grid.TileWidth) + float64(float64(t.crossings[circuit.North])*t.grid.TileHeight)
}

// sumSides sets the figures that follow from demand and capacity.
func (t *tally) sumSides() {
	excess := func(demand, capacity float64) int { return int(max(math.Ceil(demand-capacity-overflowSlack), 0)) }
	total := 0.0
	for below, sides := range t.demand {
		for i, demand := range sides {
			if demand == 0 {
				continue
			}
			side := circuit.Side{Tile: circuit.Tile{X: i / 2 % t.grid.Columns, Y: i / 2 / t.grid.Columns}, Facing: circuit.Facing(i % 2)}
			capacity := nearestGrain(t.stack.capacity(side, below+1))
			total += demand
			t.TotalOverflow += excess(demand, capacity)
			t.MaxOverflow = max(t.MaxOverflow, excess(demand, capacity))
			if unreserved := capacity - float64(t.stack.reserved(side, below+1)); demand > unreserved {
				t.ReserveUsed += excess(min(demand-t.viaDemand[[2]int{below + 1, i}], capacity), unreserved)
			}
		}
	}
	t.TotalDemand = int(total + half)
	t.BlockedCrossings += t.blockedVias
	t.TotalOverflow += t.blockedVias
	t.MaxOverflow = max(t.MaxOverflow, min(t.blockedVias, 1))
}

// finish completes the report, given the wires' length in coordinates.
func (t *tally) finish(length float64) *Report {
	t.sumSides()
	crossed := t.crossings[circuit.East] + t.crossings[circuit.North]
	if t.stack.isOnGrid() {
		t.ContestLength = crossed + t.Vias
		if t.stack.c.Scoring != nil {
			length = t.steps
		}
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
	if t.stack.isOnGrid() {
		return float64(crossed)
	}
	return length / t.meanTileSide()
}
