package dataset

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// MaxValue bounds the size of a number, so that sums of squares stay finite.
const MaxValue = 1e30

// decimalMark is what a file writes before a fraction.
type decimalMark string

const (
	unknownMark  decimalMark = ""
	decimalPoint decimalMark = "."
	decimalComma decimalMark = ","
)

// The patterns are compiled on first use: solve must not pay for them.
var (
	// 1,234 and 1.234 are either about one or about a thousand.
	ambiguous = pattern(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
	// Digits in groups of three, by decimal mark.
	grouped = map[decimalMark]func() *regexp.Regexp{
		decimalPoint: pattern(`^[-+]?[1-9]\d{0,2}([,'’\pZ]\d{3})+(\.\d*)?$`),
		decimalComma: pattern(`^[-+]?[1-9]\d{0,2}([.'’\pZ]\d{3})+(,\d*)?$`),
	}
)

func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

// decimalMark returns the mark of the first number that can be read only one way.
func (t *table) decimalMark(names []string) decimalMark {
	for _, r := range t.records {
		for i, c := range r.cells[:min(len(r.cells), len(names))] {
			if !strings.ContainsAny(c.text, ".,") || !isFeature(names[i]) && names[i] != targetColumn {
				continue
			}
			_, byPoint := parseWithMark(numberText(c.text), decimalPoint)
			_, byComma := parseWithMark(numberText(c.text), decimalComma)
			if byPoint && !byComma {
				return decimalPoint
			}
			if byComma && !byPoint {
				return decimalComma
			}
		}
	}
	return unknownMark
}

func parseNumber(text string, mark decimalMark, separator rune) (float64, error) {
	text = numberText(text)
	if text == "" || text == "?" {
		return 0, errors.New("the value is missing")
	}
	if mark == unknownMark {
		// Spreadsheets use semicolons where the comma is the decimal mark.
		mark = decimalPoint
		if separator == ';' {
			mark = decimalComma
		}
		if !strings.Contains(text, string(mark)) && strings.ContainsAny(text, ".,") && ambiguous().MatchString(text) {
			return 0, fmt.Errorf("%q could be a fraction or thousands; write fractions with %q and thousands with no separator", text, mark)
		}
	}
	value, ok := parseWithMark(text, mark)
	switch {
	case !ok && strings.ContainsAny(text, ".,"):
		return 0, fmt.Errorf("%.40q is not a number (the decimal mark in this file is %q)", text, mark)
	case !ok:
		return 0, fmt.Errorf("%.40q is not a number", text)
	case math.Abs(value) > MaxValue:
		return 0, fmt.Errorf("%.40q is beyond the limit of %g", text, MaxValue)
	}
	return value + 0, nil // -0 becomes 0
}

func numberText(text string) string { return strings.Replace(trim(text), "\u2212", "-", 1) }

func parseWithMark(text string, mark decimalMark) (float64, bool) {
	// ParseFloat alone would also take NaN, Inf and hexadecimal.
	foreign := func(r rune) bool { return !strings.ContainsRune("0123456789+-eE", r) && string(r) != string(mark) }
	if strings.ContainsFunc(text, foreign) {
		if !grouped[mark]().MatchString(text) {
			return 0, false
		}
		text = strings.Join(strings.FieldsFunc(text, foreign), "")
	}
	value, err := strconv.ParseFloat(strings.Replace(text, string(mark), ".", 1), 64)
	return value, err == nil || errors.Is(err, strconv.ErrRange)
}

// numbers spells a row's features and target, each so that it reads back exactly.
func (r Row) numbers() string {
	var text []byte
	for _, x := range r.X {
		text = append(strconv.AppendFloat(text, x, 'f', -1, 64), ',')
	}
	return string(strconv.AppendFloat(text, r.Target, 'f', -1, 64))
}
