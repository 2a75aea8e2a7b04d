package router

import (
	"time"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/internal/resource"
)

// Result is a routing with its figures. Lengths are in the circuit's
// [circuit.Circuit.LengthUnit]; demand and overflow in the unit of Map.
type Result struct {
	Circuit *circuit.Circuit
	// Routing has no Routes when the run stopped before StagePattern.
	Routing circuit.Routing
	Outcome Outcome
	// Map has the capacity of every side and layer, and the routing's demand.
	Map *congestion.Map
	// Estimate is the demand that was expected before any net was routed. It
	// is nil when the run stopped, or was cut short, before StageEstimate was done.
	Estimate *congestion.Estimate

	// Nets counts the nets with two pins or more before pins are merged.
	Nets int
	// LocalNets counts those among Nets that need no wire: they lie in one tile, or with exact pins at one point.
	LocalNets int
	// SinglePinNets counts the circuit's other nets: those with one pin or none.
	SinglePinNets int
	// MergedPins counts the pins that share a tile with an earlier pin of their net.
	MergedPins int

	// KeptNets counts those among Nets whose wires are as in Options.From.
	KeptNets int

	// SteinerLength is the sum of the initial trees. At effort fast, a run with Options.From
	// builds none for the nets that it takes over. This and MeanFlexibility are then NaN, no
	// length is proved, and there is no Estimate.
	SteinerLength float64
	// ProvedLength is the part of SteinerLength in trees that are proved
	// shortest. It bounds the wirelength of those nets only where no pin has
	// Alternatives or Shapes, since a route may then reach it elsewhere.
	ProvedLength float64
	// UnprovedNets counts the nets whose trees are not proved shortest.
	UnprovedNets int
	// MeanFlexibility is the area of a net's flexibility polygons, in tiles,
	// averaged over the nets that need wire.
	MeanFlexibility float64
	// EstimatedLength is all the wire in Estimate.
	EstimatedLength float64

	Wirelength float64
	Vias       int
	// Objective is Wirelength plus the cost of the vias.
	Objective float64
	// Score is set where the circuit has a Scoring and is routed on its own stack.
	Score *circuit.Score
	// ViaCost is the cost that was used, in tiles.
	ViaCost float64
	// ViasSaved is the number of vias that liquid routing removed.
	ViasSaved int
	// BlockedCrossings counts the times that a wire crosses a blocked side, or a via a blockage.
	BlockedCrossings int

	// Cuts lists the straight cuts that prove the circuit unroutable, worst first.
	Cuts []Cut
	// Regions are those that prove overflow to remain, worst first, and
	// LeastOverflow the total that they prove. Both are set only where there is any.
	Regions       []Region
	LeastOverflow int
	// Shortage is set where the run has stalled with overflow that more tracks would clear.
	Shortage *Shortage
	// MetalOverflow is the overflow that a routing which was counted by crossings,
	// at λ > 2, has in the metal model.
	MetalOverflow int
	Stages        []StageResult
	// Rounds traces negotiation, in the plane and then on the layers.
	Rounds []Round

	frame frame
	store *resource.Store
	// standingCost is that of the reserve or the congestion score, in the unit of length.
	standingCost float64
	nets         []net
	// terminals has those of the nets, in a slab for each chunk of the circuit's. It is
	// dropped after the plane unless pins may move.
	terminals [][]terminal
	// places has, for each of the circuit's nets, its place in nets plus one, or 0.
	places []int32
}

// StageResult is what one stage took, and where it left the routing.
type StageResult struct {
	Stage    Stage
	Duration time.Duration
	// Routed says whether Wirelength and TotalOverflow are set. Before
	// StageLayers, overflow is against each orientation's layers together.
	Routed        bool
	Wirelength    float64
	TotalOverflow int
}

// Round is the state after one round of negotiation.
type Round struct {
	Stage         Stage
	Wirelength    float64
	TotalOverflow int
}

// Cut is a straight line through the die that more nets must cross than it
// has tracks.
type Cut struct {
	// The line runs along the sides of this facing, those of column Index for
	// East and of row Index for North.
	Facing       circuit.Facing
	Index        int
	Nets, Tracks int
}

// Region is a set of tiles that more nets must leave than its border has tracks.
type Region struct {
	// Low and High are the corner tiles of the least rectangle around it.
	Low, High circuit.Tile
	Border    []circuit.Side
	// Nets are those that must leave it, as indices into the circuit's.
	Nets   []int
	Tracks float64
}

// HotSpot is a side and layer that is overfull, or among the fullest.
type HotSpot struct {
	Side             circuit.Side
	Layer            int
	Capacity, Demand int
	Blocked          bool
	// Price is that of [congestion.Map.Price].
	Price float64
	// Nets are the nets that take from it, as indices into the circuit's.
	Nets []int
}
