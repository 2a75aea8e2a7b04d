package main

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"lambdaroute/internal/textio"
)

// tidyYAML mends what YAML forbids and people write: tabs for indentation, and
// a title above the first setting. Line numbers stay as they are.
func tidyYAML(text []byte) []byte {
	text = bytes.ReplaceAll(text, []byte("\t"), []byte(" "))
	start, titleLines := 0, 0
	for line := range bytes.Lines(text) {
		words := strings.Fields(string(line))
		switch {
		case len(words) == 0 || words[0][0] == '#':
		case bytes.ContainsAny(line, ":{") || words[0] == "---":
			return slices.Concat(bytes.Repeat([]byte("\n"), bytes.Count(text[:start], []byte("\n"))), text[start:])
		case lacksColon(words) || titleLines == textio.MaxTitleLines:
			return text
		default:
			titleLines++
		}
		start += len(line)
	}
	return text
}

// lacksColon tells a mistyped setting, such as "effort high" or "lamda=4",
// from a title that starts with a like word.
func lacksColon(words []string) bool {
	key, value, hasEquals := strings.Cut(strings.ToLower(strings.Join(words, " ")), "=")
	if !hasEquals {
		key, value, _ = strings.Cut(key, " ")
	}
	name := newSettings().nearest(strings.TrimSpace(key))
	startsWithDigit := strings.IndexAny(value, "0123456789") == 0
	return name != "" && (hasEquals || startsWithDigit || name == words[0] || name == key && len(words) <= 2)
}

// secondDocument returns the line of a "---" with settings on both sides of it,
// or 0. The parser would pass over those below it.
func secondDocument(text []byte) int {
	number, marker, hasSettings := 0, 0, false
	for line := range strings.Lines(string(text)) {
		number++
		line = strings.TrimSpace(line)
		switch {
		case line == "" || line[0] == '#' || line[0] == '%':
		case strings.HasPrefix(line, "---") || line == "...":
			if hasSettings {
				marker = number
			}
		case marker > 0:
			return marker
		default:
			hasSettings = true
		}
	}
	return 0
}

// yamlError rewords the YAML parser's error, which may start with its line.
func yamlError(path string, err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	message := strings.TrimPrefix(err.Error(), "yaml: ")
	message = strings.TrimSpace(strings.TrimPrefix(message, "unmarshal errors:"))
	message, _, _ = strings.Cut(message, "\n")
	line := 0
	if _, scanErr := fmt.Sscanf(message, "line %d:", &line); scanErr == nil {
		_, message, _ = strings.Cut(message, ": ")
	}
	switch {
	case strings.HasPrefix(message, "cannot unmarshal"):
		message = "this is not a list of settings"
	case strings.HasPrefix(message, "mapping values are not allowed"):
		message = "this line has two colons or a stray indent, or the one above lacks its colon"
	}
	return textio.Errorf(path, line, "%s: write each setting once, as \"name: value\"", message)
}

// lineOf returns the line on which a key starts, or 0 if none does.
func lineOf(text []byte, key string) int { return append(linesOf(text, key), 0)[0] }

func linesOf(text []byte, key string) (numbers []int) {
	number := 0
	for line := range bytes.Lines(text) {
		number++
		name, _, found := bytes.Cut(line, []byte(":"))
		if found && strings.EqualFold(strings.Trim(string(name), ` "'`), key) {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// isCompound reports whether a decoded YAML value is a list or a map.
func isCompound(value any) bool {
	kind := reflect.ValueOf(value).Kind()
	return kind == reflect.Slice || kind == reflect.Map
}

// flagText turns a decoded YAML value into the text that a flag would be given.
func flagText(value any) (string, error) {
	switch value := value.(type) {
	case nil:
		return "", nil
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64), nil
	case []any:
		return joinTexts(len(value), func(i int) (string, error) { return flagText(value[i]) })
	case map[string]any:
		return mapText(value)
	}
	return fmt.Sprint(value), nil
}

// mapText takes a layer of the stack, or layers with their reductions.
func mapText(fields map[string]any) (string, error) {
	keys := slices.Sorted(maps.Keys(fields))
	if slices.Equal(keys, []string{"orientation", "tracks"}) {
		return fmt.Sprintf("%v:%v", fields["orientation"], fields["tracks"]), nil
	}
	text, err := joinTexts(len(keys), func(i int) (string, error) {
		value, err := flagText(fields[keys[i]])
		return keys[i] + "=" + value, err
	})
	if slices.Contains(keys, "orientation") || slices.Contains(keys, "tracks") {
		err = errors.New("give each layer the two keys orientation and tracks")
	}
	return text, err
}

func joinTexts(n int, text func(i int) (string, error)) (string, error) {
	items := make([]string, n)
	for i := range items {
		var err error
		if items[i], err = text(i); err != nil {
			return items[i], err
		}
	}
	return strings.Join(items, ","), nil
}
