package pddl

import (
	"errors"
	"strings"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/limits"
)

// expr is an s-expression: a word, or a list if word is nil.
type expr struct {
	pos   Pos
	word  *word
	items []expr
}

func (e expr) isList() bool     { return e.word == nil }
func (e expr) isVariable() bool { return strings.HasPrefix(e.name(), "?") }
func (e expr) isKeyword() bool  { return strings.HasPrefix(e.name(), ":") }

// isName reports whether e could name a type, an object, a predicate or an action.
func (e expr) isName() bool {
	return !e.isList() && !e.isVariable() && !e.isKeyword() && e.name() != "-"
}

// name is empty for a list.
func (e expr) name() string {
	if e.isList() {
		return ""
	}
	return e.word.name
}

// head is the name that starts a list, or empty.
func (e expr) head() string {
	if len(e.items) == 0 {
		return ""
	}
	return e.items[0].name()
}

// args are the items after the head.
func (e expr) args() []expr { return e.items[min(1, len(e.items)):] }

// isNested reports whether a list holds a list, as no atom does.
func (e expr) isNested() bool {
	for i := range e.items {
		if e.items[i].word == nil {
			return true
		}
	}
	return false
}

// isEmpty reports whether e is () or (and).
func (e expr) isEmpty() bool {
	return e.isList() && (len(e.items) == 0 || len(e.items) == 1 && e.head() == "and")
}

func (e expr) isNumber() bool {
	_, err := decimal.Parse(e.name())
	return !errors.Is(err, decimal.ErrSyntax)
}

// String abbreviates e for a message.
func (e expr) String() string {
	switch {
	case !e.isList():
		return abbreviate(e.word.spelling)
	case len(e.items) == 0:
		return "()"
	case e.items[0].isList():
		return "((...) ...)"
	case len(e.items) == 1:
		return "(" + e.items[0].String() + ")"
	}
	return "(" + e.items[0].String() + " ...)"
}

func abbreviate(text string) string {
	const most = 100
	if len(text) > most {
		return strings.ToValidUTF8(text[:most], "") + "…"
	}
	return text
}

// read returns the s-expressions of a file, or nothing after an error.
func (c *checker) read(file *File) []expr {
	if c.tooLarge(file) {
		return nil
	}
	var (
		// Each open list, followed by its items so far. Most lists of a problem are in its :init.
		pending = limits.Make[expr](min(strings.Count(file.Text, "("), 1<<20) + 16)[:0]
		open    []int // where those lists are in pending
		lists   slab[expr]
	)
	for s := c.newScanner(file); ; {
		t := s.next()
		switch t.kind {
		case illegalToken:
			c.illegal(t)
			return nil
		case endToken:
			if len(open) == 0 {
				c.balanced = append(c.balanced, file)
				return pending
			}
			c.unbalanced(file)
			return nil
		case closeToken:
			if len(open) == 0 {
				c.unbalanced(file)
				return nil
			}
			at := open[len(open)-1]
			pending[at].items = lists.take(len(pending) - at - 1)
			copy(pending[at].items, pending[at+1:])
			pending, open = pending[:at+1], open[:len(open)-1]
			if len(open) == 0 && pending[at].head() == "define" && !c.skipTrailer(&s, pending[at].pos, t.pos) {
				return nil
			}
			continue
		}
		e := expr{pos: t.pos}
		if t.kind == wordToken {
			e.word = c.words.intern(t.text)
			if width := s.pos.Column - t.pos.Column; int(width) < len(t.text) { // it is not all ASCII
				c.warnIfMisread(t)
			}
		} else {
			open = append(open, len(pending))
		}
		if len(open) > maxDepth {
			c.errorf(t.pos, "nesting is too deep: the limit is %d levels of parentheses", maxDepth)
			return nil
		}
		pending = append(limits.Grow(pending, 1), e)
	}
}

// tooLarge counts before anything is built, so that a refusal needs no memory.
func (c *checker) tooLarge(file *File) bool {
	if len(file.Text) <= maxExprs {
		return false
	}
	s := c.newScanner(file)
	for total := 0; total <= maxExprs; {
		switch s.next().kind {
		case endToken, illegalToken:
			return false
		case openToken, wordToken:
			total++
		}
	}
	c.errorf(s.pos, "the file is too large: the limit is %d million names and lists", maxExprs/1_000_000)
	return true
}

func (c *checker) illegal(t token) {
	if t.text == "#|" {
		c.errorf(t.pos, "this comment has no closing |#")
	} else {
		c.errorf(t.pos, "unexpected control character %+q; is this a text file?", t.text)
	}
}

// slab cuts many small slices from a few allocations.
type slab[T any] struct {
	free []T
	size int // of the last allocation
}

func (s *slab[T]) take(n int) []T {
	if n > len(s.free) {
		s.size = min(2*s.size+64, 4096)
		if n > s.size {
			return limits.Make[T](n)
		}
		s.free = make([]T, s.size)
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}
