// Package bench measures planners on a suite of problems, as the International
// Planning Competition does.
//
// An Experiment runs every Configuration on every Task, each run a process of
// its own, and trusts no plan that it has not validated. A Result is saved as
// soon as its run ends, in a file of its own. That is all that resuming and
// sharding need: a run without a file is still to do, and shards never write
// the same file.
package bench

import (
	"context"
	"fmt"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"regpocl/internal/bench/suite"
	"regpocl/internal/bench/supervise"
)

// Experiment is what to run, under which limits.
type Experiment struct {
	Tasks          []Task
	Configurations []Configuration
	Time           time.Duration // for each run; zero is no limit
	Memory         int64         // bytes, likewise
	// Validator is a command that must also accept each plan, or nil.
	Validator Command

	Program    string // the regpocl binary
	Supervisor supervise.Supervisor
}

// Progress is the state of an experiment after a run has ended.
type Progress struct {
	Done, Total int // runs of the shard, including those done before
	Left        time.Duration
	Last        *Result // nil before the first run
}

type run struct {
	task          Task
	configuration Configuration
}

// Run does the runs of shard that folder does not hold yet, jobs at a time.
// A shard has all the runs of its tasks, so that configurations are compared
// on one machine.
func (e *Experiment) Run(ctx context.Context, folder string, shard suite.Shard, jobs int, report func(Progress)) error {
	settings, err := e.settings()
	if err != nil {
		return err
	}
	saved, err := open(ctx, folder, settings)
	if err != nil {
		return err
	}
	var todo []run
	var progress Progress
	for _, task := range suite.Select(shard, e.Tasks) {
		for _, c := range e.Configurations {
			progress.Total++
			if saved.Result(c.Name, task.TaskID) == nil {
				todo = append(todo, run{task, c})
			}
		}
	}
	progress.Done = progress.Total - len(todo)
	report(progress)

	var mu sync.Mutex
	start := time.Now()
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(jobs)
	for _, r := range todo {
		group.Go(func() error {
			if running.Err() != nil {
				return context.Cause(running)
			}
			result, err := e.runAndSave(running, r, folder)
			if err != nil {
				return fmt.Errorf("%s on %s: %w", r.configuration.Name, r.task.TaskID, err)
			}
			mu.Lock()
			defer mu.Unlock()
			progress.Done++
			left := progress.Total - progress.Done
			progress.Left = time.Since(start) / time.Duration(len(todo)-left) * time.Duration(left)
			progress.Last = result
			report(progress)
			return nil
		})
	}
	return group.Wait()
}
