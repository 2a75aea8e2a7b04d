package report

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"lambdaroute/geometry"
)

// The layout of a picture of trees, in pixels.
const (
	treePanel      = 320
	treeMargin     = 16
	treeTextHeight = 24
	// treePixelsPerGap is the room wanted between neighbouring terminals. It
	// makes the panels of large nets grow, up to treeLargestPanel.
	treePixelsPerGap = 70
	treeLargestPanel = 3000
	treeLegendEntry  = 104
)

// treeStyle's colours stay distinct to colour-blind eyes.
const treeStyle = `<style>
text{font:12px sans-serif;fill:#222}
polygon,path{stroke-linejoin:round;stroke-linecap:round}
.bounds{fill:#f0f0f0;stroke:#999}
.polygon{fill:#cfe5f5;stroke:#cfe5f5}
.edge{fill:none;stroke:#56a0d3;stroke-width:.8}
.point{fill:#e69f00;fill-opacity:.55;stroke:#e69f00;stroke-width:2}
.segment{stroke:#e69f00;stroke-width:5}
.wire{fill:none;stroke:#222;stroke-width:1.6}
.terminal{fill:#222}
.steiner{fill:#fff;stroke:#222}
</style>
`

// WriteTreesSVG draws each tree in a panel of its own, with its flexibility if
// it has any, and inside the region if that is not nil.
func WriteTreesSVG(w io.Writer, trees []Tree, region geometry.Polygon) error {
	size, flexible := treePanel, false
	for _, t := range trees {
		size = min(max(size, int(treePixelsPerGap*math.Sqrt(float64(t.Terminals)))), treeLargestPanel)
		flexible = flexible || t.Flexibility != nil
	}
	columns := max(1, min(len(trees), 3), int(math.Ceil(math.Sqrt(float64(len(trees))))))
	rows := max(1, (len(trees)+columns-1)/columns)
	width, height := columns*size, rows*(size+treeTextHeight)
	if flexible {
		height += treeTextHeight
	}
	var b strings.Builder
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d">`+"\n", width, height)
	b.WriteString("<title>Steiner trees</title>\n" + treeStyle + `<rect width="100%" height="100%" fill="#fff"/>` + "\n")
	for i := range trees {
		fmt.Fprintf(&b, `<g transform="translate(%d %d)">`+"\n", i%columns*size, i/columns*(size+treeTextHeight))
		drawTree(&b, &trees[i], region, float64(size))
		b.WriteString("</g>\n")
	}
	if flexible {
		drawTreeLegend(&b, height-treeTextHeight)
	}
	b.WriteString("</svg>\n")
	_, err := io.WriteString(w, b.String())
	return err
}

// treeCanvas maps a tree's plane into a panel, with y upwards.
type treeCanvas struct {
	*strings.Builder
	centre      geometry.Point
	scale, size float64
}

func (c treeCanvas) at(p geometry.Point) (x, y float64) {
	v := p.Sub(c.centre).Scale(c.scale)
	return c.size/2 + v.X, treeTextHeight + c.size/2 - v.Y
}

func (c treeCanvas) polygon(class string, polygon geometry.Polygon) {
	vertices := each(polygon, func(p geometry.Point) string {
		x, y := c.at(p)
		return fmt.Sprintf("%.1f,%.1f", x, y)
	})
	fmt.Fprintf(c, `<polygon class="%s" points="%s"/>`+"\n", class, strings.Join(vertices, " "))
}

func (c treeCanvas) dots(class string, radius float64, points []geometry.Point) {
	for _, p := range points {
		x, y := c.at(p)
		fmt.Fprintf(c, `<circle class="%s" cx="%.1f" cy="%.1f" r="%g"/>`+"\n", class, x, y, radius)
	}
}

func drawTree(b *strings.Builder, t *Tree, region geometry.Polygon, size float64) {
	wires, shown := t.wires(), slices.Concat(t.Points, region)
	for _, wire := range wires {
		shown = append(shown, wire.To)
	}
	for _, component := range t.Flexibility {
		shown = append(shown, component.Polygon...)
	}
	box := geometry.Bounds(shown)
	c := treeCanvas{b, box.Min.Add(box.Max).Scale(0.5), (size - 2*treeMargin) / max(box.Width(), box.Height()), size}
	if math.IsInf(c.scale, 0) {
		c.scale = 1
	}

	fmt.Fprintf(b, `<text x="%g" y="%d" text-anchor="middle">λ = %d, %s</text>`+"\n", size/2, treeTextHeight, t.Lambda, t.lengthText())
	if region != nil {
		c.polygon("bounds", region)
	}
	drawFlexibility(c, t)
	b.WriteString(`<path class="wire" d="`)
	for _, wire := range wires {
		x1, y1 := c.at(wire.From)
		x2, y2 := c.at(wire.To)
		fmt.Fprintf(b, "M%.1f %.1fL%.1f %.1f", x1, y1, x2, y2)
	}
	b.WriteString(`"/>` + "\n")
	c.dots("steiner", 2.5, t.steinerPoints())
	c.dots("terminal", 4, t.Points[:t.Terminals])
}

func drawFlexibility(c treeCanvas, t *Tree) {
	for _, component := range t.Flexibility {
		c.polygon("polygon", component.Polygon)
		for _, region := range component.EdgeRegions {
			c.polygon("edge", region)
		}
		for _, region := range component.SteinerRegions {
			if len(region) == 2 {
				c.polygon("segment", region)
			} else if len(region) > 2 {
				c.polygon("point", region)
			}
		}
	}
}

func drawTreeLegend(b *strings.Builder, top int) {
	for i, entry := range [][2]string{{"polygon", "polygon"}, {"edge", "edge region"}, {"point", "point region"}} {
		left := treeMargin + i*treeLegendEntry
		fmt.Fprintf(b, `<rect class="%s" x="%d" y="%d" width="12" height="12"/><text x="%d" y="%d">%s</text>`+"\n",
			entry[0], left, top, left+17, top+10, entry[1])
	}
}
