package generate

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks/labyrinth"
)

func TestNormalAgreesWithPackageRand(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("package rand rounds otherwise here")
	}
	ours, theirs := netSource{random: rand.New(rand.NewPCG(1, 2)), strips: ziggurat()}, rand.New(rand.NewPCG(1, 2))
	worst := 0.0
	for range 100_000 {
		difference := ours.normal() - theirs.NormFloat64()
		worst = max(worst, difference, -difference)
	}
	require.Less(t, worst, 1e-12)
}

func TestTheDemoIsTheSameOnEveryProcessorAndInEveryRelease(t *testing.T) {
	c, err := Demo(t.Context())
	require.NoError(t, err)
	hash := sha256.New()
	require.NoError(t, labyrinth.Write(hash, c))
	require.Equal(t, "8d376ee3aeb6e3a8", fmt.Sprintf("%.8x", hash.Sum(nil)))
}
