package pddl

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Counting parentheses finds a missing one only at the end of the file. But
// PDDL has landmarks whose depth is known: (define at 0, sections at 1 and the
// parts of an action at 2. The first one at a wrong depth lies just after the
// mistake, and before it a list that holds what it should not is the likely place.

// openList is what the search remembers of a list.
type openList struct {
	pos    Pos
	head   string
	name   string // of an action
	timed  bool   // its second word is one of time, as in (at start or (at 9
	items  int
	indent int32 // of the line it starts on
	end    Pos   // once it is closed
}

func (l openList) String() string {
	if l.name != "" {
		return "(" + abbreviate(l.head) + " " + abbreviate(l.name)
	}
	return "(" + abbreviate(l.head)
}

// suspects holds the first oddity of each kind since the last landmark.
type suspects struct {
	overfull  *openList // has an item too many
	outdented *openList // has a line that is not indented under it
	bare      *token    // a word where only a list makes sense
	cutShort  *openList // is followed by what looks like more of it
}

// parenSearch looks for the place where a file's parentheses went wrong.
type parenSearch struct {
	*report
	open []openList

	closed     openList // the last list to end
	justClosed bool

	suspects

	line, indent int32
	wrongDepth   bool // of a landmark
}

// unbalanced reports the likely place of a missing or extra parenthesis.
func (c *checker) unbalanced(file *File) {
	p := parenSearch{report: &c.report}
	p.search(c.newScanner(file))
}

// misnested explains the errors of a balanced file in which a landmark is at a wrong
// depth, as happens when a missing or extra ) is made up for at the end.
func (c *checker) misnested(file *File) {
	p := parenSearch{report: &report{}}
	p.search(c.newScanner(file))
	if p.wrongDepth {
		c.errors, c.warnings = p.errors, nil
	}
}

func (p *parenSearch) search(s scanner) {
	for {
		t := s.next()
		next := s.peek()
		switch {
		case t.kind == endToken:
			if len(p.open) > 0 {
				p.missing("the end of the file")
			}
			return
		case t.kind == closeToken && len(p.open) == 0:
			if !p.blameExtra() {
				p.errorf(t.pos, "unbalanced parentheses: this ) closes nothing")
			}
			return
		case t.kind == closeToken:
			p.closed, p.open = p.open[len(p.open)-1], p.open[:len(p.open)-1]
			p.closed.end, p.justClosed = t.pos, true
			if len(p.open) == 0 && p.closed.head == "define" && p.blameTrailer(&s) {
				return
			}
		case p.misplaced(t, next):
			return
		default:
			p.add(t, next)
		}
	}
}

// blameTrailer reports a suspect for a surplus ) after a (define ...). Otherwise it skips a harmless trailer.
func (p *parenSearch) blameTrailer(s *scanner) bool {
	found := scanTrailer(*s)
	if found.stray != nil {
		return false
	}
	*s = found.after
	return found.surplus != nil && p.blameExtra()
}

// misplaced reports an error if t shows that the depth is wrong.
func (p *parenSearch) misplaced(t, next token) bool {
	name, depth := fold(t.text), len(p.open)
	if t.kind == openToken && next.kind == wordToken {
		name += fold(next.text)
	}
	want := landmarkDepth(name)
	betweenSections := want == none && depth == 1 && p.open[0].head == "define" && p.open[0].items > 1
	switch {
	case t.kind == wordToken && isSection(name) && (depth == 0 || p.open[depth-1].items > 0):
		p.errorf(t.pos, "missing parenthesis: expected ( before %s", name)
	case p.closed.end.File != nil && (want > depth || betweenSections && !strings.HasPrefix(name, "(:")):
		// Between sections, only a section's keyword can be misspelt: an atom has come out of the one before.
		p.wrongDepth = want > depth || t.kind == openToken && slices.Contains([]string{":init", ":predicates"}, p.closed.head) && !isSection(":"+name[1:])
		if !p.blameExtra() {
			p.errorf(p.closed.end, "unbalanced parentheses: this ) ends %s of line %d too early, before %s on line %d",
				p.closed, p.closed.pos.Line, abbreviate(name), t.pos.Line)
		}
	case want != none && want < depth:
		p.wrongDepth = true
		p.missing(fmt.Sprintf("%s on line %d", name, t.pos.Line))
	default:
		if want != none {
			p.suspects = suspects{}
		}
		return false
	}
	return true
}

// landmarkDepth returns how many lists are open before a landmark, or none for other text.
func landmarkDepth(text string) int {
	switch text {
	case "(define":
		return 0
	case ":parameters", ":precondition", ":duration", ":condition", ":effect":
		return 2
	}
	if keyword, ok := strings.CutPrefix(text, "("); ok && isSection(keyword) {
		return 1
	}
	return none
}

func isSection(keyword string) bool {
	return slices.Contains(domainSections, keyword) || slices.Contains(problemSections, keyword)
}

// add puts a word or a new list into the innermost open list.
func (p *parenSearch) add(t, next token) {
	startsLine := t.pos.Line != p.line
	if startsLine {
		p.line, p.indent = t.pos.Line, t.pos.Column
	}
	if depth := len(p.open); depth > 0 {
		l := &p.open[depth-1]
		l.items++
		if p.bare == nil && t.kind == wordToken && l.items > 1 && !l.takesWord(fold(t.text)) {
			p.bare = new(t)
		}
		indentedUnder := startsLine && t.pos.Column > p.closed.pos.Column &&
			p.closed.head != "not" && slices.Contains(connectives, p.closed.head)
		if p.cutShort == nil && p.justClosed && t.kind == openToken && (partsOf[l.head] != nil || indentedUnder) {
			p.cutShort = new(p.closed)
		}
		switch {
		case t.kind == wordToken && l.items == 1:
			l.head = fold(t.text)
		case t.kind == wordToken && l.items == 2 && partsOf[l.head] != nil:
			l.name = t.text
		case t.kind == wordToken && l.items == 2 && (l.head == "at" || l.head == "over"):
			l.timed = slices.Contains([]string{"start", "end", "all"}, fold(t.text)) || strings.Trim(t.text, "0123456789.") == ""
		case depth <= 2: // landmarks judge these
		case p.overfull == nil && t.kind == openToken && !l.takesList(fold(next.text)):
			p.overfull = new(*l)
		case p.outdented == nil && startsLine && t.pos.Column <= l.indent:
			p.outdented = new(*l)
		}
	}
	p.justClosed = false
	if t.kind == openToken {
		p.open = append(p.open, openList{pos: t.pos, indent: p.indent})
	}
}

// takesWord reports whether a word makes sense after l's head.
func (l openList) takesWord(name string) bool {
	switch l.head {
	case "and", "or", "not", "imply", "when", "forall", "exists", ":init", ":goal", ":predicates":
		return false
	case ":action", ":durative-action":
		return l.items == 2 || strings.HasPrefix(name, ":")
	}
	return !slices.Contains(connectives, name)
}

// takesList reports whether l's latest item can be a list with the given head.
func (l openList) takesList(head string) bool {
	switch l.head {
	case "", "and", "or", "oneof", "probabilistic", "+", "*":
		return true
	case "not":
		return l.items <= 2
	case "at", "over":
		return l.items == 3 && l.timed
	case "imply", "when", "forall", "exists", "preference",
		"=", "<", "<=", ">", ">=", "-", "/", "increase", "decrease", "assign":
		return l.items <= 3
	}
	return head == "either"
}

// blameExtra reports the suspect for a ) too many, if there is one.
func (p *parenSearch) blameExtra() bool {
	switch {
	case p.bare != nil:
		p.errorf(p.bare.pos, "missing parenthesis: expected ( before %s", abbreviate(p.bare.text))
	case p.cutShort != nil:
		p.errorf(p.cutShort.end, "unbalanced parentheses: there is one ) too many, probably here, where %s of line %d ends",
			p.cutShort, p.cutShort.pos.Line)
	}
	return p.bare != nil || p.cutShort != nil
}

// missing blames the likeliest list for being open at some place.
func (p *parenSearch) missing(before string) {
	if suspect := cmp.Or(p.overfull, p.outdented); suspect != nil {
		p.errorf(suspect.pos, "missing parenthesis: %s is probably not closed; one ) is lacking before %s", suspect, before)
		return
	}
	l := p.open[len(p.open)-1]
	p.errorf(l.pos, "missing parenthesis: %s is not closed before %s", l, before)
}
