package textfile

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode turns UTF-8, UTF-16, UTF-32 or Windows-1252 (which includes Latin-1)
// into UTF-8 with \n line ends and no byte-order mark.
func Decode(data []byte) string {
	text, _ := DecodeWithGuesses(data)
	return text
}

// Guesses holds the words of a text that were not UTF-8, as they were read.
type Guesses map[string]bool

// In reports whether a part of the text has one of the words.
func (g Guesses) In(part string) bool {
	return len(g) > 0 && slices.ContainsFunc(strings.FieldsFunc(part, endsWord), func(word string) bool { return g[word] })
}

// endsWord relies on spaces, digits and most punctuation coming before the letters.
func endsWord(r rune) bool { return r < 'A' }

// DecodeWithGuesses is [Decode] that also says where it had to assume Windows-1252.
func DecodeWithGuesses(data []byte) (string, Guesses) {
	if enc := wideEncoding(data); enc != nil {
		if decoded, err := enc.NewDecoder().Bytes(data); err == nil {
			data = decoded
		}
	}
	text, guesses := mend(bytes.TrimPrefix(data, []byte("\ufeff")))
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), guesses
}

// wideEncoding recognises UTF-16 and UTF-32. Our formats start with ASCII, so
// UTF-16 without a mark shows as a zero in one of the first two bytes.
func wideEncoding(data []byte) encoding.Encoding {
	switch start := string(data[:min(len(data), 4)]); {
	case len(start) < 2:
	case start == "\xff\xfe\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case start == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case start[:2] == "\xff\xfe", start[0] != 0 && start[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case start[:2] == "\xfe\xff", start[0] == 0 && start[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// mend reads each word that is not UTF-8 as Windows-1252. Deciding for the whole
// file would let one pasted Latin-1 comment garble the UTF-8 names around it;
// deciding for each byte would take é” and a non-breaking space for one character.
func mend(data []byte) (string, Guesses) {
	if utf8.Valid(data) {
		return string(data), nil
	}
	guesses := Guesses{}
	var text strings.Builder
	text.Grow(len(data))
	for len(data) > 0 {
		end := slices.IndexFunc(data, func(b byte) bool { return endsWord(rune(b)) }) + 1
		if end == 0 {
			end = len(data)
		}
		word := data[:end]
		data = data[end:]
		if utf8.Valid(word) {
			text.Write(word)
			continue
		}
		start := text.Len()
		for _, b := range word {
			text.WriteRune(charmap.Windows1252.DecodeByte(b))
		}
		guesses[strings.TrimRightFunc(text.String()[start:], endsWord)] = true
	}
	return text.String(), guesses
}
