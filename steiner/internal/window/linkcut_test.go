package window

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

func TestLinkCutMatchesDisjointSets(t *testing.T) {
	const n = 12
	rapid.Check(t, func(t *rapid.T) {
		forest := newLinkCut(n)
		var edges []plane.Edge
		var parts scratch.DisjointSets
		for range 100 {
			parts.Reset(n)
			for _, e := range edges {
				parts.Union(e.A, e.B)
			}
			a, b := rapid.IntRange(0, n-1).Draw(t, "a"), rapid.IntRange(0, n-1).Draw(t, "b")
			require.Equal(t, parts.Find(a) == parts.Find(b), forest.root(a) == forest.root(b))
			if parts.Union(a, b) {
				forest.link(a, b)
				edges = append(edges, plane.Edge{A: a, B: b})
			} else if a < len(edges) {
				forest.cut(edges[a].B, edges[a].A)
				edges = slices.Delete(edges, a, a+1)
			}
		}
	})
}
