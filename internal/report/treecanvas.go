package report

import (
	"fmt"
	"math"
	"strings"

	"lambdaroute/geometry"
)

func beginSVG(b *strings.Builder, title string, width, height int) {
	fmt.Fprintf(b, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d">`+"\n", width, height)
	b.WriteString("<title>" + title + "</title>\n" + treeStyle + `<rect width="100%" height="100%" fill="#fff"/>` + "\n")
}

// treeCanvas maps a tree's plane into a panel, with y upwards.
type treeCanvas struct {
	*strings.Builder
	centre      geometry.Point
	scale, size float64
}

// newTreeCanvas writes the caption of a panel that shows the box.
func newTreeCanvas(b *strings.Builder, box geometry.Rect, size float64, caption string) treeCanvas {
	c := treeCanvas{b, box.Min.Add(box.Max).Scale(0.5), (size - 2*treeMargin) / max(box.Width(), box.Height()), size}
	if math.IsInf(c.scale, 0) {
		c.scale = 1
	}
	fmt.Fprintf(b, `<text x="%g" y="%d" text-anchor="middle">%s</text>`+"\n", size/2, treeTextHeight, caption)
	return c
}

func (c treeCanvas) lines(class string, lines []geometry.Segment) {
	fmt.Fprintf(c, `<path class="%s" d="`, class)
	for _, line := range lines {
		x1, y1 := c.at(line.From)
		x2, y2 := c.at(line.To)
		fmt.Fprintf(c, "M%.1f %.1fL%.1f %.1f", x1, y1, x2, y2)
	}
	c.WriteString(`"/>` + "\n")
}

func (c treeCanvas) at(p geometry.Point) (x, y float64) {
	v := p.Sub(c.centre).Scale(c.scale)
	middle := float64(c.size / 2)
	return middle + v.X, treeTextHeight + middle - v.Y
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
