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
svg{color:#222}
text{font:12px sans-serif;fill:#222}
polygon,path{stroke-linejoin:round;stroke-linecap:round}
.bounds{fill:#f0f0f0;stroke:#999}
.polygon{fill:#cfe5f5;stroke:#cfe5f5}
.edge{fill:none;stroke:#56a0d3;stroke-width:.8}
.point{fill:#e69f00;fill-opacity:.55;stroke:#e69f00;stroke-width:2}
.segment{stroke:#e69f00;stroke-width:5}
.wire{fill:none;stroke:currentColor;stroke-width:1.6}
.terminal{fill:currentColor}
.obstacle{fill:#bbb;fill-opacity:.7}
.group{fill:none;stroke:#56a0d3;stroke-dasharray:2 3}
.spare{fill:#56a0d3}
.source{fill:#e69f00}
.sketch{fill:none;stroke:currentColor;stroke-width:.8;stroke-dasharray:3 3}
.cut{stroke:#d55e00;stroke-width:5}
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
	beginSVG(&b, "Steiner trees", width, height)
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

func drawTree(b *strings.Builder, t *Tree, region geometry.Polygon, size float64) {
	wires, shown := t.wires(), slices.Concat(t.Points, region, slices.Concat(t.Obstacles...), slices.Concat(t.Groups...))
	for _, wire := range wires {
		shown = append(shown, wire.To)
	}
	for _, component := range t.Flexibility {
		shown = append(shown, component.Polygon...)
	}
	metric := fmt.Sprintf("λ = %d", t.Lambda)
	if t.Orientations != nil {
		metric = Count(len(t.Orientations), "orientation")
	}
	c := newTreeCanvas(b, geometry.Bounds(shown), size, metric+", "+t.lengthText())
	if region != nil {
		c.polygon("bounds", region)
	}
	for _, outline := range t.Obstacles {
		c.polygon("obstacle", outline)
	}
	drawFlexibility(c, t)
	for _, group := range t.Groups {
		if len(group) > 1 {
			c.polygon("group", group)
			c.dots("spare", 3, group)
		}
	}
	if t.PathLength != nil {
		c.dots("source", 8, t.Points[:1])
	}
	c.lines("wire", wires)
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
