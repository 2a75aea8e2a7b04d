package lefdef

// Limits on what a few words of a file can ask for. Each is far above what any
// real design needs.
const (
	// maxCoordinate is the range of DEF's own 32-bit integers.
	maxCoordinate = 1 << 31
	// maxUnitsPerMicron is five times the largest unit of the reference.
	maxUnitsPerMicron = 100_000
	// maxLines bounds the tracks of one layer, and the GCELLGRID lines, along
	// one axis: 20 mm at a pitch of 10 nm.
	maxLines = 2_000_000
	// maxPolygonCorners and maxPolygonRects bound the work of cutting up one
	// polygon.
	maxPolygonCorners = 4096
	maxPolygonRects   = 100_000
	// maxRepeats bounds what a file's DO ... BY arrays and wildcards make in all.
	maxRepeats = 4_000_000
	// maxTrackSides bounds a layer's tracks times the tile sides along each.
	maxTrackSides = 1 << 30
	// maxAdjustments bounds the sides whose capacity is not their layer's usual.
	maxAdjustments = 50_000_000
	// maxPlaces bounds the tiles that are offered to the router for one pin.
	maxPlaces = 4096
)
