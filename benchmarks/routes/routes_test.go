package routes_test

import (
	"context"
	"encoding/json"
	"io"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/benchmarks"
	"lambdaroute/benchmarks/routes"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio/texttest"
	"lambdaroute/router/check"
)

// foreign is as another program might write it.
const foreign = `{
  "tool": {"name": "other", "flags": [1, -2e3, true, false, null, "]"]},
  "nets": [
    {"wires": [[0.5, 0.5, 25e-1, 0.5, 1.0]], "name": "été", "length": 2},
    {"name": "b", "wires": null},
    {"name": "c"}
  ],
  "lambda": 2
}
`

func read(text string) (*routes.File, error) {
	return routes.Read(context.Background(), "in", strings.NewReader(text))
}

func routed(f *routes.File) (*circuit.Circuit, *circuit.Routing) {
	c, routing := &circuit.Circuit{}, &circuit.Routing{Architecture: f.Architecture}
	for _, net := range f.Nets {
		c.Nets, routing.Routes = append(c.Nets, circuit.Net{Name: net.Net}), append(routing.Routes, net.Wires)
	}
	return c, routing
}

func write(f *routes.File) (string, error) {
	c, routing := routed(f)
	var text strings.Builder
	err := routes.Write(&text, c, routing, f.Options)
	return text.String(), err
}

func wire(x1, y1, x2, y2 float64, layer int) circuit.Wire {
	return circuit.Wire{From: geometry.Point{X: x1, Y: y1}, To: geometry.Point{X: x2, Y: y2}, Layer: layer}
}

func TestVersion1StaysReadable(t *testing.T) {
	saved, err := os.ReadFile("testdata/version1.json")
	require.NoError(t, err)
	got, err := read(string(saved))
	require.NoError(t, err)
	const bend = 1.9226497308103743
	require.Equal(t, &routes.File{
		Architecture: circuit.Architecture{Lambda: 3, Layers: 3, CapacityScale: 0.8, Liquid: true, Model: circuit.Crossings, Stack: []circuit.StackLayer{
			{Orientation: 0, Tracks: 4}, {Orientation: 2, Tracks: 2.5}, {Orientation: 1, Tracks: 3},
		}},
		Options: benchmarks.Options{
			Columns: 8, Rows: 6, TileSize: 2.5, KeepGCellGrid: true, HorizontalTracks: 10, VerticalTracks: 12,
			MinLayer: "M2", MaxLayer: "5", Reduce: map[string]float64{"3": 0.25, "M2": 0.5},
		},
		Nets: []check.NamedRoute{
			{Net: `café "a\b"`, Wires: circuit.Route{wire(0.5, 0.5, bend, 0.5, 1), wire(bend, 0.5, 2.5, 1.5, 3)}},
			{Net: "local"},
		},
	}, got)
	written, err := write(got)
	require.NoError(t, err)
	require.JSONEq(t, strings.Replace(string(saved), "{", `{"model": "crossings", "pins": "centres", `, 1), written)
}

func TestAnotherProgramsFileInEveryForm(t *testing.T) {
	want := &routes.File{
		Architecture: circuit.Architecture{Lambda: 2, Model: circuit.Crossings},
		Nets:         []check.NamedRoute{{Net: "été", Wires: circuit.Route{wire(0.5, 0.5, 2.5, 0.5, 1)}}, {Net: "b"}, {Net: "c"}},
	}
	texttest.Run(t, "routes", foreign, texttest.Syntax{Comment: "#", Title: true}, func(path string) (*routes.File, error) {
		saved, err := os.ReadFile(path)
		require.NoError(t, err)
		got, err := read(string(saved))
		require.Equal(t, want, got)
		return got, err
	})
}

func TestDetect(t *testing.T) {
	require.True(t, routes.Detect([]byte("# mine\n"+foreign)))
	require.False(t, routes.Detect([]byte("{a} 0\n(0,0,1)-(1,0,1)\n!\n")))
}

func TestErrorsNameLineAndValue(t *testing.T) {
	for _, c := range []struct{ right, wrong, want string }{
		{`"lambda": 2`, `"lambda": 13`, "in:8: lambda is 13"},
		{`"lambda": 2`, `"lambda": 2.5`, "in:8: lambda is 2.5: use a whole number"},
		{`"lambda": 2`, `"lambda": "2"`, `in:8: found "\"2\"": expected lambda as a finite number`},
		{`"lambda": 2`, `"Lambda": 2`, `the field "lambda" is missing`},
		{`"nets"`, `"routes"`, `the field "nets" is missing`},
		{`"nets": [`, `"nets": 3, "x": [`, `in:3: "nets" is a number`},
		{`"tool"`, `"lambda": 3, "tool"`, `in:8: the field "lambda" is already on line 2`},
		{`"tool"`, `"version": 2, "tool"`, "in:2: the version is 2"},
		{`"tool"`, `"format": "svg", "tool"`, `in:2: the format is "svg"`},
		{`"tool"`, `"stack": [{"tracks": 1}], "tool"`, "in:2: layer 1 of the stack is incomplete"},
		{", 1.0]", "]", "in:4: found " + `"]], \"name\": \"été\",": expected a wire as [x1, y1, x2, y2, layer]`},
		{"1.0]", "1, 2]", "expected a wire as"},
		{"25e-1", "NaN", "expected a coordinate as a finite number"},
		{"25e-1", "1e999", "expected a coordinate as a finite number"},
		{`"name": "c"`, `"id": 3`, `in:6: the net has no "name"`},
		{`"name": "c"`, `"name": "c", "name": "d"`, `in:6: the net has the field "name" twice`},
		{`"c"`, `"c\d"`, "in:6: the net's name is"},
		{`"c"`, `"c`, "in:6: the net's name has no closing quote"},
		{`"c"`, `"` + strings.Repeat("c", 5000) + `"`, "over 4096 bytes long"},
		{`null},`, `null}`, `in:6: found "{\"name\": \"c\"}": expected "," or "]"`},
		{"-2e3", strings.Repeat("[", 100), "in:2: values are nested over 64 deep"},
		{"2\n}\n", "2\n}\n{}", "in:10: found \"{}\": expected the end of the file"},
	} {
		_, err := read(strings.Replace(foreign, c.right, c.wrong, 1))
		require.ErrorContains(t, err, c.want)
	}
}

func TestEveryShortenedFileIsAnError(t *testing.T) {
	for end := range len(strings.TrimSpace(foreign)) {
		_, err := read(foreign[:end])
		require.Error(t, err, foreign[:end])
	}
}

func TestWriteRefusesNaN(t *testing.T) {
	_, err := write(&routes.File{
		Architecture: circuit.Architecture{Lambda: 2},
		Nets:         []check.NamedRoute{{Net: "a", Wires: circuit.Route{wire(0, math.NaN(), 0, 0, 1)}}},
	})
	require.ErrorContains(t, err, "must be finite")
}

func TestWrittenFileAgreesWithEncodingJSON(t *testing.T) {
	coordinate := rapid.OneOf(rapid.Float64(), rapid.Map(rapid.IntRange(-40, 40), func(n int) float64 { return float64(n) / 4 }))
	rapid.Check(t, func(t *rapid.T) {
		name, v := rapid.String().Draw(t, "name"), rapid.SliceOfN(coordinate, 4, 4).Draw(t, "v")
		f := &routes.File{Architecture: circuit.Architecture{Lambda: 4}, Nets: []check.NamedRoute{
			{Net: name, Wires: circuit.Route{wire(v[0], v[1], v[2], v[3], 3), wire(v[2], v[3], v[0], v[1], 12)}},
		}}
		text, err := write(f)
		require.NoError(t, err)
		var plain struct {
			Nets []struct {
				Name  string
				Wires [][5]float64
			}
		}
		require.NoError(t, json.Unmarshal([]byte(text), &plain))
		require.Equal(t, name, plain.Nets[0].Name)
		require.Equal(t, [][5]float64{{v[0], v[1], v[2], v[3], 3}, {v[2], v[3], v[0], v[1], 12}}, plain.Nets[0].Wires)
		again, err := read(text)
		require.NoError(t, err)
		require.Equal(t, f, again)
	})
}

// large returns a file of so many nets, with five wires each.
func large(nets int) *routes.File {
	f := &routes.File{Architecture: circuit.Architecture{Lambda: 3}}
	for i := range nets {
		net := check.NamedRoute{Net: "net" + strconv.Itoa(i)}
		for k := range 5 {
			x, y := float64((i+k)%256)+0.5, float64(i%64)+0.5
			net.Wires = append(net.Wires, wire(x, y, x+float64(k)/math.Sqrt(3), y+float64(k), 2))
		}
		f.Nets = append(f.Nets, net)
	}
	return f
}

func TestTokensSurviveTheEndsOfBuffers(t *testing.T) {
	f := large(5000)
	text, err := write(f)
	require.NoError(t, err)
	again, err := read(text)
	require.NoError(t, err)
	require.Equal(t, f, again)
	_, err = read(text + "x")
	require.ErrorContains(t, err, "in:5003:")
}

// FuzzRead holds that whatever is read survives being written.
func FuzzRead(f *testing.F) {
	saved, err := os.ReadFile("testdata/version1.json")
	require.NoError(f, err)
	f.Add(string(saved))
	f.Add(foreign)
	f.Fuzz(func(t *testing.T, text string) {
		file, err := read(text)
		if err != nil {
			return
		}
		written, err := write(file)
		require.NoError(t, err)
		again, err := read(written)
		require.NoError(t, err)
		require.Equal(t, file.Nets, again.Nets)
	})
}

func BenchmarkWriteAndRead(b *testing.B) {
	f := large(64_000)
	text, err := write(f)
	require.NoError(b, err)
	c, routing := routed(f)
	b.Run("write", func(b *testing.B) {
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			require.NoError(b, routes.Write(io.Discard, c, routing, benchmarks.Options{}))
		}
	})
	b.Run("read", func(b *testing.B) {
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			_, err := read(text)
			require.NoError(b, err)
		}
	})
}
