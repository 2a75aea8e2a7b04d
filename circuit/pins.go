package circuit

import (
	"fmt"
	"strings"

	"lambdaroute/geometry"
)

// PinModel says where a route must reach a pin (docs/model.md).
type PinModel uint8

// The pin models.
const (
	// Centres moves every pin to the centre of its tile.
	Centres PinModel = iota
	// Exact leaves every pin at its true position.
	Exact
)

func (m PinModel) String() string {
	if m == Exact {
		return "exact"
	}
	return "centres"
}

// UnmarshalText sets m from the name that String gives it.
func (m *PinModel) UnmarshalText(text []byte) error {
	switch strings.ToLower(string(text)) {
	case "centres", "centers":
		*m = Centres
	case "exact":
		*m = Exact
	default:
		return fmt.Errorf("%q is not one of centres, exact", text)
	}
	return nil
}

// Shape is a piece of the metal of Pins[Of]. Under [Exact], a wire that ends within it reaches the pin.
type Shape struct {
	Of     int
	Bounds geometry.Rect
	Layer  int
}

// fit returns why a circuit cannot have its pins so, or nil.
func (m PinModel) fit(c *Circuit) error {
	if m == Exact && (c.Format == Labyrinth || c.Format == ISPD2024 || c.Scoring != nil) {
		return fmt.Errorf("pins is exact, but %v files give only the tile of each pin: use centres", c.Format)
	}
	return nil
}
