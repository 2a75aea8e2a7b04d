package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/spf13/viper"

	"lambdaroute/internal/textio"
)

const (
	// defaultConfig is read from the working folder when no other is named.
	defaultConfig = "config.yaml"
	// configVersion is the only version of the config file so far.
	configVersion = "1"
	// maxConfigSize keeps a circuit, named by mistake, from the YAML parser.
	maxConfigSize = 64 << 10
	envPrefix     = "ROUTER_"
)

// errForeignConfig marks a YAML file that has nothing like a setting in it.
var errForeignConfig = errors.New("none of its keys is a setting of router")

// loadSettings fills in those of cmd's settings that no flag has set: from the
// environment, or else the config file.
func (a *app) loadSettings(cmd *cobra.Command) error {
	if cmd.Name() == "version" || cmd.Name() == "help" || cmd.Name() == cobra.ShellCompRequestCmd ||
		strings.HasPrefix(cmd.CommandPath(), "router completion") {
		return nil // These must work beside a faulty config file.
	}
	path, file, err := a.readConfig(cmd)
	if err != nil {
		return err
	}
	a.warnOfMisspeltVariables()
	var changed []string
	for _, flag := range a.all() {
		if flag.Changed || cmd.Flags().Lookup(flag.Name) != flag {
			continue
		}
		variable := variableOf(flag.Name)
		if text := os.Getenv(variable); text != "" {
			if err := set(flag, text); err != nil {
				return usageErrorf("%s is %q: %w", variable, text, err)
			}
			a.stated = append(a.stated, flag.Name)
		} else if text, ok := file[flag.Name]; ok {
			_ = set(flag, text) // parseConfig has tried it.
			a.stated = append(a.stated, flag.Name)
			if flag.Value.String() != flag.DefValue {
				changed = append(changed, flag.Name)
			}
		}
	}
	if len(changed) > 0 {
		a.note(fmt.Sprintf("%s sets %s", path, strings.Join(changed, ", ")))
	}
	return nil
}

func variableOf(setting string) string {
	return envPrefix + strings.ToUpper(strings.ReplaceAll(setting, "-", "_"))
}

// warnOfMisspeltVariables stops short of an error, since other programs use the prefix too.
func (a *app) warnOfMisspeltVariables() {
	for _, entry := range os.Environ() {
		variable, _, _ := strings.Cut(entry, "=")
		if key, isOurs := strings.CutPrefix(variable, envPrefix); isOurs {
			if name := a.nearest(strings.ToLower(key)); name != "" && variableOf(name) != variable {
				a.warn(fmt.Sprintf("%s is not a setting: did you mean %s?", variable, variableOf(name)))
			}
		}
	}
}

// all returns the flags of the settings, in the order of their definition.
func (s *settings) all() (flags []*pflag.Flag) {
	s.flags.VisitAll(func(flag *pflag.Flag) { flags = append(flags, flag) })
	return flags
}

// set sets a flag's value, and rewords pflag's error for a switch.
func set(flag *pflag.Flag, text string) error {
	err := flag.Value.Set(text)
	if err != nil && flag.Value.Type() == "bool" {
		return errors.New("use true or false")
	}
	return err
}

// readConfig returns the config file's path and settings, if there is one.
func (a *app) readConfig(cmd *cobra.Command) (path string, values map[string]string, err error) {
	named := cmp.Or(a.configPath, os.Getenv(envPrefix+"CONFIG"))
	if cmd.Flags().Changed("config") && a.configPath == "" {
		return "", nil, nil
	}
	path = cmp.Or(named, defaultConfig)
	values, err = readConfigFile(cmd.Context(), path)
	switch {
	case named == "" && errors.Is(err, fs.ErrNotExist):
		return "", nil, nil
	case named == "" && errors.Is(err, errForeignConfig):
		// Other chip tools keep a file of this name in a design's folder.
		a.warn(fmt.Sprintf("%s is left unread: %v", path, errForeignConfig))
		return "", nil, nil
	}
	return path, values, err
}

func readConfigFile(ctx context.Context, path string) (map[string]string, error) {
	text, err := textio.ReadFile(ctx, path)
	if err != nil {
		return nil, err
	}
	return parseConfig(path, text)
}

// parseConfig returns the settings of a config file, each checked and in the
// form that its flag takes. A key without a value is left out.
func parseConfig(path string, text []byte) (map[string]string, error) {
	if len(text) > maxConfigSize {
		return nil, textio.Errorf(path, 0, "the file is over %d KiB: name a file of settings, as router config prints them", maxConfigSize>>10)
	}
	text = tidyYAML(text)
	if line := secondDocument(text); line > 0 {
		return nil, textio.Errorf(path, line, "a second document starts here: remove the line")
	}
	// No key has this delimiter, so viper takes none for a path of keys.
	v := viper.NewWithOptions(viper.KeyDelimiter("\x00"))
	v.SetConfigType("yaml")
	if err := v.ReadConfig(bytes.NewReader(text)); err != nil {
		return nil, yamlError(path, err)
	}
	keys := topKeys(v)

	trial, values := newSettings(), map[string]string{}
	for _, key := range keys {
		value, err := flagText(v.Get(key))
		switch flag := trial.flags.Lookup(key); {
		case key == "version":
			if value != configVersion {
				err = fmt.Errorf("this program reads version %s", configVersion)
			}
		case flag == nil:
			return nil, &textio.Error{File: path, Line: lineOf(text, key), Err: trial.unknownKey(key, keys)}
		case len(linesOf(text, key)) > 1:
			// Viper would pick one of two keys that differ in letter case.
			return nil, textio.Errorf(path, linesOf(text, key)[1], "%s is set twice: keep one", key)
		case isCompound(v.Get(key)) && flag.Value.Type() != capacitySyntax().kind && !isList(flag.Value):
			err = errors.New("give one value")
		case err == nil && value != "":
			values[key], err = value, set(flag, value)
		}
		if err != nil {
			return nil, textio.Errorf(path, lineOf(text, key), "%s is %s: %w", key, textio.Quote([]byte(value)), err)
		}
	}
	return values, nil
}

// topKeys returns the file's outermost keys, sorted.
func topKeys(v *viper.Viper) []string {
	keys := map[string]bool{}
	for _, key := range v.AllKeys() {
		top, _, _ := strings.Cut(key, "\x00")
		keys[top] = true
	}
	return slices.Sorted(maps.Keys(keys))
}
