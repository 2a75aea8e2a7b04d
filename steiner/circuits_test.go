package steiner

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/geometry"
	"lambdaroute/internal/testenv"
	"lambdaroute/steiner/internal/plane"
)

// shape stands for all nets of a circuit that are translations of each other.
type shape struct {
	points []geometry.Point
	nets   int
}

// readShapes reads the nets of an ISPD98 circuit. The real reader lies above
// this package in the order of imports.
func readShapes(tb testing.TB, circuit string) (shapes []shape) {
	text, err := os.ReadFile(testenv.Shared(tb, "circuits/ispd98/"+circuit+".modified.txt"))
	require.NoError(tb, err)
	const headerWords = 12
	index := map[string]int{}
	for words := strings.Fields(string(text))[headerWords:]; len(words) > 0; {
		pins := make([]geometry.Point, int(number(tb, words[2])))
		for i := range pins {
			pins[i] = geometry.Point{X: number(tb, words[3+2*i]), Y: number(tb, words[4+2*i])}
		}
		words = words[3+2*len(pins):]
		points := plane.Frame{Origin: geometry.Bounds(pins).Min}.AppendLocal(nil, plane.AppendDistinct(nil, pins))
		var names []string
		for _, p := range points {
			names = append(names, fmt.Sprint(int(p.X), int(p.Y)))
		}
		slices.Sort(names)
		key := strings.Join(names, ",")
		if _, known := index[key]; !known {
			index[key], shapes = len(shapes), append(shapes, shape{points: points})
		}
		shapes[index[key]].nets++
	}
	return shapes
}

func TestCircuitsMatchReferenceSums(t *testing.T) {
	for _, row := range readTable(t, "steiner-sums.tsv") {
		l, exact := geometry.Lambda(number(t, row[1])), number(t, row[2])
		if !*full && (row[0] != "ibm01" || l > 4) {
			continue
		}
		solver, sum, proved := mustSolver(t, l), 0.0, 0.0
		for _, s := range readShapes(t, row[0]) {
			tree, err := solver.Tree(t.Context(), s.points)
			require.NoError(t, err)
			if *full {
				requireSound(t, l, s.points, tree)
			}
			sum += float64(s.nets) * tree.Length
			if tree.Optimal {
				proved += float64(s.nets) * tree.Length
			}
		}
		t.Logf("%s, λ = %d: %.3f, excess %.4f%%, proved %.2f%%", row[0], l, sum, 100*(sum/exact-1), 100*proved/sum)
		const lastDigit = 0.001
		allowed := 0.0005 * exact
		if proved == sum {
			allowed = lastDigit
		} else if l == 2 {
			allowed = 0.0002 * exact
		}
		assert.GreaterOrEqual(t, sum, exact-lastDigit)
		assert.LessOrEqual(t, sum, exact+allowed)
	}
}

// BenchmarkCircuits solves each distinct shape of the seven ISPD98 circuits.
func BenchmarkCircuits(b *testing.B) {
	var shapes []shape
	for _, circuit := range []string{"ibm01", "ibm02", "ibm04", "ibm06", "ibm07", "ibm09", "ibm10"} {
		shapes = append(shapes, readShapes(b, circuit)...)
	}
	for _, l := range []geometry.Lambda{2, 3, 4} {
		b.Run(fmt.Sprint("lambda=", l), func(b *testing.B) {
			solver := mustSolver(b, l)
			for b.Loop() {
				for _, s := range shapes {
					if _, err := solver.Tree(b.Context(), s.points); err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}
