package regpocl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"regpocl/internal/heuristics"
	"regpocl/internal/learn"
	"regpocl/internal/pddl"
	"regpocl/internal/plan/formats"
	"regpocl/internal/plan/validate"
	"regpocl/internal/search"
	"regpocl/internal/solver"
)

// SolveOptions say how to solve. The zero value asks for a plan that is found quickly and then briefly improved.
type SolveOptions struct {
	// Optimal asks for a cheapest plan of a task without time or numbers.
	Optimal bool
	// Anytime goes on to better plans until the context ends, or there is nothing left to try.
	Anytime bool
	// Polish is about how long to spend on making the first plan cheaper, without Anytime. It is counted in
	// work, so the plan is the same in every run. 0 is half the search's time, and at least 50 ms; less is none.
	Polish time.Duration
	// InitialPlan, unless it is zero, is a plan that [Validate] accepts. Solve starts from it, and returns none that is worse.
	InitialPlan Source
	// Model, unless it is zero, is from [Learn], or from the commands learn or train.
	Model Source

	Jobs      int   // cores to use; 0 is all. The first plan is the same for any number.
	NodeLimit int64 // give up after generating so many nodes; 0 is no limit
	Seed      uint64
	// MemoryLimit is the most bytes that Go may hold for the whole process while the call runs; 0 is
	// what the system has free. Memory that the caller or other calls use counts too, but garbage does not.
	MemoryLimit int64
	// Separation is the least time between happenings that interfere; 0 is 0.001.
	Separation float64

	// OnPlan is given the first plan and, under Anytime, each better one.
	OnPlan func(*Plan)
	// OnProgress is called ten times a second, and once at the end.
	OnProgress func(Progress)
	// OnWarning is told what is irregular in the input but can be read, and of a valid plan that VAL would reject.
	OnWarning func(error)
}

// Progress is how far [Solve] has come.
type Progress struct {
	Elapsed             time.Duration
	Searching           bool  // reading and grounding are over
	Generated, Expanded int64 // nodes
	// LowerBound is a cost that no plan is below, or nil if none is known.
	LowerBound *Number
}

// Solve returns a plan for the problem.
//
// Once there is a plan, neither the end of the context nor a limit is an error: the best plan is
// returned. One that a search has found as the context ends gets up to 0.75 s to be finished.
func Solve(ctx context.Context, domain, problem Source, options SolveOptions) (*Plan, error) {
	settings, err := options.settings()
	if err != nil {
		return nil, err
	}
	began := time.Now()
	monitor := solver.NewMonitor()
	c := &call{onWarning: options.OnWarning, memoryLimit: options.MemoryLimit}
	if options.OnProgress != nil {
		c.progress = func() { options.OnProgress(progressOf(monitor)) }
	}
	var best formats.Document
	err = c.run(ctx, func(ctx context.Context) error {
		task, err := parse(ctx, domain, problem, c.warn)
		if err == nil && options.Model != (Source{}) {
			err = useModel(options.Model, task, &settings, c.warn)
		}
		if err == nil && options.InitialPlan != (Source{}) {
			settings.Given = new(validate.Verdict)
			*settings.Given, err = c.judgePlan(task, options.InitialPlan, validate.Options{})
		}
		if err != nil {
			return err
		}
		// The solver decides what outlasts ctx. Whatever it leaves running is halted when it returns.
		wanted, abandon := context.WithCancel(context.WithoutCancel(ctx))
		defer abandon()
		return solver.Solve(ctx, task.WithContext(wanted), settings, monitor, func(s solver.Solution) error {
			if s.CloseCall != nil {
				c.warn(fmt.Errorf("warning: %w", s.CloseCall))
			}
			best = formats.Document{Plan: s.Plan, Task: task, Took: time.Since(began)}
			if options.OnPlan != nil {
				p := proved(export(best), monitor)
				c.post(func() { options.OnPlan(p) })
			}
			return nil
		})
	})
	if best.Plan == nil || errors.Is(err, ErrInternal) {
		return nil, err
	}
	return proved(export(best), monitor), nil
}

func (o SolveOptions) settings() (solver.Options, error) {
	jobs, err := cores(o.Jobs)
	separation, badSeparation := timeSpan("Separation", o.Separation)
	if o.NodeLimit < 0 {
		err = newError(ErrBadOption, fmt.Errorf("the option NodeLimit is %d, and cannot be negative", o.NodeLimit))
	}
	var polish *search.Work
	if o.Polish != 0 {
		polish = new(search.Work(max(o.Polish, 0)))
	}
	return solver.Options{
		Polish: polish,
		Mode:   solver.Auto, Optimal: o.Optimal, Anytime: o.Anytime, Jobs: jobs, NodeLimit: o.NodeLimit, Seed: o.Seed, Separation: separation,
	}, cmp.Or(err, badSeparation)
}

// useModel reads a model, checks it against the task, and puts it in the settings.
func useModel(source Source, task *pddl.Task, settings *solver.Options, warn func(error)) error {
	name, text := source.open("model")
	model, err := learn.Parse(name, text, heuristics.Names())
	if err == nil {
		err = model.CheckUse(name, task, warn)
	}
	if err != nil {
		return err
	}
	settings.UseModel(model)
	if settings.PlanSpace == nil {
		return nil
	}
	if _, err := settings.PlanSpace.Config(); err != nil {
		return newError(ErrUnreadable, fmt.Errorf("%s: %w", name, err))
	}
	return nil
}

// proved marks the plan as optimal if it meets the lower bound.
func proved(p *Plan, monitor *solver.Monitor) *Plan {
	stats, _ := monitor.Stats()
	p.Optimal = stats.ProvesOptimal(p.Cost.exact)
	return p
}

func progressOf(monitor *solver.Monitor) Progress {
	stats, searching := monitor.Stats()
	progress := Progress{Elapsed: time.Duration(stats.Seconds * float64(time.Second)), Searching: searching, Generated: stats.Generated, Expanded: stats.Expanded}
	if stats.LowerBound != nil {
		progress.LowerBound = &Number{*stats.LowerBound}
	}
	return progress
}
