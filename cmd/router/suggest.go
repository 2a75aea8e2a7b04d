package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"lambdaroute/internal/textio"
)

// unknownKey returns the error for a config key that is no setting; keys are
// all those of its file.
func (s *settings) unknownKey(key string, keys []string) error {
	quoted := textio.Quote([]byte(key))
	if name := s.nearest(key); name != "" {
		return fmt.Errorf("%s is not a setting: did you mean %q?", quoted, name)
	}
	if !slices.ContainsFunc(keys, func(other string) bool { return s.nearest(other) != "" }) {
		return fmt.Errorf("%s is not a setting, and %w: router config lists them all", quoted, errForeignConfig)
	}
	return fmt.Errorf("%s is not a setting: router config lists them all", quoted)
}

// suggestFlag adds the likely flag to the error for an unknown one.
func (s *settings) suggestFlag(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		if name := s.nearest(unknown.GetSpecifiedName()); cmd.Flags().Lookup(name) != nil {
			return fmt.Errorf("%w: did you mean --%s?", err, name)
		}
	}
	return err
}

// nearest returns the setting that key is most likely meant for, if any.
func (s *settings) nearest(key string) string {
	key = strings.ReplaceAll(key, "_", "-")
	// One slip in three letters still leaves a word recognisable.
	best, fewest := "", max(len(key)/3, 1)+1
	for _, flag := range s.all() {
		slips := editDistance(key, flag.Name)
		if len(key) > 3 && strings.HasPrefix(flag.Name, key) || strings.HasPrefix(key, flag.Name) {
			slips = min(slips, max(len(key)/3, 1))
		}
		if slips < fewest {
			best, fewest = flag.Name, slips
		}
	}
	return best
}

// editDistance counts the insertions, deletions, changes and swaps of
// neighbours that turn a into b.
func editDistance(a, b string) int {
	before, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		before, previous, row = previous, row, before
		row[0] = i + 1
		for j := range len(b) {
			change := 1
			if a[i] == b[j] {
				change = 0
			}
			row[j+1] = min(row[j]+1, previous[j+1]+1, previous[j]+change)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], before[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
