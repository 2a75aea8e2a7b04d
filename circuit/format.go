package circuit

import "fmt"

// Format is the family of files that a circuit came from. It settles the unit
// of length and the default cost of a via.
type Format uint8

// The formats. A circuit built in code is Custom.
const (
	Custom Format = iota
	Labyrinth
	ISPD2008
	Bookshelf
	YAL
	DEF
	ISPD2024
)

func (f Format) String() string {
	names := [...]string{"custom", "Labyrinth", "ISPD 2008", "Bookshelf", "YAL", "LEF/DEF", "ISPD 2024"}
	if int(f) < len(names) {
		return names[f]
	}
	return fmt.Sprintf("Format(%d)", uint8(f))
}

// Unit is the unit in which lengths are reported.
type Unit uint8

// The units of length.
const (
	// InputUnits are those of the circuit's coordinates.
	InputUnits Unit = iota
	// Tiles are sides crossed at λ = 2, and otherwise physical length over the
	// mean of a tile's width and height.
	Tiles
	Microns
)

func (u Unit) String() string {
	switch u {
	case Tiles:
		return "tiles"
	case Microns:
		return "microns"
	default:
		return "units"
	}
}

// LengthUnit returns the unit of every length reported for c.
func (c *Circuit) LengthUnit() Unit {
	switch {
	case c.Format == Labyrinth || c.Format == ISPD2008:
		return Tiles
	case c.CoordinatesPerMicron > 0:
		return Microns
	}
	return InputUnits
}
