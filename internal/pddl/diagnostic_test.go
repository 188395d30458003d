package pddl

import (
	"strings"
	"testing"
)

func TestSeveralErrorsInTextOrder(t *testing.T) {
	_, _, err := Parse(&File{"domain.pddl", "(define (domain d)\n\t(:action go :effect (ta))\n\t(:predicates (at) 7))"},
		&File{"problem.pddl", "(define (problem p) (:goal (at 東京)) (:objects ?x))"})
	const want = `domain.pddl:2:23: error: unknown predicate ta; did you mean at?
    2 | 	(:action go :effect (ta))
      | 	                     ^
domain.pddl:3:20: error: expected a predicate such as (name ?x), found 7
    3 | 	(:predicates (at) 7))
      | 	                  ^
problem.pddl:1:28: error: at takes 0 arguments, not 1; it is declared at domain.pddl:3:15
    1 | (define (problem p) (:goal (at 東京)) (:objects ?x))
      |                            ^
problem.pddl:1:47: error: expected the name of an object, found ?x
    1 | (define (problem p) (:goal (at 東京)) (:objects ?x))
      |                                                 ^`
	if err == nil || err.Error() != want {
		t.Errorf("got\n%v", err)
	}
}

func TestRender(t *testing.T) {
	filler := strings.Repeat("x", 1000)
	d := Diagnostic{Pos{&File{"f", filler + "!\x1b" + filler}, 1, 1001}, Warning, "odd\x1b"}
	lines := strings.Split(d.String(), "\n")
	if len(lines) != 3 || lines[0] != "f:1:1001: warning: odd\ufffd" {
		t.Fatalf("got %q", lines)
	}
	if source, caret := []rune(lines[1]), len(lines[2])-1; len(source) > 250 || string(source[caret:caret+2]) != "!\ufffd" {
		t.Errorf("a long line is shown as\n%s", d)
	}
	if got := (Diagnostic{Severity: Note, Message: "why"}).Render(true); got != "\x1b[1;36mnote:\x1b[0m why" {
		t.Errorf("in colour and without a place: %q", got)
	}
}

// Whichever ) is dropped or doubled, the message points into the section of the mistake.
func TestParenthesisErrorsAreNear(t *testing.T) {
	text := readFile(t, "testdata/post.pddl").Text
	section := func(line int) int {
		above := strings.Join(strings.Split(text, "\n")[:line], "\n")
		return strings.Count(above, "\n  (:") + strings.Count(above, "\n(define")
	}
	for i := range len(text) {
		if text[i] != ')' {
			continue
		}
		line := strings.Count(text[:i], "\n") + 1
		// A ) missing at the very end of a definition is blamed on its (define.
		last := strings.HasPrefix(strings.TrimLeft(text[i:], ")")+"\n", "\n\n")
		for _, changed := range []string{text[:i] + text[i+1:], text[:i] + ")" + text[i:]} {
			_, diagnostics, err := Parse(&File{"f", changed})
			if err != nil || len(diagnostics) == 0 { // a surplus ) at the very end gets only a warning
				diagnostics = diagnosticsOf(t, err)
			}
			d := diagnostics[0]
			if section(int(d.Pos.Line)) != section(line) && (!last || !strings.Contains(d.Message, "(define is not closed")) {
				t.Errorf("a mistake on line %d gives\n%s", line, d)
			}
		}
	}
}
