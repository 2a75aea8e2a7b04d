package routes

import (
	"bytes"
	"context"
	"io"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
	"lambdaroute/router/check"
)

// Read reads a routes file from r, which may be compressed. name is the file's
// name in messages. Only "lambda" and "nets" are required, in any order, and
// unknown fields are passed over. Read judges the syntax, not the routes.
func Read(ctx context.Context, name string, r io.Reader) (*File, error) {
	source := textio.NewReader(ctx, name, r)
	head, err := source.Head()
	if err != nil {
		return nil, err
	}
	p := parser{decoder: newDecoder(source), lines: map[string]int{}}
	p.file.Architecture.Model = circuit.Crossings // The only model of files that name none.
	p.skipLines(firstLine(head))
	p.object("a routes file", p.readField)
	if p.peek() != 0 {
		p.unexpected("the end of the file")
	}
	for _, key := range [...]string{"lambda", "nets"} {
		if p.lines[key] == 0 {
			p.failf("the field %q is missing: a routes file needs it", key)
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	if err := p.file.Architecture.Validate(); err != nil {
		return nil, &textio.Error{File: source.Name(), Line: p.lines["lambda"], Err: err}
	}
	p.file.Options.KeepGCellGrid = p.lines["model"] == 0 && p.file.Options.TileSize != 0
	p.file.Options.ExactPins = p.file.Architecture.Pins == circuit.Exact
	return &p.file, nil
}

// Detect reports whether a text that starts with head is a routes file, rather
// than a contest solution.
func Detect(head []byte) bool { return firstLine(head) > 0 }

// firstLine returns the line on which a JSON object starts, below any comments
// or title, or 0.
func firstLine(head []byte) int {
	number := 0
	for line := range bytes.Lines(head) {
		number++
		if rest, ok := bytes.CutPrefix(bytes.TrimSpace(line), []byte("{")); ok {
			// A net in a contest solution may have a name like {a}.
			rest = bytes.TrimSpace(rest)
			if len(rest) == 0 || rest[0] == '"' || rest[0] == '}' {
				return number
			}
		}
	}
	return 0
}

type parser struct {
	*decoder
	file  File
	lines map[string]int // of the known fields that have been read
	wires circuit.Route  // of the net being read
}

func (p *parser) readField(key string) {
	if first := p.lines[key]; first > 0 {
		p.failf("the field %q is already on line %d: keep one", key, first)
	}
	line := p.line
	if p.readMainField(key) || p.readArchitecture(key) || p.readOption(key) {
		p.lines[key] = line
	} else {
		p.skip(0)
	}
}

func (p *parser) readMainField(key string) (known bool) {
	switch key {
	case "format":
		if format := p.text("the format"); format != formatName {
			p.failf("the format is %q: a routes file has %q", format, formatName)
		}
	case "version":
		if v := p.whole("the version"); v != version {
			p.failf("the version is %d, and this program reads version %d: use the program that wrote the file", v, version)
		}
	case "columns":
		p.file.Columns = p.whole("the number of columns")
	case "rows":
		p.file.Rows = p.whole("the number of rows")
	case "nets":
		if isInNumber(p.peek()) {
			p.failf(`"nets" is a number, as in summary.json: name routes.json instead`)
		}
		p.list("the nets", p.readNet)
	default:
		return false
	}
	return true
}

func (p *parser) readArchitecture(key string) (known bool) {
	switch a := &p.file.Architecture; key {
	case "lambda":
		a.Lambda = geometry.Lambda(p.whole("lambda"))
	case "layers":
		a.Layers = p.whole("the number of layers")
	case "stack":
		p.list("the stack", p.readStackLayer)
	case "turns":
		p.list("the turns", p.readTurn)
	case "model":
		if err := a.Model.UnmarshalText([]byte(p.text("the model"))); err != nil {
			p.failf("the model %v", err)
		}
	case "pins":
		if err := a.Pins.UnmarshalText([]byte(p.text("the pins"))); err != nil {
			p.failf("the pin model %v", err)
		}
	case "capacity_scale":
		a.CapacityScale = p.number("the capacity scale")
	case "liquid":
		a.Liquid = p.truth("liquid")
	default:
		return false
	}
	return true
}

func (p *parser) readStackLayer() {
	var layer circuit.StackLayer
	var hasOrientation, hasTracks bool
	p.object("a layer of the stack", func(key string) {
		switch key {
		case "orientation":
			layer.Orientation, hasOrientation = p.whole("the orientation"), true
		case "tracks":
			layer.Tracks, hasTracks = p.number("the tracks"), true
		default:
			p.skip(0)
		}
	})
	stack := &p.file.Architecture.Stack
	*stack = append(*stack, layer)
	switch {
	case !hasOrientation || !hasTracks:
		p.failf(`layer %d of the stack is incomplete: give its "orientation" and its "tracks"`, len(*stack))
	case len(*stack) > circuit.MaxLayers:
		p.failf("the stack has over %d layers, the limit", circuit.MaxLayers)
	}
}

func (p *parser) readTurn() {
	turn := circuit.Turn{Orientation: -1}
	p.object("a turn", func(key string) {
		switch key {
		case "layer":
			turn.Layer = p.whole("the layer")
		case "orientation":
			turn.Orientation = p.whole("the orientation")
		default:
			p.skip(0)
		}
	})
	turns := &p.file.Architecture.Turns
	*turns = append(*turns, turn)
	switch {
	case turn.Layer < 1 || turn.Orientation < 0:
		p.failf(`turn %d is incomplete: give its "layer", from 1, and its "orientation", from 0`, len(*turns))
	case len(*turns) > circuit.MaxLayers:
		p.failf("there are over %d turns, the limit", circuit.MaxLayers)
	}
}

func (p *parser) readOption(key string) (known bool) {
	switch o := &p.file.Options; key {
	case "grid":
		o.Columns, o.Rows = p.pair("the grid as [columns, rows]")
	case "tile_size":
		o.TileSize = p.number("the tile size")
	case "capacity":
		o.HorizontalTracks, o.VerticalTracks = p.pair("the capacity as [horizontal, vertical]")
	case "min_layer":
		o.MinLayer = p.text("the lowest layer")
	case "max_layer":
		o.MaxLayer = p.text("the highest layer")
	case "reduce":
		o.Reduce = map[string]float64{}
		p.object("the reductions", func(layer string) { o.Reduce[layer] = p.number("a reduction") })
	case "reserve":
		o.Reserve = map[string]float64{}
		p.object("the reserve", func(layer string) { o.Reserve[layer] = p.number("a share") })
	default:
		return false
	}
	return true
}

func (p *parser) pair(form string) (first, second int) {
	p.expect('[', form)
	first = p.whole("a count")
	p.expect(',', form)
	second = p.whole("a count")
	p.expect(']', form)
	return first, second
}

func (p *parser) readNet() {
	var net check.NamedRoute
	var hasName, hasWires bool
	p.object("a net", func(key string) {
		switch {
		case key == "name" && !hasName:
			net.Net, hasName = p.text("the net's name"), true
		case key == "wires" && !hasWires:
			p.wires, hasWires = p.wires[:0], true
			p.list("the wires", p.readWire)
		case key == "name" || key == "wires":
			p.failf("the net has the field %q twice: keep one", key)
		default:
			p.skip(0)
		}
	})
	switch {
	case !hasName:
		p.failf(`the net has no "name": give it one`)
	case len(net.Net) > textio.MaxToken:
		p.failf("the name %s is over %d bytes long, the limit", textio.Quote([]byte(net.Net)), textio.MaxToken)
	case len(p.file.Nets) == circuit.MaxNets:
		p.failf("the file has over %d nets, the limit", circuit.MaxNets)
	case hasWires && len(p.wires) > 0:
		net.Wires = slices.Clone(p.wires)
	}
	p.file.Nets = append(p.file.Nets, net)
}

func (p *parser) readWire() {
	const form = "a wire as [x1, y1, x2, y2, layer]"
	var wire circuit.Wire
	p.expect('[', form)
	for _, v := range [...]*float64{&wire.From.X, &wire.From.Y, &wire.To.X, &wire.To.Y} {
		*v = p.number("a coordinate")
		p.expect(',', form)
	}
	wire.Layer = p.whole("the layer")
	p.expect(']', form)
	p.wires = append(p.wires, wire)
}
