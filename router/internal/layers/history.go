package layers

import "lambdaroute/internal/resource"

// SeedHistory starts the history costs of a stack from a routing on its planar
// store. Every layer inherits a share of the planar history. And where the planar
// demand exceeds the tracks up to some layer, those tracks are scarce: long wires
// should leave them to short ones, so they cost up to scarcity tiles more.
func SeedHistory(s, planar *resource.Store, inherited, scarcity float64) {
	s.MakeRoomForCosts()
	s.InBands(func(b resource.Band) { seedBand(s, planar, b, inherited, scarcity) })
}

func seedBand(s, planar *resource.Store, b resource.Band, inherited, scarcity float64) {
	for k := range planar.Layers {
		layers, use := s.LayersOf(k), float64(planar.Layers[k].Use(0))
		for side, pooled := range planar.SlotsIn(b, k+1) {
			if planar.Demand[pooled] <= 0 {
				continue
			}
			index, wires, tracks := s.SideIndex(side), float64(planar.Demand[pooled])/use, planar.Unreserved(pooled)
			history := float64(inherited * float64(planar.History[pooled]))
			for i := len(layers) - 1; i >= 0; i-- {
				slot := s.Slot(index, layers[i])
				if history > 0 {
					s.SetHistory(slot, float32(history))
				}
				tracks -= s.Unreserved(slot)
				history += float64(scarcity * max(1-tracks/wires, 0))
			}
		}
	}
}
