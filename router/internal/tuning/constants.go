package tuning

// These values are the same in every case.

// The pattern stage.
const (
	// CalmRisk is the risk of overflow below which a region counts as free, so that
	// flexibility alone ranks the nets there.
	CalmRisk = 0.05
	// Rankings is how often the waiting nets are ranked by their regions' risk.
	Rankings = 4
	// SlotsPerLength bounds the waves. Each passes over all slots, and together they
	// may pass over this many for each tile of wire.
	SlotsPerLength = 3
	// A slanted orientation is scarce if it has less than ScarceShare of the mean of all
	// orientations' tracks. Nets then get their rectilinear trees to choose from.
	ScarceShare = 0.5
	// A wave is a small share of the nets, so it takes WaveBatching times fewer
	// batches than a round to keep them apart.
	WaveBatching = 4
)

// Rounds of negotiation.
const (
	// RestlessGain is the least gain for which a net moves while history costs still do.
	RestlessGain = 0.0198
	// PolishGain is above the rounding of lengths and below any real saving.
	PolishGain = 1.0 / 128
	// KeptHistory is the share of forcing's history costs that balancing starts from.
	// Forcing overshoots by about twice.
	KeptHistory = 0.5
	// LeastExcess, in wires, is what forcing counts for an overfull slot at the least.
	// One that is over by a sliver would otherwise take long to get dear.
	LeastExcess = 0.5
	// A circuit with fewer nets than LadderNets is first routed at effort fast, whatever the
	// effort. That costs little time, and a larger one has done better at effort normal wherever measured.
	LadderNets = 2000
	// A run is mending if it has to route at most MendingShare of the nets anew.
	MendingShare = 0.05
	// LeastBatch, in nets, leaves enough work in a batch to be worth sharing out.
	LeastBatch = 8
	// LiquidRounds lay liquid wires. The second takes the tracks that the first has freed.
	LiquidRounds = 2
	// TilesPerVisit is how many tiles' steps take as long to store as one net's take to price.
	TilesPerVisit = 20
	// HalvesPerVisit is how many tiles' halves take as long to store as one net gains from them.
	HalvesPerVisit = 400
)

// Forcing.
const (
	// MostReach lets the last attempt pay a few thousand tiles for a wire of overflow.
	MostReach = 32
	// FewestStepsToCeiling keeps any step fine enough to tell routes apart.
	FewestStepsToCeiling = 25
	// ThoroughEvery-th round searches thoroughly, once rounds are cheap and progress has
	// stopped. Such a search takes ten times the work.
	ThoroughEvery = 4
	// LastOverflow is so little that a routing without any is likely to be near.
	LastOverflow = 3
	// LeastRounds without progress end an attempt at the soonest, however dear they are.
	LeastRounds = 4
	// UnblockWidening is the factor by which windows grow until they hold the die.
	UnblockWidening = 4
	// FloodBudget, in tiles, is about a second of search for nets that may be walled in.
	FloodBudget = 20_000_000
	// ChannelBudget is the same for the search for channels, which has far more vertices to a tile.
	ChannelBudget = FloodBudget / 200
)

// Levelling.
const (
	// LevellingPrice is that of a wire of overflow: above any detour in a window.
	LevellingPrice = 1024
	// A round relieves the slots within LevellingBand of the peak, and as much more after each stall.
	// Slots just under the peak then make room for those at it.
	LevellingBand = 0.15
	// LevellingSteepness is what a wire at the peak costs besides: the longest detour for it.
	LevellingSteepness = 128
	// LevellingPatience is the rounds without progress. Each doubles the margin.
	LevellingPatience = 3
	// LevellingBudget is the effort that may go into lowering the peak by one step.
	LevellingBudget = 2
	// Up to RecoveryRounds then take back needless detours, while RecoveryShare of the nets move in each.
	RecoveryRounds = 4
	RecoveryShare  = 0.01
)

// Effort is counted in rounds over all nets.
const (
	// A circuit with fewer nets than SmallCircuit is given the patience of one with that
	// many, each of UsualLength tiles, since that costs little.
	SmallCircuit = 10_000
	UsualLength  = 15
	// Visiting a net takes as long as VisitWork vertices of A*, and a round's upkeep of
	// SlotsPerWork slots as long as one.
	VisitWork    = 20
	SlotsPerWork = 100
)

// The exact search.
const (
	// The local moves are exact up to three pins, and beyond MostExactPins the search
	// takes too long for what it finds.
	LeastExactPins = 4
	MostExactPins  = 10
	// A larger net is cut into pieces, wherever LeastPieceEnds to PieceSpread more ends come together.
	LeastPieceEnds = 4
	PieceSpread    = 4
	// ExactMargin, in tiles, is enough, since the tree has already been where it pays.
	ExactMargin = 1
	// ExactBudget is a few milliseconds of search, on at most MostExactVertices.
	ExactBudget       = 20_000
	MostExactVertices = 4096
)

// The trials that choose a stack.
const (
	// A trial takes every so-manyth net, to keep to about TrialNets, but at least one in
	// MostThinning. Fewer would leave a side too few tracks to tell stacks apart.
	TrialNets    = 6000
	MostThinning = 4
	// A circuit with fewer than FullTrialNets, on at most FullTrialSides, is routed in full. Forcing
	// ends after TrialRounds, by when a stack that is short of tracks has fallen behind.
	FullTrialNets  = 2000
	FullTrialSides = 50_000
	TrialRounds    = 16
	// TrialRoom multiplies a sample's share of the tracks. Its patterns then pay about as much
	// for congestion as negotiated routes do. At 1, stacks whose slanted layers lie idle win.
	TrialRoom = 1.5
	// TrialOverflow is what a wire of the patterns' overflow counts for. Clearing it costs
	// about 0.8, and the rest is for the risk that it stays.
	TrialOverflow = 2
)
