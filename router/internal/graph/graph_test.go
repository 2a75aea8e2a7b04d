package graph

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/parallel"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/scene"
)

func drawLane(t *rapid.T, g *Graph) (_ Lane, first, steps int) {
	f := &g.Families[rapid.IntRange(0, len(g.Families)-1).Draw(t, "family")]
	at := func(name string) float64 { return rapid.Float64Range(1.6, scene.Size-1.6).Draw(t, name) }
	offset, along := f.Locate(geometry.Point{X: at("x"), Y: at("y")})
	return Lane{f, offset, rapid.SampledFrom(f.Layers).Draw(t, "layer")}, int(along), int(f.StepsPerTile)
}

func sum(costs []int32) (total int64) {
	for _, cost := range costs {
		total += int64(cost)
	}
	return total
}

func TestStepsCostWhatTheirWireIsCharged(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const dearest = 3
		s := scene.DrawShaped(t, 2, circuit.Metal, circuit.ViasTakeNothing)
		s.DrawCosts(t, 0, 1, dearest)
		g := New(s.Costs, s.Vias)
		lane, first, steps := drawLane(t, g)
		// Where a line nearly follows a border, a small shift moves much of it to other slots.
		shifted := func(by float64) int64 {
			f := lane.Family
			return s.View.Wire(f.Point(lane.Offset+by, float64(first)), f.Point(lane.Offset+by, float64(first+steps)), lane.Layer)
		}
		near := []int64{shifted(-1.0 / phases), shifted(0), shifted(1.0 / phases)}
		costs := make([]int32, steps)
		g.Price(costs, &lane, first, s.View)
		const rounding = 4 * dearest * resource.Unit / phases
		require.GreaterOrEqual(t, sum(costs), slices.Min(near)-rounding)
		require.LessOrEqual(t, sum(costs), slices.Max(near)+rounding)
	})
}

func TestStoredStepsFollowTheDemand(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := scene.DrawShaped(t, 3, circuit.Model(rapid.IntRange(0, 1).Draw(t, "model")), circuit.ViasTakeNothing)
		s.DrawCosts(t, 0, 0, 1)
		g, team := New(s.Costs, s.Vias), parallel.NewTeam(1)
		g.Refresh(team)
		for range rapid.IntRange(1, 4).Draw(t, "batches") {
			s.DrawNet(t, 2)
			for _, ch := range s.AppendCharges(nil, s.Tree, 0) {
				// That fills the slot to the brim or beyond, or empties it.
				ch.Amount = s.Store.Capacity(int(ch.Slot))*int64(rapid.IntRange(0, 2).Draw(t, "load")) - s.Costs.Demand[ch.Slot]
				g.Add(ch)
			}
			g.Update(team)
		}
		fresh := New(s.Costs, s.Vias)
		fresh.Refresh(team)
		for layer := range g.table.layers {
			require.Equal(t, fresh.table.layers[layer].costs, g.table.layers[layer].costs)
		}
	})
}

func TestALaneReadsTheNearestStoredStep(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := scene.DrawShaped(t, 3, circuit.Metal, circuit.ViasTakeNothing)
		s.DrawCosts(t, 0, 1, 3, 10_000)
		g := New(s.Costs, s.Vias)
		g.Refresh(parallel.NewTeam(1))
		lane, first, steps := drawLane(t, g)
		stored := make([]int32, steps)
		g.Steps(stored, &lane, first)
		for i, cost := range stored {
			nearest := lane
			if across := lane.Offset + lane.Family.Slope*float64(first+i); lane.Family.IsSlanted() {
				nearest.Offset += math.Round(across*StoredPerTile)/StoredPerTile - across
				if math.Abs(nearest.Offset-lane.Offset) > 0.499/StoredPerTile {
					continue // Two are equally near.
				}
			}
			var priced [1]int32
			g.Price(priced[:], &nearest, first+i, s.View)
			require.Equal(t, priced[0], cost)
			require.GreaterOrEqual(t, cost, int32(0))
		}
	})
}

func TestOnlyTheStepsBesideAWireFeelItsDemand(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := scene.DrawShaped(t, 2, circuit.Metal, circuit.ViasTakeNothing)
		g := New(s.Costs, s.Vias)
		own, start, length := drawLane(t, g)
		f := own.Family
		from := float64(start) + rapid.Float64Range(0, 0.9).Draw(t, "from")
		wire := circuit.Wire{From: f.Point(own.Offset, from), To: f.Point(own.Offset, float64(start+length)), Layer: own.Layer}
		for _, ch := range s.Meter.AppendWire(nil, wire.From, wire.To, wire.Layer, 0) {
			s.Store.SetHistory(int(ch.Slot), 1)
		}
		s.Refresh()
		stretch, ok := f.StretchOf(&wire)
		require.True(t, ok)

		lane := Lane{f, own.Offset + rapid.Float64Range(-1, 1).Draw(t, "apart"), own.Layer}
		for step := max(start-2*length, 0); step < min(start+2*length, (scene.Size-1)*length); step++ {
			var cost [1]int32
			if across := lane.Offset + f.Slope*float64(step); across > 0 && across < scene.Size-1 {
				g.Price(cost[:], &lane, step, s.View)
			}
			if cost[0] > resource.Unit/16 {
				require.True(t, stretch.IsBeside(&lane) && step >= stretch.First && step < stretch.End, "step %d", step)
			}
		}
	})
}
