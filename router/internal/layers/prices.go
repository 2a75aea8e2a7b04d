package layers

import "lambdaroute/congestion"

// scarcity is the worth, in vias, of a track below a layer that all wires must
// use. From 1 to 2 gave the fewest vias on six-layer ISPD98 circuits.
const scarcity = 1.5

// Prices guesses, in vias, what a track in each slot of m is worth to the nets
// that will not get one. Where the planar demand exceeds the tracks up to some
// layer, those tracks are scarce, and long wires should leave them to short ones.
func Prices(m, planar *congestion.Map) []float32 {
	prices := make([]float32, len(m.Capacity))
	for k, stack := range layersByOrientation(m) {
		use := planar.Layers[k].Use(0)
		for side, pooled := range planar.Slots(k + 1) {
			index, wires, tracks := m.SideIndex(side), planar.Demand[pooled]/use, planar.Capacity[pooled]/use
			var price float32
			for i := len(stack) - 1; i > 0; i-- {
				tracks -= m.Capacity[m.Slot(index, stack[i])] / m.Layers[stack[i]-1].Use(0)
				if wires > tracks {
					price += scarcity * (1 - float32(tracks)/float32(wires))
				}
				prices[m.Slot(index, stack[i-1])] = price
			}
		}
	}
	return prices
}

func layersByOrientation(m *congestion.Map) [][]int {
	layers := make([][]int, m.Lambda)
	for i, layer := range m.Layers {
		for _, k := range layer.Orientations {
			layers[k] = append(layers[k], i+1)
		}
	}
	return layers
}
