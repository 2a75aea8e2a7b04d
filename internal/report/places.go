package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"lambdaroute/circuit"
)

// axis turns a tile coordinate into the design's: microns where it has them,
// and else the number of the column or row.
type axis struct {
	Label  string  `json:"label"`
	Origin float64 `json:"origin"`
	Step   float64 `json:"step"`
}

func axesOf(c *circuit.Circuit) (x, y axis) {
	if g, unit := &c.Grid, c.CoordinatesPerMicron; unit > 0 {
		return axis{"x in µm", g.Origin.X / unit, g.TileWidth / unit}, axis{"y in µm", g.Origin.Y / unit, g.TileHeight / unit}
	}
	return axis{"column", -0.5, 1}, axis{"row", -0.5, 1}
}

func (a axis) at(tiles float64) float64 { return a.Origin + float64(tiles*a.Step) }

// describePlace names a box of whole tiles in the design's coordinates.
func describePlace(c *circuit.Circuit, b box) string {
	x, y := axesOf(c)
	if c.CoordinatesPerMicron > 0 {
		return fmt.Sprintf("x %.1f–%.1f, y %.1f–%.1f µm", x.at(b.Left), x.at(b.Right), y.at(b.Bottom), y.at(b.Top))
	}
	span := func(a axis, from, to float64) string {
		if math.Round(to-from) <= 1 {
			return fmt.Sprintf("%s %.0f", a.Label, from)
		}
		return fmt.Sprintf("%ss %.0f–%.0f", a.Label, from, to-1)
	}
	return span(x, b.Left, b.Right) + ", " + span(y, b.Bottom, b.Top)
}

func (r Run) layerName(layer int) string {
	return cmp.Or(r.Map.Layers[layer-1].Name, "layer "+strconv.Itoa(layer))
}

func (r Run) describeLayers(orientation int, layers []int) string {
	direction := fmt.Sprintf("%.4g°", float64(180*orientation)/float64(r.Map.Lambda))
	if orientation == 0 {
		direction = "horizontal"
	} else if 2*orientation == int(r.Map.Lambda) {
		direction = "vertical"
	}
	var names []string
	for _, layer := range slices.Sorted(slices.Values(layers)) {
		names = append(names, r.layerName(layer))
	}
	if numbers := strings.ReplaceAll(strings.Join(names, ", "), "layer ", ""); len(layers) > 1 && r.Map.Layers[layers[0]-1].Name == "" {
		return direction + " tracks of layers " + numbers
	}
	return direction + " tracks of " + strings.Join(names, ", ")
}

func describeSide(c *circuit.Circuit, side circuit.Side) string {
	if c.CoordinatesPerMicron == 0 {
		return side.String()
	}
	x, y := axesOf(c)
	b := sideBox(side)
	return fmt.Sprintf("at %.2f, %.2f µm", x.at((b.Left+b.Right)/2), y.at((b.Bottom+b.Top)/2))
}
