package generate

import (
	"context"

	"lambdaroute/circuit"
)

// Demo returns a small circuit that shows every stage at work: shortest routes
// leave overflow, and negotiation clears it at λ = 2, 3 and 4.
func Demo(ctx context.Context) (*circuit.Circuit, error) {
	// One track fewer than the generator would give, so that nets must detour.
	c, err := Circuit(ctx, Options{Nets: 10_000, HorizontalTracks: 16, VerticalTracks: 16})
	if err != nil {
		return nil, err
	}
	c.Name = "demo"
	return c, nil
}
