package bug

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func stumble() { panic("two\nlines") }

func TestAPanicBecomesOneLineAndKeepsItsFirstTrace(t *testing.T) {
	assert.Nil(t, Catch(func() {}))

	first := Catch(stumble)
	require.NotNil(t, first)
	assert.Equal(t, "internal error: two lines: please report this bug, with the command and its input", first.Error())
	assert.Contains(t, string(first.Trace), "bug.stumble")
	assert.Same(t, first, Catch(func() { panic(first) }))
}
