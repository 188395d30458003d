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

// openList is a list whose end has not been seen.
type openList struct {
	pos    Pos
	head   string
	name   string // of an action
	items  int
	indent int32 // of the line it starts on
}

func (l openList) String() string {
	if l.name != "" {
		return "(" + abbreviate(l.head) + " " + abbreviate(l.name)
	}
	return "(" + abbreviate(l.head)
}

// parenSearch looks for the place where a file's parentheses went wrong.
type parenSearch struct {
	*report
	open []openList

	closed   openList // the last list to end
	closedAt Pos

	// Suspects since the last landmark: the first list with an item too many,
	// and the first with a line that is not indented under it.
	overfull, outdented *openList

	line, indent int32
	tooDeep      bool // a landmark was found inside a list that should have ended
}

// unbalanced reports the likely place of a missing or extra parenthesis.
func (r *report) unbalanced(file *File) {
	p := parenSearch{report: r}
	p.search(file)
}

// misnested explains the errors of a balanced file in which one section lies
// inside another, as happens when a missing ) is made up for at the end.
func (r *report) misnested(file *File) {
	p := parenSearch{report: &report{}}
	if p.search(file); p.tooDeep {
		r.errors, r.warnings = p.errors, nil
	}
}

func (p *parenSearch) search(file *File) {
	s := newScanner(file)
	for t, next := s.next(), s.next(); ; t, next = next, s.next() {
		switch {
		case t.kind == endToken:
			if len(p.open) > 0 {
				p.missing("the end of the file")
			}
			return
		case t.kind == closeToken && len(p.open) == 0:
			p.errorf(t.pos, "unbalanced parentheses: this ) closes nothing")
			return
		case t.kind == closeToken:
			p.closed, p.closedAt = p.open[len(p.open)-1], t.pos
			p.open = p.open[:len(p.open)-1]
		case p.misplaced(t, next):
			return
		default:
			p.add(t, next)
		}
	}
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
	case p.closedAt.File != nil && (want > depth || betweenSections && !strings.HasPrefix(name, "(:")):
		p.errorf(p.closedAt, "unbalanced parentheses: this ) ends %s of line %d too early, before %s on line %d",
			p.closed, p.closed.pos.Line, abbreviate(name), t.pos.Line)
	case want != none && want < depth:
		p.tooDeep = true
		p.missing(fmt.Sprintf("%s on line %d", name, t.pos.Line))
	default:
		if want != none {
			p.overfull, p.outdented = nil, nil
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
	case ":parameters", ":precondition", ":effect":
		return 2
	}
	if keyword, ok := strings.CutPrefix(text, "("); ok && isSection(keyword) {
		return 1
	}
	return none
}

func isSection(keyword string) bool {
	return slices.Contains(domainSections, keyword) || slices.Contains(problemSections, keyword) || keyword == ":durative-action"
}

// add puts a word or a new list into the innermost open list.
func (p *parenSearch) add(t, next token) {
	startsLine := t.pos.Line != p.line
	if startsLine {
		p.line, p.indent = t.pos.Line, t.pos.Column
	}
	if depth := len(p.open); depth > 0 {
		l := &p.open[depth-1]
		switch l.items++; {
		case t.kind == wordToken && l.items == 1:
			l.head = fold(t.text)
		case t.kind == wordToken && l.items == 2 && l.head == ":action":
			l.name = t.text
		case depth <= 2: // landmarks judge these
		case p.overfull == nil && t.kind == openToken && !l.takesList(fold(next.text)):
			p.overfull = new(*l)
		case p.outdented == nil && startsLine && t.pos.Column <= l.indent:
			p.outdented = new(*l)
		}
	}
	if t.kind == openToken {
		p.open = append(p.open, openList{pos: t.pos, indent: p.indent})
	}
}

// takesList reports whether l's latest item can be a list with the given head.
func (l openList) takesList(head string) bool {
	switch l.head {
	case "", "and", "or", "oneof", "probabilistic", "+", "*":
		return true
	case "not":
		return l.items <= 2
	case "imply", "when", "forall", "exists", "preference",
		"=", "<", "<=", ">", ">=", "-", "/", "increase", "decrease", "assign":
		return l.items <= 3
	}
	return head == "either"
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
