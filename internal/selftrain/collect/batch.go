package collect

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"regpocl/internal/base/fault"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/learn/dataset"
	"regpocl/internal/pddl"
	"regpocl/internal/solver"
)

// Problem is a task and the name that its rows carry.
type Problem struct {
	Name string
	Task *pddl.Task
}

// Batch collects rows from many problems. They can be read while it runs.
type Batch struct {
	Options
	Jobs int
	// TimeLimit, if positive, is for each problem. Unlike the node limit, it makes the rows depend on the machine.
	TimeLimit time.Duration
	// Skipped, if set, is told of each problem that gave no rows.
	Skipped func(name string, why error)

	mu       sync.Mutex
	rows     [][]dataset.Row // by problem
	finished int
}

var errTimeLimit = errors.New("the base heuristic did not solve it within the time limit")

// Run returns when every problem is done or ctx ends.
func (b *Batch) Run(ctx context.Context, problems []Problem) error {
	b.mu.Lock()
	b.rows = make([][]dataset.Row, len(problems))
	b.mu.Unlock()
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(max(1, b.Jobs))
	for i, p := range problems {
		group.Go(func() error { return b.collect(ctx, p, &b.rows[i]) })
	}
	return group.Wait()
}

func (b *Batch) collect(parent context.Context, p Problem, rows *[]dataset.Row) (err error) {
	defer fault.Catch(&err, p.Name)
	ctx := parent
	if b.TimeLimit > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeoutCause(parent, b.TimeLimit, errTimeLimit)
		defer cancel()
	}
	graph, err := solver.Prepare(ctx, p.Task, grounder.Options{Plain: b.Base.Plain}, true)
	if _, refused := errors.AsType[*solver.UnrefinableError](err); refused {
		return err
	}
	if err == nil {
		err = Rows(ctx, graph.Graph, p.Name, b.Options, func(row dataset.Row) {
			b.mu.Lock()
			defer b.mu.Unlock()
			*rows = append(*rows, row)
		})
	}
	if parent.Err() != nil {
		return context.Cause(parent)
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.finished++
	if len(*rows) == 0 && b.Skipped != nil {
		b.Skipped(p.Name, err)
	}
	return nil
}

// Dataset returns the rows so far, in the order of the problems, and how many problems are done.
func (b *Batch) Dataset() (data *dataset.Dataset, finished int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return &dataset.Dataset{Features: b.Features, Rows: slices.Concat(b.rows...), Heuristic: b.Base.Feature}, b.finished
}
