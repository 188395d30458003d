package pddl

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// This file warns of names that were read in the wrong encoding.

// longestAccentRun is the most accented letters in a row that a word of a Western language is expected to have.
const longestAccentRun = 3

// warnIfMisread warns, once for a file, of a name that is probably in another code page than the Windows-1252
// as which it was read. The plan would spell it differently from the file.
func (c *checker) warnIfMisread(t token) {
	if looksMisread(t.text) && c.first(cause{kind: "encoding", name: t.pos.File.Name}) {
		c.warnf(t.pos, "the name %s seems to be in an encoding that is misread; if so, save the file as UTF-8", abbreviate(t.text))
	}
}

// looksMisread looks at the runs of characters from the upper half of Windows-1252.
// Text in another script gives long runs, or runs with symbols among the letters.
func looksMisread(name string) bool {
	length, hasSymbol := 0, false
	for _, r := range name {
		if b, known := charmap.Windows1252.EncodeRune(r); !known || b < utf8.RuneSelf {
			length, hasSymbol = 0, false
			continue
		}
		length++
		hasSymbol = hasSymbol || !unicode.IsLetter(r)
		if length > longestAccentRun || length > 1 && hasSymbol {
			return true
		}
	}
	return false
}
