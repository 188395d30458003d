package pddl

import (
	"cmp"
	"fmt"
	"slices"

	"regpocl/internal/base/suggest"
)

// This file collects the errors and warnings of one run.

const (
	maxErrors = 20 // shown in one run
	maxAlike  = 3  // warnings of one kind, or uses of one unsupported feature
)

// report collects the diagnostics of one run.
type report struct {
	errors   Error
	warnings []Diagnostic
	alike    map[string]int
	// causes holds the mistakes that have been reported and may show again.
	causes map[cause]bool
}

// cause is a mistake that shows wherever a name is used. Without a name, it is one that all names of the kind share.
type cause struct {
	kind, name string
	detail     int
}

// first reports whether this is the first sign of a cause, and remembers it.
func (r *report) first(c cause) bool {
	if r.causes[c] {
		return false
	}
	if r.causes == nil {
		r.causes = map[cause]bool{}
	}
	r.causes[c] = true
	return true
}

func (r *report) total() int { return len(r.errors.Diagnostics) + r.errors.Omitted }

func (r *report) failed() bool { return len(r.errors.Diagnostics) > 0 }

// full reports whether further errors are only counted.
func (r *report) full() bool { return len(r.errors.Diagnostics) >= maxErrors }

func (r *report) errorf(pos Pos, format string, args ...any) {
	if r.full() {
		r.errors.Omitted++
		return
	}
	r.errors.Diagnostics = append(r.errors.Diagnostics, Diagnostic{pos, Invalid, fmt.Sprintf(format, args...)})
}

func (r *report) warnf(pos Pos, format string, args ...any) {
	if r.admit(format) {
		r.warnings = append(r.warnings, Diagnostic{pos, Warning, fmt.Sprintf(format, args...)})
	}
}

// refuse reports a use of a feature that the planner does not have.
func (r *report) refuse(pos Pos, f feature) {
	r.errors.Unsupported = true
	if !r.admit(string(f)) {
		r.errors.Omitted++
		return
	}
	r.errors.Diagnostics = append(r.errors.Diagnostics, Diagnostic{pos, Unsupported, "this planner does not handle " + string(f)})
}

// admit counts a message of some kind and reports whether to show it.
func (r *report) admit(kind string) bool {
	if r.alike == nil {
		r.alike = map[string]int{}
	}
	r.alike[kind]++
	return r.alike[kind] <= maxAlike
}

// expected reports that found stands where something else should.
func (r *report) expected(what string, found expr) {
	r.errorf(found.pos, "expected %s, found %s", what, found)
}

// unknown reports the first use of an undeclared name. It looks at the candidates only for an
// error that will be shown, or a file full of mistakes would take quadratic time.
func (r *report) unknown(what string, name expr, candidates func() []string) {
	if r.causes[cause{kind: what}] || !r.first(cause{kind: what, name: name.name()}) {
		return
	}
	hint := ""
	if !r.full() {
		hint = didYouMean(name.name(), candidates())
	}
	r.errorf(name.pos, "unknown %s %s%s", what, name, hint)
}

// undeclared is unknown for when a whole section is missing, which is one mistake.
func (r *report) undeclared(what string, name expr, why string) {
	if r.first(cause{kind: what}) {
		r.errorf(name.pos, "unknown %s %s: %s", what, name, why)
	}
}

// warnUnknown is unknown for a name that is accepted all the same. The format
// takes the name and the suggestion.
func (r *report) warnUnknown(format string, name expr, candidates func() []string) {
	if r.alike[format] < maxAlike {
		r.warnf(name.pos, format, name, didYouMean(name.name(), candidates()))
	}
}

// didYouMean returns the end of a message, or nothing.
func didYouMean(name string, candidates []string) string {
	if meant, ok := suggest.Closest(name, candidates); ok {
		return "; did you mean " + meant + "?"
	}
	return ""
}

func (r *report) finish(files []*File) ([]Diagnostic, error) {
	inTextOrder := func(a, b Diagnostic) int {
		return cmp.Or(
			cmp.Compare(slices.Index(files, a.Pos.File), slices.Index(files, b.Pos.File)),
			cmp.Compare(a.Pos.Line, b.Pos.Line),
			cmp.Compare(a.Pos.Column, b.Pos.Column))
	}
	slices.SortStableFunc(r.warnings, inTextOrder)
	if !r.failed() {
		return r.warnings, nil
	}
	err := r.errors
	slices.SortStableFunc(err.Diagnostics, inTextOrder)
	return r.warnings, &err
}

// namesOf lists the name of each item.
func namesOf[T any](items []T, name func(T) string) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = name(item)
	}
	return names
}
