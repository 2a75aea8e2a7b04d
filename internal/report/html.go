package report

import (
	"bytes"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"lambdaroute/circuit"
)

//go:embed page
var pageFiles embed.FS

// pageView is what page/report.html shows.
type pageView struct {
	Circuit, Description string
	Comparison           *tableView
	// Verdict says which run of a comparison wins.
	Verdict string
	Runs    []runView
	// Limits say what a large circuit's page leaves out.
	Limits []string
	// Warnings are those of all runs, each once.
	Warnings []string
	Charts   []chartView

	Style        template.CSS
	Data, Script template.JS
}

type runView struct {
	Description    string
	Facts          []fact
	Findings       []string
	Reserve        string
	Stages, Layers *tableView
}

type chartView struct {
	Name   string
	Source template.URL
}

type tableView struct {
	Titles  []string
	Numeric []bool
	Rows    [][]Cell
	Notes   []string
}

// WriteHTML writes report.html for the runs of one circuit: one file that
// loads nothing else.
func WriteHTML(w io.Writer, runs []Run) error {
	return writePage(w, runs, usualLimits)
}

func writePage(w io.Writer, runs []Run, limits pageLimits) error {
	page, err := template.ParseFS(pageFiles, "page/report.html")
	if err != nil {
		return err
	}
	first := runs[0].Summary
	view := pageView{
		Circuit: first.Circuit, Description: first.describeCircuit(), Limits: limits.describe(runs),
		Style:  template.CSS(embedded("report.css")),
		Script: template.JS(embedded("data.js", "colours.js", "views.js", "wires.js", "map.js", "marks.js", "tooltip.js", "panel.js", "camera.js", "save.js", "main.js")),
	}
	if len(runs) > 1 {
		view.Comparison = Comparison([][]*Summary{Summaries(runs)}).view()
		view.Verdict = verdictOn(Summaries(runs))
	}
	for _, run := range runs {
		s := run.Summary
		for _, warning := range s.Warnings {
			if !slices.Contains(view.Warnings, warning) {
				view.Warnings = append(view.Warnings, warning)
			}
		}
		view.Runs = append(view.Runs, runView{s.describeRun(), s.facts(), s.findings(), run.describeReserve(), s.stageTable().view(), s.layerTable().view()})
	}
	for _, c := range charts(runs) {
		svg, err := c.svg(runs)
		if err != nil {
			return err
		}
		source := template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg))
		view.Charts = append(view.Charts, chartView{strings.ReplaceAll(c.name, "-", " "), source})
	}
	if err := page.ExecuteTemplate(w, "body", view); err != nil {
		return err
	}
	// The bulk goes straight to the file, and is never held in memory.
	bulk := newStream(w)
	data := newPageData(runs, limits, bulk)
	if err := bulk.close(); err != nil {
		return err
	}
	// Marshal escapes "<", so no name can end the script element.
	encoded, err := json.Marshal(data)
	if err != nil {
		return err
	}
	view.Data = template.JS(encoded)
	return page.ExecuteTemplate(w, "scripts", view)
}

// describeReserve is empty where no track is reserved.
func (r Run) describeReserve() string {
	if !r.isRouted() || !slices.ContainsFunc(r.Circuit.Layers, func(l circuit.Layer) bool { return l.Reserve > 0 }) {
		return ""
	}
	total := r.Map.Usage()
	if total.ReserveUsed == 0 {
		return "No wire takes a track that is reserved for the detailed router."
	}
	var layers []string
	for i := range r.Map.Layers {
		if used := r.Map.LayerUsage(i + 1).ReserveUsed; used > 0 {
			layers = append(layers, fmt.Sprintf("%v on %s", Int(used), r.layerName(i+1)))
		}
	}
	return fmt.Sprintf("On %s, %v %s take tracks that are reserved for the detailed router: %s.",
		Count(total.ReserveSides, "side"), Int(total.ReserveUsed), r.Summary.DemandUnit, strings.Join(layers, ", "))
}

func embedded(names ...string) (text string) {
	for _, name := range names {
		content, _ := pageFiles.ReadFile("page/" + name) // The page's test needs each of them.
		text += string(content)
	}
	return text
}

func (t *Table) view() *tableView {
	v := &tableView{Notes: t.Notes, Rows: make([][]Cell, len(t.Rows))}
	for c, column := range t.Columns {
		v.Titles, v.Numeric = append(v.Titles, column.Title), append(v.Numeric, t.isNumeric(c))
		for r := range t.Rows {
			v.Rows[r] = append(v.Rows[r], t.cell(r, c))
		}
	}
	return v
}

func (c chart) svg(runs []Run) ([]byte, error) {
	p, err := c.draw(runs)
	if err != nil {
		return nil, err
	}
	canvas := vgsvg.New(chartWidth, chartHeight)
	p.Draw(inset(draw.New(canvas)))
	var svg bytes.Buffer
	if _, err := canvas.WriteTo(&svg); err != nil {
		return nil, fmt.Errorf("drawing %s: %w", c.name, err)
	}
	// Few systems have the font, but these have the same letter widths.
	return bytes.ReplaceAll(svg.Bytes(), []byte("font-family:Liberation Sans"), []byte("font-family:Liberation Sans,Arial,Helvetica,sans-serif")), nil
}
