package selftrain

import (
	"context"
	"math"
	"sync"

	"golang.org/x/sync/errgroup"

	"regpocl/internal/base/fault"
	"regpocl/internal/search"
	"regpocl/internal/solver"
)

// Marks are one search's results in an exam.
type Marks struct {
	Solved, Of int
	// Work is the geometric mean of the searches' work, a failure counting for failureCost budgets.
	Work float64
}

const (
	failureCost = 10
	// Differences in work below leastWork are lost in the time that grounding takes.
	leastWork = 500_000
	// A challenger must do this much less work, so that luck does not unseat a champion.
	margin = 0.85
)

func (m Marks) beats(other Marks) bool { return m.Solved >= other.Solved && m.Work < margin*other.Work }

// sit runs a recipe on the exam. It stops early once it has failed more than mayFail exercises.
func (t *Trainer) sit(ctx context.Context, recipe solver.Recipe, mayFail int) (Marks, error) {
	marks := Marks{Of: len(t.exam)}
	logs := make([]float64, len(t.exam))
	var mu sync.Mutex
	failed := 0
	err := t.each(ctx, len(t.exam), func(i int) {
		mu.Lock()
		hopeless := failed > mayFail
		mu.Unlock()
		work, solved := search.Work(0), false
		if !hopeless {
			work, solved = t.attempt(ctx, recipe, t.exam[i])
		}
		mu.Lock()
		defer mu.Unlock()
		if solved {
			marks.Solved++
		} else {
			work = failureCost * t.budget
			failed++
		}
		logs[i] = math.Log(float64(work + leastWork))
	})
	for _, l := range logs {
		marks.Work += l / float64(len(logs))
	}
	marks.Work = math.Exp(marks.Work)
	return marks, err
}

func (t *Trainer) attempt(ctx context.Context, recipe solver.Recipe, e exercise) (work search.Work, solved bool) {
	config, err := recipe.Config()
	if err != nil {
		return 0, false
	}
	engine, status := recipe.Start(e.graph, config), search.Running
	for status == search.Running && engine.Counters().Work < t.budget && ctx.Err() == nil {
		status = engine.Step()
	}
	return engine.Counters().Work, status == search.Solved
}

// each does n things on the trainer's cores. If ctx ends, their results are not to be used.
func (t *Trainer) each(ctx context.Context, n int, do func(i int)) error {
	var group errgroup.Group
	group.SetLimit(max(1, t.Jobs))
	for i := range n {
		group.Go(func() (err error) {
			defer fault.Catch(&err, "learning")
			do(i)
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return context.Cause(ctx)
}
