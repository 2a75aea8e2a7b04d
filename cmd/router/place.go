package main

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"lambdaroute/benchmarks"
	"lambdaroute/internal/report"
)

func (a *app) placeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "place CIRCUIT",
		Short: "Place a Bookshelf or YAL netlist, and write it as a Bookshelf set",
		Long: `Place a Bookshelf or YAL netlist, and write it as a Bookshelf set.

Pads and fixed cells keep their positions; those of all other cells are ignored.
route places an unplaced circuit in the same way by itself, so use this to keep
a placement or to replace one.`,
		Example: `  router place primary1.yal --out placed
  router route placed/primary1.aux`,
		Args: arguments("CIRCUIT"),
		RunE: func(cmd *cobra.Command, args []string) error { return a.place(cmd.Context(), args[0]) },
	}
	a.accept(cmd, "out json placement library")
	return cmd
}

// placeSummary is what place prints with --json.
type placeSummary struct {
	Aux       string  `json:"aux,omitempty"`
	Cells     int     `json:"cells"`
	Fixed     int     `json:"fixed_cells"`
	Nets      int     `json:"nets"`
	PowerNets int     `json:"power_nets"`
	HPWL      float64 `json:"hpwl"`
	PinHPWL   float64 `json:"pin_hpwl"`
	Seconds   float64 `json:"seconds"`
}

func (a *app) place(ctx context.Context, path string) error {
	start := time.Now()
	if a.out == "" {
		a.note("without --out DIR the placement is not written")
	} else if err := makeFolder(a.out); err != nil {
		return err
	}
	p, err := benchmarks.Place(ctx, path, a.out, a.circuitOptions())
	if err != nil {
		return err
	}
	if p.Aux != "" {
		a.note("wrote " + p.Aux + " and the files that it lists")
	}
	if a.json {
		return report.WriteJSON(a.stdout, placeSummary{p.Aux, p.Cells, p.Fixed, p.Nets, p.PowerNets, p.HPWL, p.PinHPWL, time.Since(start).Seconds()})
	}
	_, err = fmt.Fprintf(a.stdout, "placed %s around %s, with %s (%s left out)\nhalf-perimeter wirelength: %.0f between cell centres, %.0f between pins\n",
		report.Count(p.Cells, "cell"), report.Count(p.Fixed, "fixed cell"), report.Count(p.Nets, "net"), report.Count(p.PowerNets, "power net"), p.HPWL, p.PinHPWL)
	return err
}
