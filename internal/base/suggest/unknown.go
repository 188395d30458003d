package suggest

import (
	"fmt"
	"strings"
)

// Unknown is the error for a word that is none of a few choices of some kind.
func Unknown(kind, word string, choices []string) error {
	if closest, found := Closest(word, choices); found {
		return fmt.Errorf("unknown %s %q; did you mean %s?", kind, word, closest)
	}
	return fmt.Errorf("unknown %s %q; choose one of %s", kind, word, strings.Join(choices, ", "))
}
