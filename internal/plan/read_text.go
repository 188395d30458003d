package plan

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"regpocl/internal/base/decimal"
)

// This file reads a plan that is a list of steps.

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
	Time    decimal.Number
	// InTurn says that the step runs after those listed before it with the same Time, not with them.
	InTurn bool
	// Bracket is what stands in [ ] after the step.
	Bracket string
}

// ReadText reads the ipc and timed formats, the forms in which other planners
// print them, and the logs around those, or fails with a *ReadError. Either
// every entry has a time stamp or none has.
//
// isCall says whether some words are an action and objects, which tells a step
// from a log's other lines. warn is told of any such line that is skipped. poll is called between steps.
func ReadText(name, text string, isCall func(words []string) bool, warn func(message string), poll func()) ([]Entry, error) {
	r := &reader{name: name, text: text, line: 1, warn: warn}
	if err := r.planOfLog(isCall); err != nil {
		return nil, err
	}
	r.skip(true)
	if r.at("{") {
		return nil, r.fail(r.offset, "a JSON plan cannot have comments: remove those above this line")
	}
	list := r.offset
	r.inList = r.openList()
	var entries []Entry
	for r.skip(true); !r.done(); r.skip(true) {
		poll()
		if r.inList && r.accept(")") {
			r.inList = false
			continue
		}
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
	if r.inList {
		return nil, r.fail(list, "this list of steps is not closed")
	}
	return entries, nil
}

type reader struct {
	name, text   string
	offset, line int
	inList       bool
	warn         func(string)
}

// openList passes the parenthesis of a list around all the steps, if there is one.
func (r *reader) openList() bool {
	before := *r
	if r.accept("(") {
		r.skip(true)
		if r.at("(") {
			return true
		}
	}
	*r = before
	return false
}

func (r *reader) note(line int, message string) {
	r.warn(fmt.Sprintf("%s:%d: warning: %s", r.name, line, message))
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
	if r.atCall() {
		entry, err := r.call()
		return []Entry{entry}, err
	}
	at := r.offset
	word := r.word(":")
	// Madagascar numbers its lines STEP 1, STEP 2.0, STEP 2.1, and means all steps in the order listed.
	madagascar := word == "STEP"
	switch {
	case strings.EqualFold(word, "time") && r.accept(":"): // VHPOP ends with its running time
		r.skip(false)
		if seconds := r.word(""); seconds == "" || unicode.IsDigit(rune(seconds[0])) {
			return nil, nil
		}
	case strings.EqualFold(word, "step"): // FF
		word = r.word(":")
	}
	time, err := decimal.Parse(word)
	if err != nil || time.Sign() < 0 || (!r.accept(":") && !r.at("(")) {
		found, _, _ := strings.Cut(r.text[at:], "\n")
		return nil, r.fail(at, fmt.Sprintf("expected a step such as (move a b) or 0: (move a b), found %.40q", found))
	}
	r.skip(true)
	madagascar = madagascar && (r.atCall() || r.done() || r.at("STEP "))
	if madagascar {
		whole, _, _ := strings.Cut(word, ".")
		time, _ = decimal.Parse(whole)
	}
	entries, err := r.stamped()
	if err == nil && len(entries) == 0 && !madagascar {
		err = r.fail(at, "this time stamp has no step")
	}
	for i := range entries {
		entries[i].Stamped, entries[i].Time, entries[i].InTurn = true, time, madagascar
	}
	return entries, err
}

// stamped reads the steps that follow a time stamp.
func (r *reader) stamped() (entries []Entry, err error) {
	for ; r.at("(") || r.atCall(); r.skip(false) {
		read := r.call
		if r.at("(") {
			read = r.step
		}
		entry, err := read()
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry)
	}
	if len(entries) > 0 {
		return entries, nil
	}
	// FF writes no parentheses.
	before, entry := *r, Entry{Line: r.line}
	for word := r.word("[:"); word != ""; word = r.word("[:") {
		entry.Words = append(entry.Words, word)
	}
	if len(entry.Words) == 0 || r.at(":") { // the next stamp
		*r = before
		return nil, nil
	}
	err = r.duration(&entry)
	return []Entry{entry}, err
}

// atCall reports whether a step in the form move(a, b) comes next.
func (r *reader) atCall() bool {
	ahead := *r
	name := ahead.take(func(c rune) bool { return blank(c) || strings.ContainsRune("():;", c) })
	return ahead.at("(") && strings.ContainsFunc(name, unicode.IsLetter) && !isNumber(name)
}

func isNumber(text string) bool {
	_, err := decimal.Parse(text)
	return err == nil
}

func (r *reader) call() (Entry, error) {
	at, entry := r.offset, Entry{Line: r.line}
	entry.Words = names(r.take(func(c rune) bool { return c == ')' || c == '\n' }))
	if strings.Count(r.text[at:r.offset], "(") > 1 || !r.accept(")") {
		return entry, r.fail(at, "expected a step such as move(a, b): its parenthesis is not closed after its names")
	}
	err := r.duration(&entry)
	return entry, err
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
	err := r.duration(&entry)
	return entry, err
}

// Duration reads the Bracket, which is `1.0` or LPG's `D:1; C:1`. A classical step takes no time, whatever it says.
func (e Entry) Duration() (decimal.Number, error) {
	text, _, _ := strings.Cut(e.Bracket, ";")
	return decimal.Parse(strings.TrimFunc(strings.TrimPrefix(plain(text), "d:"), blank))
}

func (r *reader) duration(entry *Entry) error {
	r.skip(false)
	at := r.offset
	if !r.accept("[") {
		return nil
	}
	entry.Bracket = r.take(func(c rune) bool { return c == ']' || c == '\n' })
	if !r.accept("]") {
		return r.fail(at, "this bracket is not closed")
	}
	if !r.inList {
		r.accept(")") // some versions of LPG print one too many
	}
	return nil
}
