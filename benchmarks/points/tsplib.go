package points

import (
	"strings"
	"unicode"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// tspHeader is what matters of the lines "KEYWORD: value" above the points.
type tspHeader struct {
	dimension, weightType string
	dimensionLine         int
}

func (r *reader) keyword() (key, value string) {
	key, value, _ = strings.Cut(string(r.Text()), ":")
	return strings.ToUpper(strings.TrimSpace(key)), strings.TrimSpace(value)
}

// noteKeyword reports whether the line is one of a TSPLIB header. Until the
// section of points begins, such lines may still be the title of another form.
func (r *reader) noteKeyword() bool {
	switch key, value := r.keyword(); key {
	case "DIMENSION":
		r.header.dimension, r.header.dimensionLine = value, r.Line()
	case "EDGE_WEIGHT_TYPE":
		r.header.weightType = strings.ToUpper(value)
	case "NODE_COORD_SECTION":
		r.Form, r.Title = TSPLIB, ""
	case "EDGE_WEIGHT_SECTION", "EDGE_DATA_SECTION":
		_ = r.Failf("%s gives edges, not points: use a TSPLIB file with a NODE_COORD_SECTION", key)
	case "NAME", "COMMENT":
	default:
		return false
	}
	return true
}

// readTSPLIB starts on the line NODE_COORD_SECTION.
func (r *reader) readTSPLIB() {
	set := Set{Line: r.Line()}
	for r.Next() && !r.endsSection() {
		if _, numbered := textio.ParseInt(r.Field(0)); !numbered || r.Len() != 3 {
			_ = r.Failf("the node is %s: write its number, x and y", textio.Quote(r.Text()))
		}
		if len(set.Points) == circuit.MaxNetPins {
			_ = r.Failf("the file has over %d nodes: use fewer", circuit.MaxNetPins)
		}
		set.Points = append(set.Points, geometry.Point{X: r.Float(1, "x"), Y: r.Float(2, "y")})
	}
	if len(set.Points) == 0 {
		_ = r.Failf("NODE_COORD_SECTION has no nodes: add a line for each")
	}
	if n, _ := textio.ParseInt([]byte(r.header.dimension)); r.header.dimensionLine != 0 && n != len(set.Points) {
		r.Fail(textio.Errorf(r.Name(), r.header.dimensionLine, "DIMENSION is %s, but the file has %s: add the rest, or correct it",
			textio.Quote([]byte(r.header.dimension)), textio.Count(len(set.Points), "node")))
	}
	if r.header.weightType == "GEO" {
		r.Warnings = append(r.Warnings, r.Name()+": latitudes and longitudes are taken for x and y in a plane")
	}
	r.Sets = []Set{set}
	r.skipSections()
}

func (r *reader) endsSection() bool {
	if !unicode.IsLetter(rune(r.Text()[0])) {
		return false
	}
	key, _ := r.keyword()
	return key == "EOF" || strings.HasSuffix(key, "_SECTION")
}

// skipSections passes over demands, depots and tours, but over no more points.
func (r *reader) skipSections() {
	for r.Next() {
		if key, _ := r.keyword(); key == "NODE_COORD_SECTION" {
			_ = r.Failf("a second NODE_COORD_SECTION begins here: give each a file of its own")
		}
	}
}
