package router_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks"
	"lambdaroute/benchmarks/generate"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/testenv"
	"lambdaroute/router"
)

func ispd98(t *testing.T, name string) *circuit.Circuit {
	if testing.Short() {
		t.Skip("routes a real circuit")
	}
	c, err := benchmarks.Open(context.Background(), testenv.Shared(t, "circuits/ispd98/"+name+".modified.txt"), benchmarks.Options{})
	require.NoError(t, err)
	return c
}

// The limits are FastRoute 4.1's wirelength at effort fast, the best peer's at
// normal, and the project's goals at high. At λ = 3 the limit is below our own λ = 2.
func TestRealCircuitsRouteShorterThanThePeers(t *testing.T) {
	for _, want := range []struct {
		name   string
		lambda geometry.Lambda
		effort router.Effort
		limit  float64
	}{
		{"ibm01", 2, router.EffortFast, 64193},
		{"ibm04", 2, router.EffortFast, 169227},
		{"ibm10", 2, router.EffortFast, 585923},
		{"ibm01", 2, router.EffortNormal, 62484},
		{"ibm04", 2, router.EffortNormal, 166727},
		{"ibm01", 2, router.EffortHigh, 61600},
		{"ibm02", 3, router.EffortNormal, 167000},
		{"ibm01", 4, router.EffortHigh, 57550},
	} {
		t.Run(fmt.Sprint(want.name, " λ=", want.lambda, " ", want.effort), func(t *testing.T) {
			r := routeAndCheck(t, ispd98(t, want.name), router.Options{Architecture: circuit.Architecture{Lambda: want.lambda}, Effort: want.effort})
			assert.Equal(t, router.Routed, r.Outcome)
			assert.LessOrEqual(t, r.Wirelength, want.limit)
		})
	}
}

func TestTheEstimateAndOrderCutPatternOverflow(t *testing.T) {
	var guided, blind int
	for _, name := range []string{"ibm01", "ibm02", "ibm04", "ibm06", "ibm07", "ibm09", "ibm10"} {
		c := ispd98(t, name)
		overflow := func(o router.Options) int {
			o.StopAfter = router.StagePattern
			r, err := router.Route(context.Background(), c, o)
			require.NoError(t, err)
			require.LessOrEqual(t, r.Wirelength, r.SteinerLength)
			return r.Map.Usage().TotalOverflow
		}
		guided += overflow(router.Options{})
		blind += overflow(router.Options{Order: router.OrderInput, Estimator: router.EstimateNone})
	}
	assert.LessOrEqual(t, float64(guided), 0.7*float64(blind))
}

func BenchmarkRoute(b *testing.B) {
	for _, layers := range []int{2, 6} {
		c, err := generate.Circuit(context.Background(), generate.Options{Layers: layers})
		require.NoError(b, err)
		for l := geometry.Lambda(2); l <= 4; l++ {
			b.Run(fmt.Sprintf("layers=%d/lambda=%d", layers, l), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					_, err := router.Route(context.Background(), c, inLambda(l))
					require.NoError(b, err)
				}
			})
		}
	}
}
