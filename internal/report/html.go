package report

import (
	"bytes"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html/template"
	"io"
	"strings"

	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

//go:embed page
var pageFiles embed.FS

// pageView is what page/report.html shows.
type pageView struct {
	Circuit, Description string
	Comparison           *tableView
	Runs                 []runView
	// Limits say what a large circuit's page leaves out.
	Limits []string
	Charts []chartView

	Style        template.CSS
	Data, Script template.JS
}

type runView struct {
	Description    string
	Facts          []fact
	Findings       []string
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
	return writePage(w, runs, pageLimits{nets: maxDetailedNets, slots: maxPageSlots})
}

func writePage(w io.Writer, runs []Run, limits pageLimits) error {
	page, err := template.ParseFS(pageFiles, "page/report.html")
	if err != nil {
		return err
	}
	data, leftOut := newPageData(runs, limits)
	// Marshal escapes "<", so no name can end the script element.
	encoded, err := json.Marshal(data)
	if err != nil {
		return err
	}
	first := runs[0].Summary
	view := pageView{
		Circuit: first.Circuit, Description: first.describeCircuit(), Limits: leftOut,
		Style:  template.CSS(embedded("report.css")),
		Script: template.JS(embedded("data.js", "map.js", "panel.js", "main.js")),
		Data:   template.JS(encoded),
	}
	if len(runs) > 1 {
		view.Comparison = Comparison([][]*Summary{Summaries(runs)}).view()
	}
	for _, run := range runs {
		s := run.Summary
		view.Runs = append(view.Runs, runView{s.describeRun(), s.facts(), s.findings(), s.stageTable().view(), s.layerTable().view()})
	}
	for _, c := range charts(runs) {
		svg, err := c.svg(runs)
		if err != nil {
			return err
		}
		source := template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg))
		view.Charts = append(view.Charts, chartView{strings.ReplaceAll(c.name, "-", " "), source})
	}
	return page.Execute(w, view)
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
