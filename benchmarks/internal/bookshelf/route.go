package bookshelf

import (
	"fmt"
	"math"

	"lambdaroute/benchmarks/internal/gridfile"
	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// routeReader reads the .route file of the ISPD 2011 and DAC 2012 contests. It
// leaves its errors in the scanner.
type routeReader struct {
	*lines
	set *reader
	*netlist.Routing
	// statedOn has the line of each statement so far.
	statedOn map[string]int
}

// routeStatement is a line "key : values", with any lines that it announces.
type routeStatement struct {
	key        string
	isRequired bool
	read       func(values words)
}

func (b *reader) readRoute(l *lines) error {
	b.design.Routing = &netlist.Routing{File: l.Name(), PinLayers: map[int]int{}, Shapes: map[int][]geometry.Rect{}}
	r := &routeReader{lines: l, set: b, Routing: b.design.Routing, statedOn: map[string]int{}}
	statements := r.statements()
	for l.Next() {
		r.readStatement(statements)
	}
	for _, statement := range statements {
		if statement.isRequired && r.statedOn[statement.key] == 0 {
			_ = l.Failf("the file has no line %q: it is cut short, or needs one", statement.key+" : ...")
		}
	}
	if err := l.Err(); err != nil {
		return err
	}
	c := circuit.Circuit{Grid: r.Grid, Layers: r.Layers}
	gridfile.SetDirections(&c)
	if err := c.Validate(); err != nil {
		return &textio.Error{File: l.Name(), Err: err}
	}
	return nil
}

func (r *routeReader) statements() []routeStatement {
	byLayer := func(key string, figure func(*circuit.Layer) *int) routeStatement {
		return routeStatement{key, true, func(values words) {
			r.requireValues(values, len(r.Layers), "one for each layer")
			for i := range r.Layers {
				*figure(&r.Layers[i]) = r.count(values.take(), fmt.Sprintf("%s of layer %d", key, i+1), circuit.MaxCapacity)
			}
		}}
	}
	return []routeStatement{
		{"Grid", true, r.readGrid},
		byLayer("VerticalCapacity", func(l *circuit.Layer) *int { return &l.Vertical }),
		byLayer("HorizontalCapacity", func(l *circuit.Layer) *int { return &l.Horizontal }),
		byLayer("MinWireWidth", func(l *circuit.Layer) *int { return &l.Width }),
		byLayer("MinWireSpacing", func(l *circuit.Layer) *int { return &l.Spacing }),
		{"ViaSpacing", false, func(words) {}}, // The contests charge nothing for it.
		{"GridOrigin", true, func(values words) {
			r.requireValues(values, 2, "x and y")
			r.Grid.Origin = r.point(&values)
		}},
		{"TileSize", true, func(values words) {
			r.requireValues(values, 2, "the width and the height")
			size := r.size(&values)
			r.Grid.TileWidth, r.Grid.TileHeight = size.X, size.Y
		}},
		{"BlockagePorosity", false, r.readPorosity},
		{"NumNiTerminals", false, func(values words) { r.readList(values, "terminals", r.readPinLayer) }},
		{"NumBlockageNodes", true, func(values words) { r.readList(values, "blockages", r.readBlockage) }},
		{"NumEdgeCapacityAdjustments", false, r.skipAdjustments},
	}
}

func (r *routeReader) readStatement(statements []routeStatement) {
	for _, statement := range statements {
		values, found := valueOf(r.Scanner, statement.key)
		switch {
		case !found:
			continue
		case r.statedOn[statement.key] != 0:
			_ = r.Failf("%s is also on line %d: keep one of the lines", statement.key, r.statedOn[statement.key])
		case statement.key != "Grid" && r.Layers == nil:
			_ = r.Failf(`%s comes before the line "Grid : COLUMNS ROWS LAYERS": put that first`, statement.key)
		default:
			r.statedOn[statement.key] = r.Line()
			statement.read(r.wordsOf(values))
		}
		return
	}
	_ = r.Failf(`found %s: expected a line such as "TileSize : 40 40"; check the count of any list above`, textio.Quote(r.Text()))
}

func (r *routeReader) requireValues(values words, count int, wanted string) {
	if len(values) != count {
		_ = r.Failf("%s has %s: give %d, %s", textio.Quote(r.Text()), textio.Count(len(values), "value"), count, wanted)
	}
}

func (r *routeReader) readGrid(values words) {
	r.requireValues(values, 3, "the columns, rows and layers")
	r.Grid.Columns = r.countFromOne(values.take(), "the number of columns", circuit.MaxGridSide)
	r.Grid.Rows = r.countFromOne(values.take(), "the number of rows", circuit.MaxGridSide)
	if r.Grid.Columns*r.Grid.Rows > circuit.MaxGridTiles {
		_ = r.Failf("the grid has %d × %d tiles: the limit is %d in all", r.Grid.Columns, r.Grid.Rows, circuit.MaxGridTiles)
	}
	r.Layers = make([]circuit.Layer, r.countFromOne(values.take(), "the number of layers", circuit.MaxLayers))
	for i := range r.Layers {
		r.Layers[i].Name = fmt.Sprint("M", i+1) // as the contests call them
	}
}

func (r *routeReader) readPorosity(values words) {
	r.requireValues(values, 1, "a share from 0 to 1")
	r.Porosity = r.check(netlist.ParseLength(values.take(), "BlockagePorosity"))
	if r.Porosity > 1 {
		_ = r.Failf("BlockagePorosity is %v: use a share from 0 to 1", r.Porosity)
	}
}

// readList calls readItem on each of the lines that the values count.
func (r *routeReader) readList(values words, what string, readItem func()) int {
	r.requireValues(values, 1, "a count")
	declared, declaredOn := r.count(values.take(), "the number of "+what, math.MaxInt32), r.Line()
	for found := 0; found < declared && r.Err() == nil; found++ {
		hasLine := r.Next()
		if _, startsNextList := valueOf(r.Scanner, "NumBlockageNodes"); !hasLine || startsNextList {
			_ = r.Failf("line %d declares %d %s but has %d: the file is cut short, or the count needs correcting", declaredOn, declared, what, found)
			break
		}
		readItem()
	}
	return declared
}

// readPinLayer reads "node layer".
func (r *routeReader) readPinLayer() {
	cell, values := r.set.cellNamed(r.lines, r.Field(0)), r.afterName()
	r.requireValues(values, 1, "the layer of the terminal's pins")
	r.PinLayers[cell] = r.countFromOne(values.take(), "the terminal's layer", len(r.Layers))
}

// readBlockage reads "node count layer...".
func (r *routeReader) readBlockage() {
	blockage, values := netlist.Blockage{Cell: r.set.cellNamed(r.lines, r.Field(0))}, r.afterName()
	count := r.count(values.take(), "the number of blocked layers", len(r.Layers))
	if len(values) != count {
		_ = r.Failf("%s declares %s but has %d: correct the count", textio.Quote(r.Text()), textio.Count(count, "layer"), len(values))
	}
	for _, layer := range values {
		blockage.Layers |= 1 << (r.countFromOne(layer, "a blocked layer", len(r.Layers)) - 1)
	}
	r.Blockages = append(r.Blockages, blockage)
}

func (r *routeReader) skipAdjustments(values words) {
	line := r.Line()
	if count := r.readList(values, "adjustments", func() {}); count > 0 && r.Err() == nil {
		r.set.Warnf("%s:%d: NumEdgeCapacityAdjustments (%d) is left aside, as by the contest's script", r.Name(), line, count)
	}
}
