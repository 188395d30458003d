package solver

import (
	"context"
	"fmt"
	"sync"

	"regpocl/internal/ground"
	"regpocl/internal/ground/explain"
	"regpocl/internal/pddl"
	"regpocl/internal/search/relaxed"
)

// Prepared is a task that is ready for search.
type Prepared struct {
	// Graph is for plan-space search, and a Trial's plan is in its actions. For a temporal
	// task it is the squeezed one if that is classical, and otherwise that of the happenings.
	*relaxed.Graph

	// The rest is for a temporal task.
	squeezed *ground.Squeezed
	// Searches that may never get a turn build these.
	squeezedGraph, happeningsGraph func() *relaxed.Graph
}

// DerivedError is the refusal of a derived predicate by plan-space search.
type DerivedError struct{ Predicate pddl.Predicate }

func (e *DerivedError) Error() string {
	return fmt.Sprintf("%v: plan-space search does not support derived predicates such as %s; plain `regpocl solve` handles them by forward search",
		e.Predicate.Pos, e.Predicate.Name)
}

// Prepare grounds a task for search. If forPOCL, it refuses derived predicates.
func Prepare(ctx context.Context, source *pddl.Task, options ground.Options, forPOCL bool) (*Prepared, error) {
	if source.IsNumeric() {
		return nil, &pddl.Error{Unsupported: true, Diagnostics: []pddl.Diagnostic{{Pos: source.Goal.Pos, Severity: pddl.Unsupported, Message: "this planner does not search with numeric fluents"}}}
	}
	task, err := ground.Ground(ctx, source, options)
	if err != nil {
		return nil, err
	}
	if p, found := task.DerivedPredicate(); found && forPOCL {
		return nil, &DerivedError{source.Predicates[p]}
	}
	if task.Time == nil {
		return &Prepared{Graph: relaxed.NewGraph(task)}, nil
	}
	squeezed, err := task.Squeeze(ctx)
	if err != nil {
		return nil, err
	}
	p := &Prepared{
		squeezed:        squeezed,
		squeezedGraph:   sync.OnceValue(func() *relaxed.Graph { return relaxed.NewGraph(squeezed.Task) }),
		happeningsGraph: sync.OnceValue(func() *relaxed.Graph { return relaxed.NewGraph(task.Spanned()) }),
	}
	if squeezed.Classical && explain.MayHavePlan(squeezed.Task) {
		p.Graph = p.squeezedGraph()
	} else {
		p.Graph = p.happeningsGraph()
	}
	return p, nil
}

// IsTemporal reports whether the task's plans have times.
func (p *Prepared) IsTemporal() bool { return p.squeezed != nil }

// Whole is the ground task that leaves out no plan, as a squeezed one may.
func (p *Prepared) Whole() *ground.Task {
	if p.IsTemporal() {
		return p.squeezed.Happenings
	}
	return p.Task
}
