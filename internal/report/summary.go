package report

import (
	"encoding/json"
	"math"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
)

// The name and version of summary.json. Within a version, fields are only added.
const (
	summaryFormat  = "lambdaroute-summary"
	summaryVersion = 1
)

// Summary is the content of summary.json; docs/commands.md defines its fields.
type Summary struct {
	Format      string          `json:"format"`
	Version     int             `json:"version"`
	Circuit     string          `json:"circuit"`
	InputFormat string          `json:"input_format"`
	Columns     int             `json:"columns"`
	Rows        int             `json:"rows"`
	Lambda      geometry.Lambda `json:"lambda"`
	Settings    Settings        `json:"settings"`
	Outcome     string          `json:"outcome"`

	Nets          int `json:"nets"`
	LocalNets     int `json:"local_nets"`
	SinglePinNets int `json:"single_pin_nets"`
	PowerNets     int `json:"power_nets"`
	MergedPins    int `json:"merged_pins"`
	// KeptNets is set where the run started from a routing.
	KeptNets *int `json:"kept_nets,omitempty"`

	LengthUnit       string   `json:"length_unit"`
	DemandUnit       string   `json:"demand_unit"`
	SteinerLength    figure   `json:"steiner_length"`
	ProvedLength     float64  `json:"proved_length"`
	UnprovedNets     int      `json:"unproved_nets"`
	PinSteinerLength *float64 `json:"pin_steiner_length,omitempty"`
	MeanFlexibility  figure   `json:"mean_flexibility"`
	TotalCapacity    int      `json:"total_capacity"`
	// Routed is nil when the run stopped before any net had a route.
	*Routed
	// Score and Routability are set where the circuit's contest could score the routing.
	Score *Score `json:"score,omitempty"`
	*Routability
	// MinCapacityScale is 0 when no scale that was tried clears the overflow.
	MinCapacityScale *float64  `json:"min_capacity_scale,omitempty"`
	Expected         *Expected `json:"estimate,omitempty"`

	Seconds     float64        `json:"seconds"`
	ReadSeconds float64        `json:"read_seconds"`
	Stages      []StageSummary `json:"stages"`
	Layers      []LayerSummary `json:"layers"`
	Cuts        []CutSummary   `json:"cuts"`
	// LeastOverflow is what Regions prove.
	Regions       []RegionSummary `json:"regions"`
	LeastOverflow int             `json:"least_overflow"`
	HotSpots      []SideSummary   `json:"hot_spots"`
	// Shortage is null unless the run has stalled with overflow that more tracks would clear.
	Shortage *ShortageSummary `json:"shortage"`
	// Warnings name the inputs that bear on the result and were left aside.
	Warnings []string `json:"warnings"`

	// Error is set for a circuit that failed; only Circuit and Lambda are then.
	Error string `json:"error,omitempty"`

	outcome router.Outcome
	// tileLength is in the unit of length, and wireSize is what a wire on the lowest layer takes in that of demand.
	tileLength, wireSize float64
	// choosesPins is set where a pin may be reached at more than one point.
	choosesPins bool
	// hasUnevenSteps is set where wires have other lengths than the equal tiles give them.
	hasUnevenSteps bool
	// replacesStack is set where the input has a stack of its own and another was made up.
	replacesStack bool
	// skipped is set where Error says only that the stack is too low for this λ.
	skipped bool
	// closedSides counts the sides and layers with demand and no capacity.
	closedSides int
}

// figure is a number that is NaN, and in JSON null, where a run has not worked it out.
type figure float64

func (f figure) isKnown() bool { return !math.IsNaN(float64(f)) }

func (f figure) MarshalJSON() ([]byte, error) {
	if !f.isKnown() {
		return []byte("null"), nil
	}
	return json.Marshal(float64(f))
}

// Settings are those of a run's options that bear on its figures.
type Settings struct {
	Effort        string  `json:"effort"`
	StopAfter     string  `json:"stop_after"`
	Order         string  `json:"order"`
	Estimate      string  `json:"estimate"`
	Pattern       string  `json:"pattern"`
	Liquid        bool    `json:"liquid"`
	ViaCost       float64 `json:"via_cost"`
	CapacityScale float64 `json:"capacity_scale"`
	Seed          uint64  `json:"seed"`
	Model         string  `json:"model"`
	Pins          string  `json:"pins"`
	Turn          string  `json:"turn,omitempty"`
}

// Routed has the figures of a complete routing.
type Routed struct {
	Wirelength    float64  `json:"wirelength"`
	Objective     float64  `json:"objective"`
	PinWirelength *float64 `json:"pin_wirelength,omitempty"`
	// Bound says in words what is proved, also where the figures are not.
	LowerBound       *float64 `json:"lower_bound,omitempty"`
	GapPercent       *float64 `json:"gap_percent,omitempty"`
	Bound            string   `json:"bound,omitempty"`
	AboveSteiner     figure   `json:"above_steiner_percent"`
	Vias             int      `json:"vias"`
	ViasSaved        int      `json:"vias_saved"`
	ContestLength    *int     `json:"contest_length,omitempty"`
	TotalOverflow    int      `json:"total_overflow"`
	MaxOverflow      int      `json:"max_overflow"`
	TotalDemand      int      `json:"total_demand"`
	PeakUse          float64  `json:"peak_use"`
	BlockedCrossings int      `json:"blocked_crossings"`
	ReserveUsed      *int     `json:"reserve_used,omitempty"`
	MetalOverflow    int      `json:"metal_overflow,omitempty"`
}

// Expected has the figures of the congestion estimate, for one layer or all.
type Expected struct {
	Length        float64 `json:"length,omitempty"`
	Demand        float64 `json:"demand"`
	TotalOverflow float64 `json:"total_overflow"`
	MaxOverflow   float64 `json:"max_overflow"`
	PeakUse       float64 `json:"peak_use"`
}

// StageSummary is what a stage took and, once nets are routed, what it left.
type StageSummary struct {
	Name          string   `json:"name"`
	Seconds       float64  `json:"seconds"`
	Wirelength    *float64 `json:"wirelength,omitempty"`
	TotalOverflow *int     `json:"total_overflow,omitempty"`
}

// LayerSummary sums up one layer.
type LayerSummary struct {
	Layer         int       `json:"layer"`
	Name          string    `json:"name,omitempty"`
	Degrees       []float64 `json:"degrees"`
	Capacity      int       `json:"capacity"`
	Demand        int       `json:"demand"`
	TotalOverflow int       `json:"total_overflow"`
	MaxOverflow   int       `json:"max_overflow"`
	PeakUse       float64   `json:"peak_use"`
	// ReserveSides of its Sides have the demand ReserveUsed on reserved tracks.
	Sides        int       `json:"sides"`
	ReserveUsed  int       `json:"reserve_used"`
	ReserveSides int       `json:"reserve_sides"`
	Expected     *Expected `json:"estimate,omitempty"`
}

func (s *Summary) hasExactPins() bool { return s.Settings.Pins == circuit.Exact.String() }

// MarshalJSON gives null, never 0, for the figures that a run did not reach.
func (s *Summary) MarshalJSON() ([]byte, error) {
	type fields Summary // without this method
	switch {
	case s.Error != "":
		return json.Marshal(struct {
			Format  string          `json:"format"`
			Version int             `json:"version"`
			Circuit string          `json:"circuit"`
			Lambda  geometry.Lambda `json:"lambda"`
			Error   string          `json:"error"`
		}{s.Format, s.Version, s.Circuit, s.Lambda, s.Error})
	case s.Routed == nil:
		return json.Marshal(struct {
			*fields
			Wirelength    *float64 `json:"wirelength"`
			Vias          *int     `json:"vias"`
			TotalOverflow *int     `json:"total_overflow"`
			MaxOverflow   *int     `json:"max_overflow"`
			TotalDemand   *int     `json:"total_demand"`
		}{fields: (*fields)(s)})
	}
	return json.Marshal((*fields)(s))
}

// ShortageSummary is a [router.Shortage].
type ShortageSummary struct {
	Degrees       float64 `json:"degrees"`
	CapacityScale float64 `json:"capacity_scale"`
}
