package main

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"lambdaroute/internal/report"
)

// app is what the commands of one run share. Results go to stdout, progress
// and warnings to stderr.
type app struct {
	*settings
	stdin          io.Reader
	stdout, stderr io.Writer

	configPath, profilePath string
	profile                 *os.File
	demo                    bool
	// parsed is set once cobra has accepted the command line.
	parsed bool
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "router",
		Short: "A congestion-aware global router for any wiring architecture with λ uniform directions",
		Example: `  router route --demo
  router route ibm01.modified.txt --lambda 4 --out out
  router compare ibm01.modified.txt --lambda 2,3,4,6`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			if err := cmd.ValidateRequiredFlags(); err != nil {
				return err
			}
			a.parsed = true
			if err := a.loadSettings(cmd); err != nil {
				return err
			}
			switch {
			case a.flags.Changed("write") && a.out == "" && cmd.Name() != "config":
				return usageErrorf("--write needs --out DIR")
			case a.flags.Changed("grid") && a.flags.Changed("tile-size"):
				return usageErrorf("--grid and --tile-size both set the tiles: give only one of them")
			}
			a.limitCores()
			return a.startProfile()
		},
	}
	root.SetIn(a.stdin)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(a.suggestFlag)
	root.SetVersionTemplate("lambdaroute {{.Version}}\n")

	flags := root.PersistentFlags()
	flags.StringVar(&a.configPath, "config", "", "read settings from this YAML `FILE` (default: "+defaultConfig+", if it is here)")
	flags.AddFlag(a.flags.Lookup("quiet"))
	flags.StringVar(&a.profilePath, "cpu-profile", "", "write a CPU profile to `FILE`")
	flags.Lookup("cpu-profile").Hidden = true

	root.AddCommand(
		a.routeCommand(),
		a.estimateCommand(),
		a.checkCommand(),
		a.compareCommand(),
		a.benchCommand(),
		a.studyCommand(),
		a.placeCommand(),
		a.generateCommand(),
		a.convertCommand(),
		a.configCommand(),
		a.versionCommand(),
	)
	root.AddCommand(a.treeCommands()...)
	addCompletion(root)
	return root
}

// addCompletion adds cobra's own command, which by itself would answer an
// unknown shell with its help and status 0.
func addCompletion(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		if cmd.Name() != "completion" {
			continue
		}
		cmd.Example = "  source <(router completion bash)"
		cmd.Args = cobra.ArbitraryArgs
		cmd.RunE = func(*cobra.Command, []string) error {
			return usageErrorf("completion needs a shell: bash, zsh, fish or powershell")
		}
	}
}

// accept gives cmd the named settings, as flags and from the environment and
// the config file. All others keep their defaults.
func (a *app) accept(cmd *cobra.Command, names ...string) {
	cmd.Flags().SortFlags = false
	for name := range strings.FieldsSeq(strings.Join(names, " ")) {
		flag := a.flags.Lookup(name)
		cmd.Flags().AddFlag(flag)
		if choices := choicesOf(flag.Value); choices != nil {
			// This fails only where another command has done it for the same flag.
			_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
		}
	}
}

// given returns those of the named settings that the command line sets.
func (s *settings) given(names string) []string {
	return slices.DeleteFunc(strings.Fields(names), func(name string) bool { return !s.flags.Changed(name) })
}

// arguments accepts exactly the named arguments, and names a missing one.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return usageErrorf("%s needs %s", cmd.Name(), strings.Join(names[len(args):], " and "))
		case len(args) > len(names) && args[0] == demoPath:
			return usageErrorf("--demo stands for CIRCUIT: give only one of them")
		case len(args) > len(names):
			return usageErrorf("%q is one argument too many: use %s", args[len(names)], cmd.UseLine())
		}
		return nil
	}
}

// note tells the user what was chosen or assumed, unless --quiet is set.
func (a *app) note(text string) {
	if !a.quiet {
		fmt.Fprintln(a.stderr, text)
	}
}

// warn tells the user of trouble, even under --quiet.
func (a *app) warn(text string) { fmt.Fprintln(a.stderr, "warning:", report.Printable(text)) }

// tableFormat returns the format that --format and --json ask for.
func (a *app) tableFormat() report.Format {
	if a.json && (a.flags.Changed("json") || !a.flags.Changed("format")) {
		return report.JSON
	}
	return a.format
}

// writeTable prints a table in the format that was asked for.
func (a *app) writeTable(t *report.Table) error { return t.Write(a.stdout, a.tableFormat()) }
