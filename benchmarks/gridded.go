package benchmarks

import (
	"cmp"
	"context"

	"lambdaroute/benchmarks/ispd"
	"lambdaroute/benchmarks/labyrinth"
	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

func openLabyrinth(ctx context.Context, r *textio.Reader, o Options) (*circuit.Circuit, error) {
	c, err := labyrinth.Read(ctx, r.Name(), r)
	if err != nil {
		return nil, err
	}
	o.noteUnused(c.Format, capacityOption)
	if o.HorizontalTracks > 0 || o.VerticalTracks > 0 {
		horizontal, vertical := c.Layers[0].Horizontal, c.Layers[1].Vertical
		c.Layers = circuit.TwoLayers(cmp.Or(o.HorizontalTracks, horizontal), cmp.Or(o.VerticalTracks, vertical))
		o.notef("the capacity is %d,%d tracks in place of the file's %d,%d", c.Layers[0].Horizontal, c.Layers[1].Vertical, horizontal, vertical)
	}
	return c, nil
}

func openContest(ctx context.Context, r *textio.Reader, o Options) (*circuit.Circuit, error) {
	c, err := ispd.Read(ctx, r.Name(), r, o.Note)
	if err != nil {
		return nil, err
	}
	o.noteUnused(c.Format)
	return c, nil
}
