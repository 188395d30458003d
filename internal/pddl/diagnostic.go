package pddl

import (
	"fmt"
	"strings"
	"unicode"
)

// Severity says what a Diagnostic means for the run.
type Severity uint8

// The severities.
const (
	Warning     Severity = iota // the run goes on
	Invalid                     // the text is not correct PDDL
	Unsupported                 // the text lies outside classical planning
	Note                        // explains another message
)

func (s Severity) String() string {
	return [...]string{"warning", "error", "unsupported", "note"}[s]
}

// ANSI styles.
const (
	bold    = "1"
	red     = "1;31"
	green   = "1;32"
	magenta = "1;35"
	cyan    = "1;36"
)

func (s Severity) style() string { return [...]string{magenta, red, red, cyan}[s] }

// Diagnostic is a message about a place in the source.
type Diagnostic struct {
	Pos      Pos
	Severity Severity
	Message  string
}

func (d Diagnostic) String() string { return d.Render(false) }

// Render gives the message as a compiler would, with no final newline:
//
//	domain.pddl:5:33: error: unknown predicate raod; did you mean road?
//	    5 |     :precondition (and (at ?a) (raod ?a ?b))
//	      |                                 ^
func (d Diagnostic) Render(colour bool) string {
	paint := func(style, text string) string {
		if !colour {
			return text
		}
		return "\x1b[" + style + "m" + text + "\x1b[0m"
	}
	message := paint(d.Severity.style(), d.Severity.String()+":") + " " + printable(d.Message)
	if d.Pos.File == nil {
		return message
	}
	message = paint(bold, printable(d.Pos.String())+":") + " " + message
	before, after := d.Pos.excerpt()
	if before+after == "" {
		return message
	}
	number := fmt.Sprintf("%5d", d.Pos.Line)
	return fmt.Sprintf("%s\n%s | %s%s\n%s | %s%s", message,
		number, before, after, blank(number), blank(before), paint(green, "^"))
}

// Error is everything that kept Parse from returning a task.
type Error struct {
	Diagnostics []Diagnostic // in the order of the text
	Omitted     int          // how many more there were
	// Unsupported is set if the text uses a feature outside classical planning.
	Unsupported bool
}

func (e *Error) Error() string { return e.Render(false) }

// Render gives all the messages, with no final newline.
func (e *Error) Render(colour bool) string {
	var lines []string
	for _, d := range e.Diagnostics {
		lines = append(lines, d.Render(colour))
	}
	if e.Omitted > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", e.Omitted))
	}
	return strings.Join(lines, "\n")
}

// String gives file:line:column.
func (p Pos) String() string {
	if p.File == nil {
		return fmt.Sprintf("%d:%d", p.Line, p.Column)
	}
	return fmt.Sprintf("%s:%d:%d", p.File.Name, p.Line, p.Column)
}

// excerpt returns p's line, split at p. A generated file may be one long line,
// so each half is cut short.
func (p Pos) excerpt() (before, after string) {
	const reach = 100
	text := p.File.Text
	for range p.Line - 1 {
		_, text, _ = strings.Cut(text, "\n")
	}
	text, _, _ = strings.Cut(text, "\n")
	var shown []rune
	first, column := max(p.Column-reach, 1), int32(0)
	for _, r := range text {
		column++
		if column >= p.Column+reach {
			shown = append(shown, '…')
			break
		}
		if column >= first {
			shown = append(shown, r)
		}
	}
	split := min(max(int(p.Column-first), 0), len(shown))
	if first > 1 && split > 0 {
		shown[0] = '…'
	}
	return printable(string(shown[:split])), printable(string(shown[split:]))
}

// printable keeps a file's control characters away from the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t' || unicode.IsPrint(r):
			return r
		case isSpace(r):
			return ' '
		}
		return unicode.ReplacementChar
	}, text)
}

// blank returns white space as wide as text is on a terminal.
func blank(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '\t':
			b.WriteByte('\t')
		case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul):
			b.WriteString("  ")
		case !unicode.Is(unicode.Mn, r):
			b.WriteByte(' ')
		}
	}
	return b.String()
}
