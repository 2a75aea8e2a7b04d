package congestion

// Usage sums up the slots of one layer or of all.
type Usage struct {
	// Capacity and Demand are the rounded sums of the exact figures.
	Capacity, Demand           int
	TotalOverflow, MaxOverflow int
	// Sides counts the slots.
	Sides int
	// ReserveUsed is the demand on tracks that are kept for the detailed router,
	// and ReserveSides the number of slots that have any.
	ReserveUsed, ReserveSides int
	// PeakUse is the highest demand over capacity, among slots that have any.
	PeakUse float64
}

// Usage sums up all layers. A via in a blockage adds one to the overflow.
func (m *Map) Usage() Usage { return m.LayerUsage(0) }

// LayerUsage sums up one layer.
func (m *Map) LayerUsage(layer int) Usage {
	usages := m.usages
	if usages == nil {
		m.adoptAll()
		usages = m.store.LayerUsages
	}
	u := usages()[layer]
	return Usage{
		Capacity: roundedSum(u.Capacity), Demand: roundedSum(u.Demand), TotalOverflow: int(u.TotalOverflow), MaxOverflow: int(u.MaxOverflow),
		Sides: int(u.Sides), ReserveUsed: int(u.ReserveUsed), ReserveSides: int(u.ReserveSides), PeakUse: u.PeakUse,
	}
}

// roundedSum rounds halves up, also those that rounding error has left just short.
func roundedSum(sum float64) int {
	const half = 0.5001
	return int(sum + half)
}
