package main

import (
	"slices"

	"github.com/spf13/cobra"

	"lambdaroute/internal/report"
)

func (a *app) benchCommand() *cobra.Command {
	var referencePath string
	timeScale := 1.0
	cmd := &cobra.Command{
		Use:   "bench CIRCUIT...",
		Short: "Route many circuits and print one table",
		Long: `Route many circuits and print one table.

A circuit that fails keeps its row, the others are still routed, and the exit
status is 1. --lambda may be a list.`,
		Example: `  router bench circuits/ispd98/*.txt --effort fast
  router bench circuits/ispd98/*.txt --reference records.tsv --format markdown`,
		Args: someCircuits,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			var reference *report.Reference
			if referencePath != "" {
				if reference, err = report.ReadReference(cmd.Context(), referencePath); err != nil {
					return err
				}
				reference.TimeScale = timeScale
				for _, warning := range reference.Warnings {
					a.warn(warning)
				}
				if a.tableFormat() == report.JSON {
					a.warn("JSON holds the summaries alone: use --format csv to get the reference too")
				}
			}
			return a.runBatch(cmd.Context(), a.paths(args), batch{
				table: func(groups [][]*report.Summary) *report.Table {
					return report.Bench(slices.Concat(groups...), reference)
				},
			})
		},
	}
	a.acceptDemo(cmd)
	cmd.Flags().StringVar(&referencePath, "reference", "", "set the figures of this TSV or CSV `FILE` beside ours; it needs a column \"circuit\"")
	cmd.Flags().Var(one(&timeScale, number(0.001, 1000)), "time-scale", "multiply the reference's seconds by this, to allow for another machine")
	a.accept(cmd, routingSettings, outputSettings, tableSettings, "bound fail-on-overflow", circuitSettings)
	return cmd
}
