// This file grounds a task, and holds the views of it that the searches take.

package solver

import (
	"context"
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
	// task it is the compressed one if that is classical, and otherwise that of the snap actions.
	*relaxed.Graph
	temporal *temporalViews // nil without time
}

// temporalViews builds each graph when it is first asked for, since its searches may never get a turn.
type temporalViews struct {
	*temporal.Compressed
	compressedGraph, snapGraph, spannedGraph func() *relaxed.Graph
}

// Prepare grounds a task for search. If forPOCL, it refuses what plan-space search does not take.
func Prepare(ctx context.Context, source *pddl.Task, options grounder.Options, forPOCL bool) (*Prepared, error) {
	task, err := grounder.Ground(ctx, source, options)
	if err != nil {
		return nil, err
	}
	if forPOCL {
		lacking := groundFeatures(task) &^ planSpaceFeatures
		if lacking != 0 {
			return nil, new(UnrefinableError(lacking.locate(source, task)))
		}
	}
	if task.Snaps == nil {
		return &Prepared{Graph: relaxed.NewGraph(task)}, nil
	}
	compressed, err := temporal.Compress(ctx, task)
	if err != nil {
		return nil, err
	}
	views := &temporalViews{
		Compressed:      compressed,
		compressedGraph: sync.OnceValue(func() *relaxed.Graph { return relaxed.NewGraph(compressed.Task) }),
		snapGraph:       sync.OnceValue(func() *relaxed.Graph { return relaxed.NewGraph(compressed.Happenings) }),
		spannedGraph:    sync.OnceValue(func() *relaxed.Graph { return relaxed.NewGraph(temporal.Spanned(task)) }),
	}
	if compressed.Classical && explain.MayHavePlan(compressed.Task) {
		return &Prepared{views.compressedGraph(), views}, nil
	}
	return &Prepared{views.spannedGraph(), views}, nil
}

// IsTemporal reports whether the task's plans have times.
func (p *Prepared) IsTemporal() bool { return p.temporal != nil }

// Uncompressed is the ground task that leaves out no plan, as a compressed one may.
func (p *Prepared) Uncompressed() *ground.Task {
	if p.IsTemporal() {
		return p.temporal.Happenings
	}
	return p.Task
}

func (p *Prepared) compressedGraph() *relaxed.Graph {
	if p.IsTemporal() {
		return p.temporal.compressedGraph()
	}
	return p.Graph
}

// sequenceIn returns a plan in the actions of one of the views. It is nil if the compressed task cannot express a plan over snap actions.
func (p *Prepared) sequenceIn(task *ground.Task, s Solution) []ground.ActionID {
	switch {
	case s.isOverSnaps == (task.Snaps != nil):
		return s.sequence
	case s.isOverSnaps:
		return p.temporal.Contract(s.sequence)
	}
	return p.temporal.Expand(nil, s.sequence)
}

func (p *Prepared) timedLiterals() int {
	if !p.IsTemporal() {
		return 0
	}
	return len(p.Uncompressed().Snaps.Literals)
}

// With time or numbers, each step of the ordinary searches takes work in proportion to the goals and
// the timed literals, so a whole plan takes their square. longTask is the number from which that takes seconds.
const longTask = 1024

func (p *Prepared) isLong() bool {
	return max(len(p.Uncompressed().Goal), p.timedLiterals()) > longTask
}
