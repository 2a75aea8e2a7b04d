package layers

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/scene"
)

func TestEveryLayerInheritsAShareOfThePlanesHistoryCost(t *testing.T) {
	stack := scene.New(t, circuit.Architecture{Lambda: 2, Layers: 4}, circuit.ViasTakeNothing, 1).Store
	plane := stack.Planar()
	plane.MakeRoomForCosts()
	plane.Book(resource.Charge{Slot: int32(plane.Slot(0, 1)), Amount: resource.One})
	plane.SetHistory(plane.Slot(0, 1), 8)
	SeedHistory(stack, plane, 0.25, 0)
	assert.Equal(t, []float32{2, 2, 0}, []float32{stack.History[stack.Slot(0, 1)], stack.History[stack.Slot(0, 3)], stack.History[stack.Slot(1, 2)]})
}
