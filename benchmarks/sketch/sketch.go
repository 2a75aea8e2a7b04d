// Package sketch reads the JSON input of homotopic routing:
//
//	{"width": 10, "height": 8, "modules": [[4, 2, 6, 5]],
//	 "nets": [{"name": "a", "terminals": [[0, 3], [10, 3]], "paths": [[[0, 3], [3, 6.2], [7, 6.2], [10, 3]]]}]}
package sketch

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"

	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
	"lambdaroute/steiner"
)

// maxFile leaves room for paths through every point of the largest grid.
const maxFile = 64 << 20

// File is a sketch as it is written. [steiner.Homotopic] checks its geometry.
type File struct {
	steiner.Sketch
	// NetLines has the line on which each net begins.
	NetLines []int
}

// Read reads a sketch, which messages call name.
func Read(ctx context.Context, name string, source io.Reader) (File, error) {
	text, err := io.ReadAll(io.LimitReader(textio.NewReader(ctx, name, source), maxFile+1))
	if err != nil {
		return File{}, err
	}
	if len(text) > maxFile {
		return File{}, textio.Errorf(name, 0, "the file is over %d MiB, the limit for a sketch", maxFile>>20)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(text, new(json.RawMessage))); ok {
		line := 1 + bytes.Count(text[:max(syntax.Offset-1, 0)], []byte("\n"))
		return File{}, textio.Errorf(name, line, `%v: write JSON, as {"width": 10, "height": 8, "modules": [...], "nets": [...]}`, syntax)
	}
	p := parser{name: name, text: text, decoder: json.NewDecoder(bytes.NewReader(text)), line: 1}
	p.decoder.UseNumber()
	f := p.file()
	if p.err != nil {
		return File{}, p.err
	}
	return f, nil
}

func (p *parser) file() (f File) {
	p.object("the sketch", []field{
		{"width", true, func() { f.Width = p.whole("the width") }},
		{"height", true, func() { f.Height = p.whole("the height") }},
		{"modules", false, func() { p.list("modules", func() { f.Modules = append(f.Modules, p.module()) }) }},
		{"nets", true, func() {
			p.list("nets", func() {
				n, line := p.net()
				f.Nets, f.NetLines = append(f.Nets, n), append(f.NetLines, line)
			})
		}},
	})
	return f
}

func (p *parser) module() geometry.Rect {
	var c [4]float64
	p.numbers("a module", "[x1, y1, x2, y2]", c[:])
	return geometry.Bounds([]geometry.Point{{X: c[0], Y: c[1]}, {X: c[2], Y: c[3]}})
}

func (p *parser) net() (n steiner.SketchNet, line int) {
	line = p.object("a net", []field{
		{"name", false, func() { n.Name = p.string("a name") }},
		{"terminals", true, func() { n.Terminals = p.points("terminals") }},
		{"paths", false, func() { p.list("paths", func() { n.Paths = append(n.Paths, p.points("a path")) }) }},
	})
	return n, line
}

func (p *parser) points(what string) (points []geometry.Point) {
	p.list(what, func() {
		var c [2]float64
		p.numbers("a point", "[x, y]", c[:])
		points = append(points, geometry.Point{X: c[0], Y: c[1]})
	})
	return points
}
