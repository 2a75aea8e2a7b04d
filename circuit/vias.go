package circuit

// ViaRule says what capacity vias take. docs/model.md states each rule.
type ViaRule uint8

// The rules for vias.
const (
	// ViasTakeNothing is the rule of the ISPD 2008 contest.
	ViasTakeNothing ViaRule = iota
	// ViasTakePassedLayers charges a via stack half a track, shared between the two
	// sides of its tile, on each layer that it passes without a wire.
	ViasTakePassedLayers
	// ViasAsISPD2024 also charges the layer that a stack stands on without a
	// wire, and gives a net within one tile a stack too.
	ViasAsISPD2024
)

// ViaBlockage is a tile without room for a via from Layer to the one above.
type ViaBlockage struct {
	Tile  Tile
	Layer int
}
