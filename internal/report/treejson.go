package report

import (
	"encoding/json"
	"io"

	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

type (
	jsonPoints = [][2]float64

	jsonTree struct {
		Line          int             `json:"line"`
		Length        float64         `json:"length"`
		Optimal       bool            `json:"optimal"`
		PathLength    *float64        `json:"path_length,omitempty"`
		Rotation      *float64        `json:"rotation,omitempty"`
		Unused        []float64       `json:"unused_orientations,omitzero"`
		Chosen        jsonPoints      `json:"chosen_points,omitzero"`
		SteinerPoints jsonPoints      `json:"steiner_points"`
		Wires         [][4]float64    `json:"wires"`
		Components    []jsonComponent `json:"components,omitzero"`
	}

	jsonComponent struct {
		Terminals      jsonPoints   `json:"terminals"`
		Polygon        jsonPoints   `json:"polygon"`
		Area           float64      `json:"area"`
		SteinerPoints  jsonPoints   `json:"steiner_points"`
		SteinerRegions []jsonPoints `json:"steiner_regions"`
		Edges          [][4]float64 `json:"edges"`
		EdgeRegions    []jsonPoints `json:"edge_regions"`
		Pinned         bool         `json:"pinned"`
	}
)

// coordinates adds 0 to turn −0 into 0.
func coordinates(points geometry.Polygon) jsonPoints {
	return each(points, func(p geometry.Point) [2]float64 { return [2]float64{p.X + 0, p.Y + 0} })
}

func ends(s geometry.Segment) [4]float64 { return [4]float64{s.From.X, s.From.Y, s.To.X, s.To.Y} }

func (t *Tree) edge(e int) geometry.Segment {
	return geometry.Segment{From: t.Points[t.Edges[e].A], To: t.Points[t.Edges[e].B]}
}

// WriteJSON writes t as one object on one line.
func (t *Tree) WriteJSON(w io.Writer) error {
	object := jsonTree{
		Line: t.Line, Length: t.Length, Optimal: t.Optimal, PathLength: t.PathLength, Rotation: t.Rotation,
		SteinerPoints: coordinates(t.steinerPoints()), Wires: each(t.wires(), ends),
	}
	if t.Orientations != nil {
		object.Unused = each(t.Unused, func(o steiner.Orientation) float64 { return o.Degrees })
	}
	if t.Groups != nil {
		object.Chosen = coordinates(t.Points[:t.Terminals])
	}
	if t.Flexibility != nil {
		object.Components = each(t.Flexibility, func(c flexibility.Component) jsonComponent {
			return jsonComponent{
				Terminals: coordinates(t.pointsAt(c.Terminals)), Polygon: coordinates(c.Polygon), Area: c.Area,
				SteinerPoints: coordinates(t.pointsAt(c.SteinerPoints)), SteinerRegions: each(c.SteinerRegions, coordinates),
				Edges: each(each(c.Edges, t.edge), ends), EdgeRegions: each(c.EdgeRegions, coordinates),
				Pinned: c.Pinned,
			}
		})
	}
	return json.NewEncoder(w).Encode(object)
}
