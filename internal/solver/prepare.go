package solver

import (
	"context"
	"fmt"
	"sync"

	"regpocl/internal/ground"
	"regpocl/internal/ground/explain"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/ground/temporal"
	"regpocl/internal/pddl"
	"regpocl/internal/search/relaxed"
)

// Prepared is a task that is ready for search.
type Prepared struct {
	// Graph is for plan-space search, and a Trial's plan is in its actions. For a temporal
	// task it is the squeezed one if that is classical, and otherwise that of the happenings.
	*relaxed.Graph

	// The rest is for a temporal task.
	squeezed *temporal.Compressed
	// Searches that may never get a turn build these.
	squeezedGraph, happeningsGraph func() *relaxed.Graph
}

// UnrefinableError is the refusal of a part of a task by plan-space search.
type UnrefinableError struct {
	At   pddl.Pos
	What string
}

func (e *UnrefinableError) Error() string {
	return fmt.Sprintf("%v: plan-space search does not support %s; plain `regpocl solve` handles them by forward search", e.At, e.What)
}

// Prepare grounds a task for search. If forPOCL, it refuses what plan-space search cannot take.
func Prepare(ctx context.Context, source *pddl.Task, options grounder.Options, forPOCL bool) (*Prepared, error) {
	task, err := grounder.Ground(ctx, source, options)
	if err != nil {
		return nil, err
	}
	if at, what, found := task.Unrefinable(); found && forPOCL {
		return nil, &UnrefinableError{at, what}
	}
	if task.Snaps == nil {
		return &Prepared{Graph: relaxed.NewGraph(task)}, nil
	}
	squeezed, err := temporal.Compress(ctx, task)
	if err != nil {
		return nil, err
	}
	p := &Prepared{
		squeezed:        squeezed,
		squeezedGraph:   sync.OnceValue(func() *relaxed.Graph { return relaxed.NewGraph(squeezed.Task) }),
		happeningsGraph: sync.OnceValue(func() *relaxed.Graph { return relaxed.NewGraph(temporal.Spanned(task)) }),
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

// isChecked reports whether a search's answer may turn out to be no plan, since it sees time or numbers only roughly.
func (p *Prepared) isChecked() bool { return p.IsTemporal() || p.Task.Numbers != nil }

// Uncompressed is the ground task that leaves out no plan, as a squeezed one may.
func (p *Prepared) Uncompressed() *ground.Task {
	if p.IsTemporal() {
		return p.squeezed.Happenings
	}
	return p.Task
}
