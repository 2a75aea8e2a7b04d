package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/internal/textio"
	"lambdaroute/internal/textio/texttest"
)

func TestShippedConfigHoldsEveryDefault(t *testing.T) {
	shipped := strings.ReplaceAll(content(t, "../../config.yaml"), "\r", "")
	require.Equal(t, expect(t, exitDone, "config").stdout, shipped, "write it again with: router config --config '' > config.yaml")
	require.Equal(t, ending{stdout: shipped}, expect(t, exitDone, "config", "--config", "../../config.yaml"))
}

func TestFlagBeatsVariableBeatsFile(t *testing.T) {
	file := saved(t, "settings", "lambda: 3\nseed: 3\nvia-cost: 3\nlef: [a, b]\n")
	t.Setenv("ROUTER_SEED", "4")
	t.Setenv("ROUTER_VIA_COST", "4")
	printed := strings.Split(expect(t, exitDone, "config", "--config", file, "--via-cost", "5", "--lef", "c").stdout, "\n")
	require.Subset(t, printed, []string{"effort: normal", "lambda: 3", "seed: 4", "via-cost: 5", "lef: c"})

	t.Setenv("ROUTER_CONFIG", file)
	require.Equal(t, 4.0, routeSummary(t, saved(t, "neck", bottleneck)).Settings.ViaCost)
}

func TestPrintedConfigReadsBack(t *testing.T) {
	printed := expect(t, exitDone, "config", "--lambda", "2,4", "--stack", "0:1.5,1:2", "--time-limit", "90", "--grid", "0012X16", "--capacity", "3,4",
		"--lef", "a b.lef", "--lef", `C:\x: #y`, "--reduce", "M2=0.5", "--min-layer", "02", "--out", "null", "--write", "html,routes",
		"--seed", "18446744073709551615", "--liquid").stdout
	require.Equal(t, printed, expect(t, exitDone, "config", "--config", saved(t, "again", printed)).stdout)
}

func TestConfigInTheWorkingFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	write := func(text string) { require.NoError(t, os.WriteFile(defaultConfig, []byte(text), 0o666)) }
	write("effort: high\nlambda: 2\n")
	e := expect(t, exitDone, "config")
	require.Contains(t, e.stdout, "effort: high")
	require.Equal(t, "config.yaml sets effort\n", e.stderr)
	require.Contains(t, expect(t, exitDone, "config", "--config", "").stdout, "effort: normal")

	write("DESIGN_NAME: spm\nCLOCK_PERIOD: 10\n")
	require.Contains(t, expect(t, exitDone, "config").stderr, "config.yaml is left unread")
	expect(t, exitFailed, "config", "--config", defaultConfig)

	write("efort: high\n")
	expect(t, exitFailed, "config")
	expect(t, exitDone, "version")
	expect(t, exitDone, "completion", "bash")
}

func TestBadConfigNamesLineAndFix(t *testing.T) {
	for text, want := range map[string]string{
		"seed: 1\nlamda: 4":                        `c:2: "lamda" is not a setting: did you mean "lambda"?`,
		"lamda:":                                   `did you mean "lambda"?`,
		"via_cost: 1":                              `did you mean "via-cost"?`,
		"thread: 1":                                `did you mean "threads"?`,
		"output: x":                                `did you mean "out"?`,
		"seed: 1\nzebra:\n  lambda: 4":             `c:2: "zebra" is not a setting: router config lists them all`,
		"\nlambda: 13":                             `c:2: lambda is "13": use a whole number from 2 to 12`,
		"lambda: 2.5":                              `lambda is "2.5"`,
		"effort: [fast, high]":                     `effort is "fast,high": give one value`,
		"liquid: perhaps":                          "use true or false",
		"seed: -1":                                 "use a whole number, 0 or more",
		"capacity-scale: .nan":                     "use a number from",
		"version: 2":                               "this program reads version 1",
		"stack:\n- {orientation: 0, trakcs: 3}":    "the two keys orientation and tracks",
		"out: [a, b]":                              "give one value",
		"seed: 1\nseed: 2":                         "c:2: ",
		"seed: 1\nSeed: 2":                         "c:2: seed is set twice",
		"lambda 4\nseed: 1":                        `as "name: value"`,
		"lamda=4\nseed: 1":                         `as "name: value"`,
		"Title\neffort high\nseed: 1":              `as "name: value"`,
		"lef a.lef b.lef\nseed: 1":                 "c:2: this line has two colons or a stray indent, or the one above lacks its colon",
		"no settings here":                         `as "name: value"`,
		"lambda = 4":                               `as "name: value"`,
		"seed: 1\n---\nlambda: 4":                  "c:2: a second document starts here",
		strings.Repeat("#\n", maxConfigSize/2+100): "over 64 KiB",
	} {
		require.Contains(t, expect(t, exitFailed, "config", "--config", saved(t, "c", text)).stderr, want)
	}
	require.Contains(t, expect(t, exitFailed, "config", "--config", "absent.yaml").stderr, "absent.yaml")
}

func TestBadVariables(t *testing.T) {
	t.Setenv("ROUTER_LAMDA", "4")
	t.Setenv("ROUTER_IP", "another program's")
	require.Equal(t, "warning: ROUTER_LAMDA is not a setting: did you mean ROUTER_LAMBDA?\n", expect(t, exitDone, "config").stderr)
	t.Setenv("ROUTER_THREADS", "many")
	require.Contains(t, expect(t, exitUsage, "config").stderr, `ROUTER_THREADS is "many"`)
}

const sampleConfig = `lambda: 4
effort: high
out: résumé
stack:
  - orientation: 0
    tracks: 2.5
  - {orientation: 1, tracks: 3}
reduce: {m2: 0.5}
`

func TestConfigInEveryForm(t *testing.T) {
	syntax := texttest.Syntax{Comment: "#", Title: true, Keywords: []string{"lambda", "effort", "tracks"}, KeepSpaces: true}
	want := map[string]string{"lambda": "4", "effort": "high", "out": "résumé", "stack": "0:2.5,1:3", "reduce": "m2=0.5"}
	read := func(path string) (map[string]string, error) {
		got, err := readConfigFile(t.Context(), path)
		require.NoError(t, err)
		require.Equal(t, want, got)
		return got, nil
	}
	texttest.Run(t, "settings.txt", sampleConfig, syntax, read)
	_, _ = read(saved(t, "tabs", strings.ReplaceAll(sampleConfig, " ", "\t")))
	for _, title := range []string{"Settings", "lambdaroute settings", "Our run\n=======\n\n# note: b", "Grid routing, take 2", "Title\n---"} {
		_, _ = read(saved(t, "titled", title+"\n"+sampleConfig))
	}
	_, _ = read(saved(t, "marked", "# title\n---\n"+sampleConfig+"...\n"))
}

// FuzzConfig holds that a file is refused with its name, or gives settings that apply.
func FuzzConfig(f *testing.F) {
	f.Add(sampleConfig)
	f.Add(newSettings().yaml())
	f.Add("a: &a [*a]\n? [1]\n: {1: 2}\nlef: {1: [2]}")
	f.Fuzz(func(t *testing.T, text string) {
		values, err := parseConfig("fuzzed", []byte(text))
		if err != nil {
			require.ErrorAs(t, err, new(*textio.Error))
			return
		}
		s := newSettings()
		for name, value := range values {
			require.NoError(t, set(s.flags.Lookup(name), value))
		}
		_, err = parseConfig("printed", []byte(s.yaml()))
		require.NoError(t, err)
	})
}
