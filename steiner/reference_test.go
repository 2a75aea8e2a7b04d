package steiner

import (
	"flag"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/geometry"
	"lambdaroute/internal/testenv"
)

var full = flag.Bool("full", false, "compare with all reference lengths, not only those that are quick")

// readTable returns the rows of a shared table, without the heading.
func readTable(tb testing.TB, name string) (rows [][]string) {
	text, err := os.ReadFile(testenv.Shared(tb, "reference/"+name))
	require.NoError(tb, err)
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		rows = append(rows, strings.Split(line, "\t"))
	}
	return rows
}

func number(tb testing.TB, text string) float64 {
	x, err := strconv.ParseFloat(text, 64)
	require.NoError(tb, err)
	return x
}

func parsePoints(tb testing.TB, text string) (points []geometry.Point) {
	for _, field := range strings.Fields(text) {
		x, y, _ := strings.Cut(field, ",")
		points = append(points, geometry.Point{X: number(tb, x), Y: number(tb, y)})
	}
	return points
}

type referenceNet struct {
	name   string
	lambda geometry.Lambda
	length float64
	points []geometry.Point
}

func referenceNets(tb testing.TB) (nets []referenceNet) {
	for _, row := range readTable(tb, "steiner-lengths.tsv") {
		net := referenceNet{row[0], geometry.Lambda(number(tb, row[1])), number(tb, row[3]), parsePoints(tb, row[4])}
		if *full || len(net.points) <= 30 {
			nets = append(nets, net)
		}
	}
	return nets
}

func TestTreeMatchesReferenceLengths(t *testing.T) {
	excess, count := map[geometry.Lambda]float64{}, map[geometry.Lambda]float64{}
	for _, net := range referenceNets(t) {
		tree := solve(t, net.lambda, net.points)
		requireSound(t, net.lambda, net.points, tree)
		assert.GreaterOrEqual(t, tree.Length, net.length*(1-1e-9), net.name)
		assert.True(t, tree.Optimal || len(net.points) > 20, net.name)
		if tree.Optimal {
			assert.InEpsilon(t, net.length, tree.Length, 1e-9, net.name)
		}
		if len(net.points) >= 10 {
			excess[net.lambda] += tree.Length/net.length - 1
			count[net.lambda]++
		}
	}
	for l, n := range count {
		t.Logf("λ = %d: mean excess %.4f%% on %.0f nets of 10 points or more", l, 100*excess[l]/n, n)
		assert.LessOrEqual(t, excess[l]/n, 0.003)
	}
}

func TestExactMatchesReferenceLengths(t *testing.T) {
	slowest := map[string]time.Duration{}
	for _, net := range referenceNets(t) {
		if len(net.points) < 20 {
			continue // Tree proves these.
		}
		start := time.Now()
		tree, err := mustSolver(t, net.lambda).Exact(t.Context(), net.points, 0)
		key := fmt.Sprintf("λ%d/n%03d", net.lambda, len(net.points))
		slowest[key] = max(slowest[key], time.Since(start).Round(time.Millisecond))
		require.NoError(t, err)
		requireSound(t, net.lambda, net.points, tree)
		assert.True(t, tree.Optimal, net.name)
		assert.InEpsilon(t, net.length, tree.Length, 1e-9, net.name)
	}
	t.Log("slowest:", slowest)
}
