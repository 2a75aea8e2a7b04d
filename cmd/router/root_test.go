package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/require"

	"lambdaroute/internal/report"
)

func TestWrongUsage(t *testing.T) {
	for line, want := range map[string]string{
		"rout":                                 "Did you mean",
		"route":                                "route needs CIRCUIT",
		"route a b":                            `"b" is one argument too many`,
		"route a --demo":                       "--demo stands for CIRCUIT",
		"route a --lamda 4":                    `did you mean --lambda?`,
		"route a --lambda 13":                  "from 2 to 12",
		"route a --lambda 2,4":                 "takes one value",
		"route a --effort most":                "not one of normal, fast, high",
		"route a --lambda 4 --layers 3":        "layers is 3",
		"route a --capacity-scale 0":           "use a number from",
		"route a --time-limit -1":              "use a time such as",
		"route a --grid 64":                    "COLUMNSxROWS",
		"route a --write gif":                  "not one of routes",
		"route a --write routes":               "--write needs --out",
		"route a --seed -1":                    "use a whole number, 0 or more",
		"route a --grid 8x8 --tile-size 5":     "give only one of them",
		"completion csh":                       "bash, zsh, fish or powershell",
		"check a":                              "check needs ROUTES",
		"compare":                              "at least one CIRCUIT",
		"compare a --lambda 2,2":               "lists 2 twice",
		"bench a --stop-after estimate":        "the table needs routes",
		"generate --demo --nets 5":             "the demo circuit is fixed",
		"generate --grid 16000x16000 --nets 1": "16000",
	} {
		e := expect(t, exitUsage, strings.Fields(line)...)
		require.Contains(t, e.stderr, want, line)
		require.Contains(t, e.stderr, "--help", line)
		require.Empty(t, e.stdout, line)
	}
}

// commands returns the commands that are not mere groups of others.
func commands() (list []*cobra.Command) {
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		if cmd.Name() == "completion" {
			return // Its commands are cobra's.
		}
		if !cmd.HasSubCommands() {
			list = append(list, cmd)
		}
		for _, child := range cmd.Commands() {
			visit(child)
		}
	}
	visit((&app{settings: newSettings()}).rootCommand())
	return list
}

func TestEveryCommandHasAnExampleWithItsOwnFlags(t *testing.T) {
	for _, cmd := range commands() {
		require.Contains(t, cmd.Example, cmd.CommandPath())
		help := expect(t, exitDone, append(strings.Fields(cmd.CommandPath())[1:], "--help")...).stdout
		require.Contains(t, help, cmd.Example)
		for line := range strings.Lines(cmd.Example) {
			_, rest, _ := strings.Cut(line, cmd.CommandPath())
			rest, _, _ = strings.Cut(rest, "|")
			require.NoError(t, cmd.ParseFlags(strings.Fields(rest)), line)
		}
	}
}

func TestManualNamesEveryFlag(t *testing.T) {
	manual := content(t, "../../docs/commands.md")
	for _, cmd := range commands() {
		require.Contains(t, manual, cmd.CommandPath())
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			require.Regexp(t, "`(--)?"+flag.Name+"[ `]", manual, cmd.CommandPath())
		})
	}
}

func TestCompletion(t *testing.T) {
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		require.Contains(t, expect(t, exitDone, "completion", shell).stdout, cobra.ShellCompRequestCmd)
	}
	for _, command := range []string{"route", "compare"} {
		require.Contains(t, expect(t, exitDone, cobra.ShellCompRequestCmd, command, "--effort", "").stdout, "normal\nfast\nhigh\n")
	}
	require.Contains(t, expect(t, exitDone, cobra.ShellCompRequestCmd, "ro").stdout, "route\t")
}

func TestDemoRoutesFromAnyFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	s := routeSummary(t, "--demo", "--effort", "fast", "--out", "out", "--write", "routes,html")
	require.Zero(t, s.TotalOverflow)
	pattern := slices.IndexFunc(s.Stages, func(stage report.StageSummary) bool { return stage.Name == "pattern" })
	require.Positive(t, *s.Stages[pattern].TotalOverflow, "the demo must leave work for negotiation")
	requireRecount(t, s, "--demo", filepath.Join("out", "routes.json"))
}
