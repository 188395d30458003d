// Package suggest finds the word that someone probably meant, for the
// "did you mean" of an error message.
package suggest

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	// Beyond maxEdits a match is chance, however long the word.
	maxEdits = 3
	// Nobody types a word longer than maxLength, and comparing two takes quadratic time.
	maxLength = 100
)

// Closest returns the candidate fewest edits away from word, if one is near
// enough to be a slip: one edit for every three characters. Letter case does not
// count, and the first of equals wins. Failing that, it returns the only
// candidate that word abbreviates.
func Closest(word string, candidates []string) (string, bool) {
	word = strings.ToLower(word)
	typed := []rune(word)
	if len(typed) == 0 || len(typed) > maxLength {
		return "", false
	}
	best, allowed := "", min(max(len(typed)/3, 1), maxEdits)
	var completions []string
	for _, candidate := range candidates {
		lower := strings.ToLower(candidate)
		if len(typed) >= 3 && strings.HasPrefix(lower, word) {
			completions = append(completions, candidate)
		}
		length := utf8.RuneCountInString(lower)
		if length < len(typed)-allowed || length > len(typed)+allowed {
			continue
		}
		// Replacing the whole of a one-letter word is no slip.
		if d := distance(typed, []rune(lower)); d <= allowed && d < max(length, len(typed)) {
			best, allowed = candidate, d-1
		}
	}
	if best == "" && len(completions) == 1 {
		best = completions[0]
	}
	return best, best != ""
}

// distance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func distance(a, b []rune) int {
	var rows [3][maxLength + maxEdits + 1]int
	older, old, row := &rows[0], &rows[1], &rows[2]
	for j := range len(b) + 1 {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			replace := old[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}

// Unknown is the error for a word that is none of a few choices of some kind.
func Unknown(kind, word string, choices []string) error {
	if closest, found := Closest(word, choices); found {
		return fmt.Errorf("unknown %s %q; did you mean %s?", kind, word, closest)
	}
	return fmt.Errorf("unknown %s %q; choose one of %s", kind, word, strings.Join(choices, ", "))
}
