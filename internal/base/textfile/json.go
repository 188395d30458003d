package textfile

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
)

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
