// Package regpocl plans for PDDL tasks, with or without time and numbers, and gives partial-order plans.
//
// [Solve] finds a plan, [Validate] judges one from any planner, [Deorder] loosens a sequence into a
// partial order, and [Learn] makes a model with which Solve is faster in one domain. Each does what
// the command of its name does, and its options are that command's flags.
//
// All four may be called from many goroutines at once. Each returns soon after its context ends, with
// [context.Cause] if it has no result, and leaves no goroutine running. Any other error is an [*Error].
// Callbacks run on the calling goroutine, one at a time.
//
// The package never prints, exits or handles a signal, and leaves the collector's settings alone. A call
// ends with [ErrOutOfMemory] at the option MemoryLimit or, without one, before the system has no memory left.
// Once the process has half of that, the call runs the collector now and then, to tell garbage from what is in use.
package regpocl

import (
	"cmp"
	"context"
	"io"

	"regpocl/internal/base/textfile"
	"regpocl/internal/pddl"
)

// Source is a text to read: a domain, a problem, a plan or a model. It may be in any encoding that the commands read.
//
// Where one text holds both the domain and the problem, pass it for either, and the zero Source for the other.
type Source struct {
	Name string // for messages; it may be empty
	Text string
}

// Read takes a Source from r, which must hold no more than 256 MiB.
func Read(name string, r io.Reader) (Source, error) {
	text, err := io.ReadAll(io.LimitReader(r, textfile.MaxSize+1))
	if err != nil {
		return Source{}, err
	}
	if len(text) > textfile.MaxSize {
		return Source{}, newError(ErrTooLarge, &textfile.TooLargeError{Path: name})
	}
	return Source{name, string(text)}, nil
}

// open returns the source's name, or else its role, and its text as the parsers want it.
func (s Source) open(role string) (name, text string) {
	return cmp.Or(s.Name, role), textfile.Decode([]byte(s.Text))
}

// parse returns a task that polls ctx.
func parse(ctx context.Context, domain, problem Source, warn func(error)) (*pddl.Task, error) {
	file := func(s Source, role string) *pddl.File {
		name, text := s.open(role)
		return &pddl.File{Name: name, Text: text}
	}
	var files []*pddl.File
	if domain != (Source{}) || problem == (Source{}) {
		files = append(files, file(domain, "domain"))
	}
	if problem != (Source{}) && problem != domain {
		files = append(files, file(problem, "problem"))
	}
	task, warnings, err := pddl.ParseContext(ctx, files...)
	for i := range warnings {
		warn(&pddl.Error{Diagnostics: warnings[i : i+1]})
	}
	return task, err
}
