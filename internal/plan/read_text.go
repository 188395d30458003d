package plan

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// ReadError says why a file cannot be read as a plan. Line and Column count
// from 1, and are 0 if no one place is at fault.
type ReadError struct {
	Name         string
	Line, Column int
	Message      string
}

func (e *ReadError) Error() string {
	if e.Line == 0 {
		return e.Name + ": " + e.Message
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.Name, e.Line, e.Column, e.Message)
}

func errorAt(name, text string, offset int, message string) *ReadError {
	before := text[:min(max(offset, 0), len(text))]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return &ReadError{name, 1 + strings.Count(before, "\n"), 1 + utf8.RuneCountInString(line), message}
}

// Entry is a step as a plan file lists it.
type Entry struct {
	Line    int
	Words   []string // the action, then its arguments
	Stamped bool
	Time    float64
}

// ReadText reads the ipc and timed formats and the forms in which other
// planners print them, or fails with a *ReadError. Either every entry has a
// time stamp or none has.
func ReadText(name, text string) ([]Entry, error) {
	r := &reader{name: name, text: text, line: 1}
	var entries []Entry
	for r.skip(true); !r.done(); r.skip(true) {
		at := r.offset
		more, err := r.statement()
		if err != nil {
			return nil, err
		}
		if len(entries) > 0 && len(more) > 0 && entries[0].Stamped != more[0].Stamped {
			return nil, r.fail(at, "some steps have a time stamp and some have none")
		}
		entries = append(entries, more...)
	}
	return entries, nil
}

type reader struct {
	name, text   string
	offset, line int
}

func (r *reader) done() bool { return r.offset == len(r.text) }

func (r *reader) at(prefix string) bool { return strings.HasPrefix(r.text[r.offset:], prefix) }

func (r *reader) accept(prefix string) bool {
	found := r.at(prefix)
	if found {
		r.offset += len(prefix)
	}
	return found
}

func (r *reader) fail(offset int, message string) error {
	return errorAt(r.name, r.text, offset, message)
}

// take consumes the text before the first character for which ends is true.
func (r *reader) take(ends func(rune) bool) string {
	rest := r.text[r.offset:]
	if n := strings.IndexFunc(rest, ends); n >= 0 {
		rest = rest[:n]
	}
	r.offset += len(rest)
	return rest
}

// blank includes what pasting and old editors leave: zero-width marks and Ctrl-Z.
func blank(c rune) bool { return unicode.IsSpace(c) || c == '\ufeff' || c == '\u200b' || c == '\x1a' }

// skip passes blanks and comments, and line ends too if lines is set.
func (r *reader) skip(lines bool) {
	for {
		r.take(func(c rune) bool { return c == '\n' || !blank(c) })
		if r.at(";") || r.at("# ") || r.at("//") {
			r.take(func(c rune) bool { return c == '\n' })
		}
		if !lines || !r.accept("\n") {
			return
		}
		r.line++
	}
}

// word reads up to a blank, a parenthesis, a comment or one of the stops, and
// passes the blanks that follow on its line.
func (r *reader) word(stops string) string {
	word := r.take(func(c rune) bool {
		return blank(c) || c == '(' || c == ')' || c == ';' || strings.ContainsRune(stops, c)
	})
	r.skip(false)
	return word
}

// statement reads a step, or a time stamp and the steps on its line.
func (r *reader) statement() ([]Entry, error) {
	if r.at("(") {
		entry, err := r.step()
		return []Entry{entry}, err
	}
	at := r.offset
	word := r.word(":")
	switch {
	case strings.EqualFold(word, "time") && r.accept(":"): // VHPOP ends with its running time
		r.skip(false)
		r.word("")
		return nil, nil
	case strings.EqualFold(word, "step"): // FF
		word = r.word(":")
	}
	time, err := strconv.ParseFloat(word, 64)
	if err != nil || strings.Trim(word, "0123456789.eE+-") != "" || time < 0 || (!r.accept(":") && !r.at("(")) {
		found, _, _ := strings.Cut(r.text[at:], "\n")
		return nil, r.fail(at, fmt.Sprintf("expected a step such as (move a b) or 0: (move a b), found %.40q", found))
	}
	var entries []Entry
	for r.skip(true); r.at("("); r.skip(false) {
		entry, err := r.step()
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry)
	}
	if len(entries) == 0 { // FF writes no parentheses
		entry := Entry{Line: r.line}
		for word := r.word("[:"); word != ""; word = r.word("[:") {
			entry.Words = append(entry.Words, word)
		}
		if len(entry.Words) == 0 || r.at(":") {
			return nil, r.fail(at, "this time stamp has no step")
		}
		entries = append(entries, entry)
	}
	for i := range entries {
		entries[i].Stamped, entries[i].Time = true, time
	}
	return entries, r.duration()
}

func (r *reader) step() (Entry, error) {
	at, entry := r.offset, Entry{Line: r.line}
	r.accept("(")
	for r.skip(true); !r.accept(")"); r.skip(true) {
		if r.done() || r.at("(") {
			return entry, r.fail(at, "expected a step such as (move a b): this parenthesis is not closed after its names")
		}
		entry.Words = append(entry.Words, r.word(""))
	}
	if len(entry.Words) == 0 {
		return entry, r.fail(at, "this step names no action")
	}
	return entry, r.duration()
}

// duration passes `[1.0]` or LPG's `[D:1; C:1]`: a classical step takes no time.
func (r *reader) duration() error {
	r.skip(false)
	at := r.offset
	if !r.accept("[") {
		return nil
	}
	r.take(func(c rune) bool { return c == ']' || c == '\n' })
	if !r.accept("]") {
		return r.fail(at, "this bracket is not closed")
	}
	return nil
}
