package report

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
)

// useBins are ten steps of use, then exactly full, then overfull.
const useBins = 12

// useChart stacks the layers of one run, and sets several runs side by side.
func useChart(runs []Run) (*plot.Plot, error) {
	q, series := routed, "by layer"
	if !all(runs, Run.isRouted) {
		q = estimated
	}
	if len(runs) > 1 {
		series = "by λ"
	}
	p := newChart(runs, fmt.Sprintf("%v use of the sides, %s", q, series), "demand over capacity on one layer, in percent", "share of the sides with demand")
	// The legend has a column of its own, as wide as this many bins.
	const legendBins = 2
	width := 0.66 * chartWidth / (useBins + legendBins) / vg.Length(len(runs))
	add := func(label string, shares plotter.Values, colour color.Color, below *plotter.BarChart) (*plotter.BarChart, error) {
		bars, err := plotter.NewBarChart(shares, width)
		if err != nil {
			return nil, err
		}
		bars.Color, bars.LineStyle.Color, bars.LineStyle.Width = colour, colour, 0
		if below != nil {
			bars.StackOn(below)
		}
		p.Add(bars)
		p.Legend.Add(Printable(label)+legendGap, bars)
		return bars, nil
	}
	var bars *plotter.BarChart
	var err error
	for i, run := range runs {
		byLayer, total := run.useShares(q)
		if len(runs) > 1 {
			if bars, err = add(run.label(), total, seriesColour(i), nil); err != nil {
				return nil, err
			}
			bars.Offset = width * vg.Length(2*i+1-len(runs)) / 2
			continue
		}
		for l, shares := range byLayer {
			if slices.Max(shares) == 0 {
				continue
			}
			if bars, err = add(run.layerName(l+1), shares, layerColour(l+1), bars); err != nil {
				return nil, err
			}
		}
	}
	var names []string
	for bin := range useBins - 2 {
		names = append(names, fmt.Sprintf("%d–%d", 10*bin, 10*bin+9))
	}
	p.NominalX(append(names, "full", "over")...)
	p.X.Tick.Label.Font.Size = 8
	p.X.Min, p.X.Max, p.X.Padding = 0, useBins+legendBins-1, 3
	p.Y.Min, p.Y.Max, p.Y.Tick.Marker = 0, 1.05*max(p.Y.Max, 1), roundTicks{most: 8, unit: "%"}
	return p, nil
}

// useShares returns the percentage of slots in each bin, among those that have
// wires: the idle ones of a large die would dwarf the rest.
func (r Run) useShares(q quantity) (byLayer []plotter.Values, total plotter.Values) {
	slots := 0.0
	for i := range r.Map.Layers {
		counts := make(plotter.Values, useBins)
		for side, slot := range r.Map.Slots(i + 1) {
			load, capacity := r.load(q, side, i+1, slot), r.Map.Tracks(slot)
			isOver := load > capacity+leastDemand && (q == estimated || r.Map.Overflow(slot) > 0)
			switch l := (gauge{load, capacity, isOver}).level(); {
			case load <= leastDemand || l == noTracks:
				continue
			case l > full:
				counts[useBins-1]++
			default:
				counts[(useBins-2)*int(l-unused)/int(full-unused)]++
			}
			slots++
		}
		byLayer = append(byLayer, counts)
	}
	total = make(plotter.Values, useBins)
	for _, shares := range byLayer {
		for bin := range shares {
			shares[bin] = 100 * shares[bin] / max(slots, 1)
			total[bin] += shares[bin]
		}
	}
	return byLayer, total
}
