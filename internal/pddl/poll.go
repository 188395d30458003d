package pddl

import (
	"context"

	"regpocl/internal/base/halt"
)

// WithContext returns the task as one whose Poll heeds ctx. Every stage has the task at hand,
// so it is how a context reaches their inner loops.
func (t *Task) WithContext(ctx context.Context) *Task {
	bound := *t
	bound.ctx = ctx
	return &bound
}

// WithoutContext returns the task as one whose Poll does nothing.
func (t *Task) WithoutContext() *Task {
	free := *t
	free.ctx = nil
	return &free
}

// Poll is [halt.Check] for the task's context, if it has one. Whoever gives it one must catch the panic.
func (t *Task) Poll() {
	if t != nil && t.ctx != nil {
		halt.Check(t.ctx)
	}
}

// ParseContext is [Parse] that polls ctx, as does the task that it returns.
func ParseContext(ctx context.Context, files ...*File) (*Task, []Diagnostic, error) {
	return parse(files, request{needProblem: true, ctx: ctx})
}
