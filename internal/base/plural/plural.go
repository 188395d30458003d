// Package plural makes words agree with a number in a message.
package plural

import "fmt"

// Count gives "1 step" or "2 steps". The noun, which may have words before it, must take a plain s.
func Count[N ~int | ~int32 | ~int64](n N, noun string) string {
	return fmt.Sprintf("%d %s", n, Form(n, noun, noun+"s"))
}

// Form chooses between two forms of any other word, such as "is" and "are".
func Form[N ~int | ~int32 | ~int64](n N, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}
