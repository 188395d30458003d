package suite

import (
	"cmp"
	"strings"
)

// Compare orders names naturally: p2 comes before p10.
func Compare(a, b string) int {
	for x, y := a, b; x != "" || y != ""; {
		var textX, textY, numberX, numberY string
		textX, numberX, x = nextNumber(x)
		textY, numberY, y = nextNumber(y)
		if order := cmp.Or(
			cmp.Compare(textX, textY),
			cmp.Compare(len(numberX), len(numberY)),
			cmp.Compare(numberX, numberY),
		); order != 0 {
			return order
		}
	}
	return cmp.Compare(a, b)
}

// nextNumber splits s around its first number, which loses its leading zeros.
func nextNumber(s string) (before, number, after string) {
	const digits = "0123456789"
	start := strings.IndexAny(s, digits)
	if start < 0 {
		return s, "", ""
	}
	after = strings.TrimLeft(s[start:], digits)
	return s[:start], strings.TrimLeft(s[start:len(s)-len(after)], "0"), after
}
