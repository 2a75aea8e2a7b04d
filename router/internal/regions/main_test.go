package regions

import (
	"testing"

	"lambdaroute/internal/testenv"
)

func TestMain(m *testing.M) { testenv.RunSeeded(m) }
