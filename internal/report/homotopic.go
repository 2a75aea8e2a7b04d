package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"strconv"
	"strings"

	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

// Homotopic is what `router homotopic` found for a sketch: a tree for each net, or a cut.
type Homotopic struct {
	Sketch steiner.Sketch
	Trees  []steiner.Tree
	Cut    *steiner.Cut
}

type (
	jsonHomotopic struct {
		Routable bool            `json:"routable"`
		Length   float64         `json:"length"`
		Optimal  bool            `json:"optimal"`
		Nets     []jsonSketchNet `json:"nets"`
		Cut      *jsonCut        `json:"cut,omitempty"`
	}

	jsonSketchNet struct {
		Name    string       `json:"name"`
		Length  float64      `json:"length"`
		Optimal bool         `json:"optimal"`
		Wires   [][4]float64 `json:"wires"`
	}

	jsonCut struct {
		From     [2]float64 `json:"from"`
		To       [2]float64 `json:"to"`
		Capacity int        `json:"capacity"`
		Wires    int        `json:"wires"`
	}
)

func (h *Homotopic) tree(net int) *Tree { return &Tree{Tree: h.Trees[net], Straight: true} }

// name falls back on the net's number.
func (h *Homotopic) name(net int) string { return cmp.Or(h.Sketch.Nets[net].Name, strconv.Itoa(net+1)) }

// total has the length of all trees, and whether each is proved shortest.
func (h *Homotopic) total() *Tree {
	sum := steiner.Tree{Optimal: h.Cut == nil}
	for _, t := range h.Trees {
		sum.Length, sum.Optimal = sum.Length+t.Length, sum.Optimal && t.Optimal
	}
	return &Tree{Tree: sum}
}

func (h *Homotopic) verdict() string {
	switch c := h.Cut; {
	case c == nil:
		return fmt.Sprintf("routable: %s, %s", Count(len(h.Trees), "net"), h.total().lengthText())
	case c.From == c.To:
		return fmt.Sprintf("not routable: the cut at %s has room for %s, and needs %d", pointsText(c.From), Count(c.Capacity, "wire"), c.Wires)
	default:
		return fmt.Sprintf("not routable: the cut from %s to %s has room for %s, and needs %d",
			pointsText(c.From), pointsText(c.To), Count(c.Capacity, "wire"), c.Wires)
	}
}

// WriteJSON writes h as one object on one line.
func (h *Homotopic) WriteJSON(w io.Writer) error {
	total := h.total()
	object := jsonHomotopic{Routable: h.Cut == nil, Length: total.Length, Optimal: total.Optimal, Nets: []jsonSketchNet{}}
	for i, t := range h.Trees {
		object.Nets = append(object.Nets, jsonSketchNet{h.name(i), t.Length, t.Optimal, each(h.tree(i).wires(), ends)})
	}
	if c := h.Cut; c != nil {
		object.Cut = &jsonCut{[2]float64{c.From.X, c.From.Y}, [2]float64{c.To.X, c.To.Y}, c.Capacity, c.Wires}
	}
	return json.NewEncoder(w).Encode(object)
}

// WriteText writes h for people.
func (h *Homotopic) WriteText(w io.Writer) error {
	var b strings.Builder
	b.WriteString(h.verdict() + "\n")
	for i, t := range h.Trees {
		fmt.Fprintf(&b, "net %s: %s, %s\n", h.name(i), Count(t.Terminals, "terminal"), h.tree(i).lengthText())
		h.tree(i).writeWires(&b)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// The side of a picture of a sketch, in pixels: room for the verdict, and for
// each track where that is more.
const (
	sketchLeastSize   = 480
	sketchTrackPixels = 6
)

// sketchColours stay distinct to colour-blind eyes. Vermilion is kept for the cut.
var sketchColours = [...]string{"#0072b2", "#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#222"}

// WriteSVG draws the sketch's paths dashed, under the trees or the cut.
func (h *Homotopic) WriteSVG(w io.Writer) error {
	grid := geometry.Rect{Max: geometry.Point{X: float64(h.Sketch.Width), Y: float64(h.Sketch.Height)}}
	size := min(max(sketchLeastSize, sketchTrackPixels*max(h.Sketch.Width, h.Sketch.Height)), treeLargestPanel)
	var b strings.Builder
	beginSVG(&b, "Homotopic routing", size, size+treeTextHeight)
	c := newTreeCanvas(&b, grid, float64(size), h.verdict())
	c.polygon("bounds", corners(grid))
	for _, m := range h.Sketch.Modules {
		c.polygon("obstacle", corners(m))
	}
	for i, n := range h.Sketch.Nets {
		fmt.Fprintf(&b, `<g style="color:%s"><title>%s</title>`+"\n", sketchColours[i%len(sketchColours)], html.EscapeString(strconv.Quote(h.name(i))))
		var sketched []geometry.Segment
		for _, path := range n.Paths {
			for j, to := range path[1:] {
				sketched = append(sketched, geometry.Segment{From: path[j], To: to})
			}
		}
		c.lines("sketch", sketched)
		if h.Cut == nil {
			c.lines("wire", h.tree(i).wires())
		}
		c.dots("terminal", 3, n.Terminals)
		b.WriteString("</g>\n")
	}
	if h.Cut != nil {
		c.lines("cut", []geometry.Segment{h.Cut.Segment})
	}
	b.WriteString("</svg>\n")
	_, err := io.WriteString(w, b.String())
	return err
}

func corners(r geometry.Rect) geometry.Polygon {
	return geometry.Polygon{r.Min, {X: r.Max.X, Y: r.Min.Y}, r.Max, {X: r.Min.X, Y: r.Max.Y}}
}
