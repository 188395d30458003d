// Package plural makes a noun agree with its number in a message.
package plural

import "fmt"

// Count gives "1 step" or "2 steps". The noun, which may have words before it, must take a plain s.
func Count[N ~int | ~int32 | ~int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
