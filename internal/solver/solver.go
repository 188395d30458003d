// Package solver takes a task from its syntax tree to a checked plan: it
// grounds, searches, drops useless steps, deorders and validates.
//
// This file is that pipeline. Every search is a row of the table in table.go. The options and the task's features
// select rows (selection.go), which race for a first plan (race.go) and then for better ones (anytime.go).
package solver

import (
	"context"
	"errors"
	"fmt"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/learn"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/plan/validate"
	"regpocl/internal/search"
	"regpocl/internal/search/improve"
	"regpocl/internal/search/portfolio"
)

// Mode says which kinds of search may run.
type Mode string

// The modes, as --search spells them.
const (
	Auto    Mode = "auto"
	POCL    Mode = "pocl"
	Forward Mode = "forward"
)

// Options say how to solve.
type Options struct {
	Mode Mode
	// PlanSpace, if set, is the only search to run. It takes its seed from these options.
	PlanSpace *PlanSpaceConfig
	// Model, if set, adds its learned searches to the portfolio.
	Model *learn.Model
	// Member, if set, names the only search of the portfolio to run.
	Member     string
	Seed       uint64
	Jobs       int
	NodeLimit  int64
	Separation decimal.Number // between happenings that interfere; 0 is deorder.DefaultSeparation
	// Anytime goes on to look for cheaper plans, until the context ends or there are none.
	Anytime bool
	// Optimal asks for a cheapest plan. Unless Anytime is set too, no other is emitted.
	Optimal bool
	// Polish is the work that may go into making the first plan cheaper by repair, unless Anytime
	// or Optimal is set. If it is nil, that depends on the work of the search.
	Polish *search.Work
	// Given, if set, is a valid plan to start from.
	Given *validate.Verdict
	// HoldBack, if set, is told of the first valid plan that VAL would reject, and no such plan is emitted.
	HoldBack func(closeCall error)

	// keepOverAll is grounder.Options.KeepOverAll.
	keepOverAll bool
}

// UseModel puts a model's searches ahead of the portfolio's or, if it has only a heuristic, searches by that alone.
func (o *Options) UseModel(model *learn.Model) {
	if model.Portfolio != nil {
		o.Model = model
	} else {
		o.PlanSpace = new(ModelConfig(model))
	}
}

func (o Options) grounding() grounder.Options {
	return grounder.Options{Plain: o.PlanSpace != nil && o.PlanSpace.Plain, KeepOverAll: o.keepOverAll}
}

// Solution is a checked plan and the name of the search that found it.
type Solution struct {
	*plan.Plan
	Search string
	// CloseCall, if set, says why VAL would reject the plan, which is valid.
	CloseCall error
	// sequence is the plan as it was found: in snap actions if isOverSnaps, and otherwise in whole ones.
	sequence    []ground.ActionID
	isOverSnaps bool
}

// ErrGaveUp is the end of a search that proved nothing.
var ErrGaveUp = errors.New("gave up")

// UnsolvableError says why a task has no plan.
type UnsolvableError struct{ Why string }

func (e *UnsolvableError) Error() string { return "no plan exists: " + e.Why }

// run is one call of Solve, on one form of the task. Searches share it, so it is copied and never changed.
type run struct {
	Options
	*Monitor
	selection selection
	emit      func(Solution) error

	source   *pddl.Task
	features features
	// Prepared is nil until the task is ground.
	*Prepared
	// isPartial says that Prepared has only some of the task's actions.
	isPartial bool
	// wholeSize is then about how many it has in all, or 0 if it is not to be ground.
	wholeSize int
	// counted is the nodes of the searches before.
	counted search.Counters
}

func newRun(source *pddl.Task, options Options, monitor *Monitor) (*run, error) {
	selection, err := selectRows(options)
	return &run{Options: options, Monitor: monitor, selection: selection, source: source, features: sourceFeatures(source)}, err
}

// on returns the run on a ground task.
func (r *run) on(prepared *Prepared) *run {
	task := prepared.Uncompressed()
	r.update(func(s *Stats) {
		s.Facts = len(task.Facts)
		s.Actions = len(task.Actions)
	})
	next := *r
	next.Prepared = prepared
	next.features = groundFeatures(task)
	return &next
}

// isChecked reports whether a search's answer may turn out to be no plan, since it sees time or numbers only roughly.
func (r *run) isChecked() bool { return r.features&(durations|numbers) != 0 }

// pipeline is the work of [Solve]. Once it has a plan, the end of ctx only cuts short the polishing.
func pipeline(ctx context.Context, source *pddl.Task, options Options, monitor *Monitor, emit func(Solution) error) error {
	if err := options.checkOptimal(); err != nil {
		return err
	}
	r, err := newRun(source, options, monitor)
	if err != nil {
		return err
	}
	r.emit = emit
	if options.Optimal {
		return r.solveOptimally(ctx)
	}
	if options.Given != nil {
		return r.solveFrom(ctx, options.Given)
	}
	prepared, won, err := r.groundOrSolve(ctx)
	switch {
	case err != nil:
		return err
	case prepared == nil:
		return r.concludeCalls(ctx, won)
	}
	return r.on(prepared).solveGround(ctx)
}

func (r *run) solveGround(ctx context.Context) error {
	if err := r.refuteByGrounding(ctx); err != nil {
		return err
	}
	r.startSearch()
	won, err := r.searchOrExplain(ctx)
	if err != nil {
		return err
	}
	first, err := r.bestGoalOrder(ctx, won)
	if err != nil {
		return err
	}
	return r.polishAndDeliver(ctx, first, r.workOfRace(won))
}

// polishAndDeliver goes on from a first plan that has taken so much work to find.
func (r *run) polishAndDeliver(ctx context.Context, first Solution, searched search.Work) error {
	first, err := r.polish(ctx, first, searched)
	if err != nil {
		return err
	}
	if err := r.deliver(first); err != nil || !r.Anytime {
		return err
	}
	return r.anytime(ctx, first)
}

// conclude returns the plan of the search of a ground task that has won a race.
func (r *run) conclude(won portfolio.Result) (Solution, error) {
	if c, is := won.Search.(*checked); is {
		return c.solution(won.By), nil
	}
	return r.finish(won.By, improve.DropUseless(r.Task, won.Search.(search.Engine).Solution()))
}

// finish gives a sequence its causal links and its partial order.
func (r *run) finish(by string, sequence []ground.ActionID) (Solution, error) {
	r.foundPlan()
	p, err := deorder.Plan(r.source, r.Task.Calls(sequence))
	return Solution{Plan: p, Search: by, sequence: sequence}, faultOf(by, err)
}

// deliver hands over a plan once the validator, which shares no code with the grounder, has proved it.
func (r *run) deliver(s Solution) error {
	closeCall, err := checkPlan(r.source, s.Plan)
	if err != nil {
		return faultOf(s.Search, err)
	}
	s.CloseCall = closeCall
	return r.emit(s)
}

func faultOf(by string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("internal error: search %s found a plan that is not valid: %w", by, err)
}
