package textfile

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
)

// FormatError says why the content of a file, such as a model or a benchmark's result, cannot be used.
type FormatError struct {
	Place string // the path, with line and column where they are known
	Err   error
}

func (e *FormatError) Error() string { return e.Place + ": " + e.Err.Error() }
func (e *FormatError) Unwrap() error { return e.Err }

// JSON spells a value as the content of a file: indented, and with a last newline.
func JSON[T any](value T) ([]byte, error) {
	data, err := json.MarshalIndent(value, "", "  ")
	return append(data, '\n'), err
}

// WholeNumbers respells 1.0 and 1e0 in JSON as 1. JSON has one kind of number,
// and tools that rewrite a file pick any spelling, but Go reads only the last
// into an integer. Blanks pad what got shorter, so that errors keep their places.
func WholeNumbers(text string) string {
	const exact = 1 << 53 // beyond it a float64 skips integers
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	var out strings.Builder
	for copied := 0; ; {
		token, err := decoder.Token()
		if err != nil { // the caller's decoder reports it
			return out.String() + text[copied:]
		}
		number, _ := token.(json.Number)
		if !strings.ContainsAny(string(number), ".eE") {
			continue
		}
		if x, err := number.Float64(); err == nil && x == math.Trunc(x) && math.Abs(x) < exact {
			end := int(decoder.InputOffset())
			fmt.Fprintf(&out, "%s%*.0f", text[copied:end-len(number)], len(number), x)
			copied = end
		}
	}
}
