package generate_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks/generate"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
	"lambdaroute/router/check"
)

// requireRoutable returns the overflow that shortest routes leave.
func requireRoutable(t *testing.T, c *circuit.Circuit, lambda geometry.Lambda) int {
	t.Helper()
	result, err := router.Route(t.Context(), c, router.Options{Architecture: circuit.Architecture{Lambda: lambda}})
	require.NoError(t, err)
	report, err := check.Routing(t.Context(), c, &result.Routing)
	require.NoError(t, err)
	require.Empty(t, report.Faults)
	require.Zero(t, report.TotalOverflow, "%s at λ = %d", c.Name, lambda)
	pattern := slices.IndexFunc(result.Stages, func(s router.StageResult) bool { return s.Stage == router.StagePattern })
	return result.Stages[pattern].TotalOverflow
}

func TestDemoNeedsNegotiationAndClears(t *testing.T) {
	c, err := generate.Demo(t.Context())
	require.NoError(t, err)
	for _, lambda := range []geometry.Lambda{2, 3, 4} {
		require.Greater(t, requireRoutable(t, c, lambda), 100)
	}
}

func TestCircuitsAreTightButRoutable(t *testing.T) {
	for _, o := range []generate.Options{{Nets: 1}, {Nets: 9}, {Nets: 60, Columns: 20, Rows: 1}, {Nets: 100, Columns: 40}, {Nets: 400, Layers: 6}} {
		c, err := generate.Circuit(t.Context(), o)
		require.NoError(t, err)
		requireRoutable(t, c, 2)
	}
	c, err := generate.Circuit(t.Context(), generate.Options{Nets: 3000})
	require.NoError(t, err)
	require.Positive(t, requireRoutable(t, c, 2))
}
