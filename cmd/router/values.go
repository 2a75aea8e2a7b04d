package main

import (
	"encoding"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"
)

// single is a setting with one value.
type single[T any] struct {
	target *T
	syntax syntax[T]
}

// syntax is how the values of one kind are written.
type syntax[T any] struct {
	// kind stands for the value in --help.
	kind   string
	parse  func(string) (T, error)
	format func(T) string
	// choices are offered by shell completion.
	choices []string
}

func one[T any](target *T, s syntax[T]) pflag.Value { return &single[T]{target, s} }

func (v *single[T]) Type() string     { return v.syntax.kind }
func (v *single[T]) String() string   { return v.syntax.format(*v.target) }
func (v *single[T]) offers() []string { return v.syntax.choices }

func (v *single[T]) Set(text string) error {
	value, err := v.syntax.parse(strings.TrimSpace(text))
	if err == nil {
		*v.target = value
	}
	return err
}

// list is a setting with several values, parted by commas or given in turn.
// The first that is set replaces the default.
type list[T any] struct {
	target *[]T
	syntax syntax[T]
	isSet  bool
}

func many[T any](target *[]T, s syntax[T]) pflag.Value { return &list[T]{target: target, syntax: s} }

func (v *list[T]) Type() string     { return v.syntax.kind }
func (v *list[T]) offers() []string { return v.syntax.choices }

func (v *list[T]) String() string {
	items := make([]string, len(*v.target))
	for i, value := range *v.target {
		items[i] = v.syntax.format(value)
	}
	return strings.Join(items, ",")
}

func (v *list[T]) Set(text string) error {
	if !v.isSet {
		*v.target, v.isSet = nil, true
	}
	for item := range strings.SplitSeq(text, ",") {
		value, err := v.syntax.parse(strings.TrimSpace(item))
		if err != nil {
			return err
		}
		*v.target = append(*v.target, value)
	}
	return nil
}

func (*list[T]) isList() {}

func isList(value pflag.Value) bool {
	_, ok := value.(interface{ isList() })
	return ok
}

func choicesOf(value pflag.Value) []string {
	if v, ok := value.(interface{ offers() []string }); ok {
		return v.offers()
	}
	return nil
}

// words is the syntax of a name or a path.
func words(kind string) syntax[string] {
	return syntax[string]{
		kind:   kind,
		parse:  func(text string) (string, error) { return text, nil },
		format: func(text string) string { return text },
	}
}

func whole[T ~int](low, high T) syntax[T] {
	return syntax[T]{
		kind: "N",
		parse: func(text string) (T, error) {
			n, err := strconv.Atoi(text)
			if err != nil || T(n) < low || T(n) > high {
				return 0, fmt.Errorf("use a whole number from %d to %d", low, high)
			}
			return T(n), nil
		},
		format: func(n T) string { return strconv.Itoa(int(n)) },
	}
}

func unsigned() syntax[uint64] {
	return syntax[uint64]{
		kind: "N",
		parse: func(text string) (uint64, error) {
			n, err := strconv.ParseUint(text, 10, 64)
			if err != nil {
				return 0, errors.New("use a whole number, 0 or more")
			}
			return n, nil
		},
		format: func(n uint64) string { return strconv.FormatUint(n, 10) },
	}
}

// number is the syntax of a number from low to high. NaN, as a default, stands
// for none.
func number(low, high float64) syntax[float64] {
	return syntax[float64]{
		kind: "X",
		parse: func(text string) (float64, error) {
			x, err := strconv.ParseFloat(text, 64)
			if err != nil || !(x >= low && x <= high) {
				return 0, fmt.Errorf("use a number from %s to %s", decimal(low), decimal(high))
			}
			return x, nil
		},
		format: decimal,
	}
}

func decimal(x float64) string {
	if math.IsNaN(x) {
		return ""
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// optional shows the zero value of a syntax as not set.
func optional[T comparable](s syntax[T]) syntax[T] {
	format := s.format
	s.format = func(value T) string {
		var zero T
		if value == zero {
			return ""
		}
		return format(value)
	}
	return s
}

// pair is the syntax of two whole numbers such as 64x64.
func pair(kind, separator string, low, high int) syntax[[2]int] {
	part := whole(low, high)
	return optional(syntax[[2]int]{
		kind: kind,
		parse: func(text string) ([2]int, error) {
			before, after, _ := strings.Cut(strings.ToLower(text), separator)
			first, firstErr := part.parse(strings.TrimSpace(before))
			second, secondErr := part.parse(strings.TrimSpace(after))
			if firstErr != nil || secondErr != nil {
				return [2]int{}, fmt.Errorf("use %s, two whole numbers from %d to %d", kind, low, high)
			}
			return [2]int{first, second}, nil
		},
		format: func(p [2]int) string { return part.format(p[0]) + separator + part.format(p[1]) },
	})
}

// duration is the syntax of a time such as 90s or 2m, or of plain seconds.
func duration() syntax[time.Duration] {
	return syntax[time.Duration]{
		kind: "TIME",
		parse: func(text string) (time.Duration, error) {
			if strings.Trim(text, "0123456789.") == "" {
				text += "s"
			}
			d, err := time.ParseDuration(text)
			if err != nil || d < 0 {
				return 0, errors.New("use a time such as 30s, 2m or 1h")
			}
			return d, nil
		},
		format: time.Duration.String,
	}
}

// enumeration is the syntax of a type whose values run from 0 to last.
func enumeration[T interface {
	~uint8
	fmt.Stringer
}, P interface {
	*T
	encoding.TextUnmarshaler
}](last T) syntax[T] {
	s := syntax[T]{kind: "NAME", format: T.String}
	s.parse = func(text string) (value T, err error) {
		// The values beyond the last are no choice.
		if P(&value).UnmarshalText([]byte(text)) != nil || value > last {
			return value, fmt.Errorf("%q is not one of %s", text, strings.Join(s.choices, ", "))
		}
		return value, nil
	}
	for value := T(0); value <= last; value++ {
		s.choices = append(s.choices, value.String())
	}
	return s
}
