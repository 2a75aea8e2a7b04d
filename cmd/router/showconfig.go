package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const configHeader = `# Settings of lambdaroute. A flag (--via-cost) beats a variable (ROUTER_VIA_COST),
# which beats this file. A key without a value is unset.

# version of this file's format
version: ` + configVersion + "\n"

func (a *app) configCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "config",
		Short: "Print the settings in force, as a config file",
		Example: `  router config
  router config --lambda 4 --effort high > x-routing.yaml`,
		Args: arguments(),
		RunE: func(*cobra.Command, []string) error {
			_, err := io.WriteString(a.stdout, a.yaml())
			return err
		},
	}
	a.accept(cmd, routingSettings, circuitSettings, outputSettings, tableSettings, "fail-on-overflow")
	return cmd
}

// yaml returns a config file that sets everything as it is now.
func (s *settings) yaml() string {
	var b strings.Builder
	b.WriteString(configHeader)
	for _, flag := range s.all() {
		_, help := pflag.UnquoteUsage(flag)
		value := flag.Value.String()
		if (flag.Name == "pins" || flag.Name == "same-stack") && !s.isStated(flag.Name) {
			value = "" // Where these are unset, compare chooses them.
		}
		fmt.Fprintf(&b, "\n# %s\n%s\n", help, strings.TrimSpace(flag.Name+": "+yamlValue(value)))
	}
	return b.String()
}

// yamlValue quotes text unless YAML is sure to read it back unchanged.
func yamlValue(text string) string {
	isWord := strings.Trim(text, "abcdefghijklmnopqrstuvwxyz-") == "" && !strings.HasPrefix(text, "-") && text != "null"
	x, err := strconv.ParseFloat(text, 64)
	if isWord || err == nil && decimal(x) == text {
		return text
	}
	return strconv.Quote(text)
}
