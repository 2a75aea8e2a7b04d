package report

import (
	"regexp"
	"strings"

	"lambdaroute/internal/textio"
)

// decimalMark is the sign before a number's fraction. The other of the two may
// stand between thousands, as may a blank or an apostrophe.
type decimalMark uint8

const (
	decimalPoint decimalMark = iota
	decimalComma
)

var figureForms = [...]*regexp.Regexp{
	decimalPoint: regexp.MustCompile(`^[-+]?([1-9]\d{0,2}([, '’]\d{3})+|\d*)(\.\d*)?([eE][-+]?\d+)?$`),
	decimalComma: regexp.MustCompile(`^[-+]?([1-9]\d{0,2}([. '’]\d{3})+|\d*)(,\d*)?([eE][-+]?\d+)?$`),
}

// parse reads a number as spreadsheets and our own tables print it.
func (m decimalMark) parse(text string) (x float64, ok bool) {
	if !figureForms[m].MatchString(text) {
		return 0, false
	}
	mark := [...]rune{decimalPoint: '.', decimalComma: ','}[m]
	return textio.ParseFloat([]byte(strings.Map(func(r rune) rune {
		switch {
		case r == mark:
			return '.'
		case strings.ContainsRune(".,'’ ", r):
			return -1
		}
		return r
	}, text)))
}

// markOf returns the mark that some text needs and none rules out. Where there
// is no such mark it returns the usual one, and a text such as "1.234" that
// the other would read as another number, if there is one.
func markOf(texts []string, usual decimalMark) (mark decimalMark, doubtful string) {
	var needed [2]bool
	for _, text := range texts {
		x, byPoint := decimalPoint.parse(text)
		y, byComma := decimalComma.parse(text)
		needed[decimalPoint] = needed[decimalPoint] || byPoint && !byComma
		needed[decimalComma] = needed[decimalComma] || byComma && !byPoint
		if byPoint && byComma && x != y && doubtful == "" {
			doubtful = text
		}
	}
	switch {
	case needed[decimalPoint] == needed[decimalComma]:
		return usual, doubtful
	case needed[decimalComma]:
		return decimalComma, ""
	}
	return decimalPoint, ""
}
