package pddl

import (
	"cmp"
	"slices"
	"unicode"
)

// trailer is the text between the end of a (define ...) and the next one, or the end of the file.
// Other planners never read it, so files in use have surplus parentheses and notes there.
type trailer struct {
	surplus *token // the first ), unless notes come before it
	notes   *token // the first word
	// stray is the first sign that the text is PDDL after all, and so must not be skipped:
	// a section anywhere, or another list that no note leads up to.
	stray *token
	after scanner
}

// scanTrailer reads ahead of s, which has just passed the end of a (define ...).
func scanTrailer(s scanner) trailer {
	var found trailer
	for found.stray == nil {
		found.after = s
		t := s.next()
		next := s.peek()
		head := fold(next.text)
		switch {
		case t.kind == endToken, t.kind == illegalToken:
			return found
		case t.kind == openToken && (head == "define" || found.notes == nil && slices.Contains(lispForms, head)):
			return found
		case t.kind == openToken && (found.notes == nil || isKeyword(head)):
			found.stray = &t
		case t.kind == wordToken && isKeyword(t.text) && (found.notes == nil || next.kind == openToken):
			found.stray = &t
		case t.kind == wordToken:
			found.notes = cmp.Or(found.notes, &t)
		case t.kind == closeToken && found.notes == nil:
			found.surplus = cmp.Or(found.surplus, &t)
		}
	}
	return found
}

// peek returns the next token without moving on.
func (s *scanner) peek() token {
	ahead := *s
	return ahead.next()
}

// isKeyword tells :init from the colon of a sentence.
func isKeyword(text string) bool {
	return len(text) > 1 && text[0] == ':' && unicode.IsLetter(rune(text[1]))
}

// skipTrailer moves s past a harmless trailer, with a warning. It reports false after an error.
// The (define ...) before the trailer opens at start and closes at end.
func (c *checker) skipTrailer(s *scanner, start, end Pos) bool {
	found := scanTrailer(*s)
	if found.stray != nil && found.notes == nil {
		return true // reading on leads to the mistake
	}
	if found.stray != nil {
		c.errorf(end, "this ) ends (define of line %d too early: there is more PDDL on line %d", start.Line, found.stray.pos.Line)
		return false
	}
	if found.surplus != nil {
		c.warnOfSurplus(found.surplus.pos)
	}
	if found.notes != nil {
		c.warnf(found.notes.pos, "ignoring this text after the end of (define ...); a comment starts with ;")
	}
	*s = found.after
	return true
}

// warnOfSurplus also names the place where the ) too many may really be, if the text has one.
func (c *checker) warnOfSurplus(pos Pos) {
	const ignoring = "ignoring this ), which closes nothing"
	if !c.admit(ignoring) {
		return // each search reads the whole file
	}
	p := parenSearch{report: &report{}}
	p.search(c.newScanner(pos.File))
	if !p.failed() {
		c.warnings = append(c.warnings, Diagnostic{pos, Warning, ignoring})
		return
	}
	suspect := p.errors.Diagnostics[0]
	c.parenSuspects = append(c.parenSuspects, suspect)
	c.warnings = append(c.warnings, Diagnostic{pos, Warning, ignoring + "; check the parentheses at " + suspect.Pos.String()})
}

// blameSurplus puts a misplaced ) in place of the errors in its file, which probably follow from it.
func (c *checker) blameSurplus() {
	for _, suspect := range c.parenSuspects {
		if slices.ContainsFunc(c.errors.Diagnostics, func(d Diagnostic) bool { return d.Pos.File == suspect.Pos.File }) {
			c.errors, c.warnings = Error{Diagnostics: []Diagnostic{suspect}}, nil
			return
		}
	}
}
