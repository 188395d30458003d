package limits

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"
)

// Duration is a flag value such as 90s or 30m. A bare number is seconds.
type Duration time.Duration

// Set parses text.
func (d *Duration) Set(text string) error {
	text = strings.ToLower(strings.TrimSpace(text))
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	parsed, err := time.ParseDuration(text)
	if err != nil || parsed < 0 {
		return errors.New("want a time such as 90, 1.5, 90s, 30m or 2h")
	}
	*d = Duration(parsed)
	return nil
}

func (d Duration) String() string {
	if d == 0 {
		return "0"
	}
	return time.Duration(d).String()
}

// Type names the value in help.
func (Duration) Type() string { return "time" }

// Size is a flag value in bytes, written as 512M or 4G. Units are powers of
// 1024, and a bare number is MiB.
type Size int64

const sizeUnits = "KMGT"

// Set parses text.
func (s *Size) Set(text string) error {
	digits, unit := strings.ToUpper(strings.TrimSpace(text)), float64(1<<20)
	for i, letter := range sizeUnits {
		before, after, found := strings.Cut(digits, string(letter))
		if found && (after == "" || after == "B" || after == "IB") {
			digits, unit = strings.TrimSpace(before), math.Pow(1024, float64(i+1))
			break
		}
	}
	n, err := strconv.ParseFloat(digits, 64)
	if err != nil || math.IsNaN(n) || n < 0 || n*unit > unlimited {
		return errors.New("want a size such as 512M or 4G (a bare number is MiB)")
	}
	*s = Size(math.Ceil(n*unit/1024)) * 1024
	return nil
}

// String uses the largest unit that is exact.
func (s Size) String() string {
	if s == 0 {
		return "0"
	}
	n, unit := int64(s)>>10, 0
	for n%1024 == 0 && unit < len(sizeUnits)-1 {
		n, unit = n>>10, unit+1
	}
	return strconv.FormatInt(n, 10) + sizeUnits[unit:unit+1]
}

// Type names the value in help.
func (Size) Type() string { return "size" }
