package pddl

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file cuts text into tokens.

type tokenKind uint8

const (
	endToken tokenKind = iota
	openToken
	closeToken
	wordToken
	illegalToken // a control character, or a comment that never ends
)

type token struct {
	kind tokenKind
	pos  Pos
	text string
}

// scanner splits a file into parentheses and words. Any run of printable
// characters is a word, since real files go well beyond the grammar's names.
type scanner struct {
	rest string
	pos  Pos   // of rest
	task *Task // to poll
}

func (c *checker) newScanner(file *File) scanner { return scanner{file.Text, Pos{file, 1, 1}, c.task} }

func (s *scanner) next() token {
	s.task.Poll()
	for s.rest != "" {
		switch s.rest[0] {
		case ' ', '\t':
			s.take(1, 1)
		case '\n':
			s.take(1, 0)
			s.pos.Line, s.pos.Column = s.pos.Line+1, 1
		case '(':
			return s.token(openToken, 1, 1)
		case ')':
			return s.token(closeToken, 1, 1)
		case ';':
			comment, _, _ := strings.Cut(s.rest, "\n")
			s.take(len(comment), 0)
		default:
			if strings.HasPrefix(s.rest, "#|") {
				if !s.skipBlockComment() {
					return s.token(illegalToken, 2, 2)
				}
			} else if size, width := measureWord(s.rest); size > 0 {
				return s.token(wordToken, size, width)
			} else if r, size := utf8.DecodeRuneInString(s.rest); isSpace(r) {
				s.take(size, 1)
			} else {
				return s.token(illegalToken, size, 1)
			}
		}
	}
	return s.token(endToken, 0, 0)
}

func (s *scanner) token(kind tokenKind, size, width int) token {
	pos := s.pos
	return token{kind, pos, s.take(size, width)}
}

// take moves on by size bytes, which make width characters.
func (s *scanner) take(size, width int) string {
	text := s.rest[:size]
	s.rest = s.rest[size:]
	s.pos.Column += int32(width)
	return text
}

// skipBlockComment skips Lisp's #| ... |#, if it ends.
func (s *scanner) skipBlockComment() bool {
	inside, _, ends := strings.Cut(s.rest[2:], "|#")
	if !ends {
		return false
	}
	comment := s.take(len(inside)+4, 0)
	if last := strings.LastIndexByte(comment, '\n'); last >= 0 {
		s.pos.Line += int32(strings.Count(comment, "\n"))
		s.pos.Column, comment = 1, comment[last+1:]
	}
	s.pos.Column += int32(utf8.RuneCountInString(comment))
	return true
}

// measureWord returns the length of the word that starts text, in bytes and in characters.
func measureWord(text string) (size, width int) {
	for ; size < len(text); width++ {
		switch b := text[size]; {
		case 'A' <= b && b <= '~', '-' <= b && b <= '9':
			size++
		case b >= utf8.RuneSelf:
			r, n := utf8.DecodeRuneInString(text[size:])
			if isSpace(r) || unicode.IsControl(r) {
				return size, width
			}
			size += n
		case endsWord(b),
			// (at?x) and :strips:typing are two words each, but clear? is one.
			b == '?' && size > 0 && size+1 < len(text) && !endsWord(text[size+1]),
			b == ':' && size > 0 && text[0] == ':':
			return size, width
		default:
			size++
		}
	}
	return size, width
}

func endsWord(b byte) bool { return b <= ' ' || b == '(' || b == ')' || b == ';' || b == 0x7f }

// isSpace includes what comes unseen with pasted or joined text: zero-width
// spaces, direction marks, byte-order marks and the end-of-file mark of DOS.
func isSpace(r rune) bool {
	return unicode.IsSpace(r) || strings.ContainsRune("\u200b\u200e\u200f\u2060\ufeff\x1a", r)
}
