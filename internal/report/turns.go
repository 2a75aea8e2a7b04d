package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lambdaroute/circuit"
	"lambdaroute/router"
)

// turnsOf writes a routing's turns as --turn takes them.
func turnsOf(r *router.Result) string {
	var items []string
	for _, t := range r.Routing.Architecture.Turns {
		name := cmp.Or(r.Map.Layers[t.Layer-1].Name, strconv.Itoa(t.Layer))
		items = append(items, fmt.Sprintf("%s=%.5g", name, float64(180*t.Orientation)/float64(r.Map.Lambda)))
	}
	return strings.Join(items, ",")
}

// stackNotes names the stacks of one circuit's runs, or says that they differ.
func stackNotes(group []*Summary) (notes []string) {
	for _, s := range group {
		if s.Settings.Turn != "" {
			notes = append(notes, fmt.Sprintf("%s at λ = %d: --turn %s", s.Circuit, s.Lambda, s.Settings.Turn))
		}
	}
	routed := routedAmong(group)
	for _, s := range routed {
		if !s.comparesViasWith(routed[0]) {
			notes = append(notes, s.Circuit+": "+unlikeStacks(s, routed[0])+".")
		}
	}
	if len(group) > 1 && slices.ContainsFunc(group, func(s *Summary) bool { return s.replacesStack }) {
		notes = append(notes, group[0].Circuit+": the stacks differ with λ. --same-stack keeps the input's own, where that has a layer for each orientation.")
	}
	return notes
}

// hasOwnStack reports whether an input states real layers, and not just tracks both ways.
func hasOwnStack(c *circuit.Circuit) bool {
	return c.Format == circuit.DEF || c.Format == circuit.ISPD2008 || c.Format == circuit.ISPD2024 || HasRouteFile(c)
}
