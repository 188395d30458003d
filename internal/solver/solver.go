// Package solver takes a task from its syntax tree to a checked plan: it
// grounds, searches, drops useless steps, deorders and validates.
package solver

import (
	"context"
	"errors"
	"fmt"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/plural"
	"regpocl/internal/ground"
	"regpocl/internal/learn"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/deorder"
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
	// Recipe, if set, is the only search to run.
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

	// keepOverAll is grounder.Options.KeepOverAll.
	keepOverAll bool
	// HoldBack, if set, is told of the first valid plan that VAL would reject, and no such plan is emitted.
	HoldBack func(closeCall error)
}

// Solution is a checked plan and the name of the search that found it.
type Solution struct {
	*plan.Plan
	Search string
	// CloseCall, if set, says why VAL would reject the plan, which is valid.
	CloseCall error
	// sequence is the plan in the Prepared graph's actions. A temporal one may have none.
	sequence []ground.ActionID
}

// ErrGaveUp is the end of a search that proved nothing.
var ErrGaveUp = errors.New("gave up")

// UnsolvableError says why a task has no plan.
type UnsolvableError struct{ Why string }

func (e *UnsolvableError) Error() string { return "no plan exists: " + e.Why }

// run is one call of Solve.
type run struct {
	Options
	*Monitor
	*Prepared
	emit func(Solution) error

	budget  search.Work     // for a search of the portfolio; 0 is no limit
	toBeat  *Solution       // the best temporal or numeric plan so far, if a better one is wanted
	counted search.Counters // by the searches before
}

// pipeline is the work of [Solve]. Once it has a plan, the end of ctx only cuts short the polishing.
func pipeline(ctx context.Context, source *pddl.Task, options Options, monitor *Monitor, emit func(Solution) error) error {
	if options.Optimal {
		return cheapest(ctx, source, options, monitor, emit)
	}
	r := &run{Options: options, Monitor: monitor, emit: emit}
	early, err := r.groundOrSolve(ctx, source)
	switch {
	case err != nil:
		return err
	case early == nil:
		return solveGround(ctx, r.Prepared, options, monitor, emit)
	}
	if err := r.deliver(*early); err != nil || !options.Anytime {
		return err
	}
	return r.improveInParts(ctx, *early)
}

func solveGround(ctx context.Context, prepared *Prepared, options Options, monitor *Monitor, emit func(Solution) error) error {
	task := prepared.Uncompressed()
	monitor.update(func(s *Stats) { s.Facts, s.Actions = len(task.Facts), len(task.Actions) })
	if err := refuteByGrounding(ctx, task, monitor); err != nil {
		return err
	}
	monitor.startSearch()

	r := &run{Options: options, Monitor: monitor, Prepared: prepared, emit: emit}
	first, err := r.searchOrExplain(ctx)
	if err != nil {
		return err
	}
	best, err := r.firstPlan(ctx, first)
	if err == nil {
		err = r.deliver(best)
	}
	if err != nil || !options.Anytime {
		return err
	}
	if r.isChecked() {
		return r.retry(ctx, best)
	}
	return r.improve(ctx, best)
}

func (r *run) search(ctx context.Context) (portfolio.Result, error) {
	members, err := r.entrants(ctx)
	if err != nil {
		return portfolio.Result{}, err
	}
	return r.race(ctx, members)
}

// entrants lists the searches that the options ask for.
func (r *run) entrants(ctx context.Context) ([]portfolio.Member, error) {
	members, err := r.members()
	if err == nil && r.Optimal && !r.Anytime {
		members = []portfolio.Member{r.prover(ctx)}
	}
	return members, err
}

// race runs a portfolio. Unless that finds a plan, the error says why not.
func (r *run) race(ctx context.Context, members []portfolio.Member) (portfolio.Result, error) {
	count := func(c search.Counters) {
		r.update(func(s *Stats) {
			s.Generated, s.Expanded = r.counted.Generated+c.Generated, r.counted.Expanded+c.Expanded
		})
	}
	options := portfolio.Options{Jobs: r.Jobs, WorkLimit: r.budget, Progress: count, Found: r.foundPlan}
	if r.NodeLimit > 0 {
		options.NodeLimit = max(r.NodeLimit-r.counted.Generated, 1)
	}
	result, err := runPortfolio(ctx, members, options)
	count(result.Counters)
	nodes := plural.Count(result.Counters.Generated, "node")
	switch {
	case err != nil || result.Status == search.Solved:
		return result, err
	case result.Status == search.Unsolvable:
		return result, &UnsolvableError{"search tried every possibility, in " + plural.Count(result.Counters.Expanded, "expansion")}
	case r.lastCloseCall() != nil:
		return result, fmt.Errorf("%w, with only plans like this one: %v", ErrGaveUp, r.lastCloseCall())
	case r.PlanSpace.climbs() && (r.NodeLimit == 0 || result.Counters.Generated < options.NodeLimit):
		return result, fmt.Errorf("%w after generating %s: hill climbing never backtracks, so there may still be a plan", ErrGaveUp, nodes)
	case r.Prepared != nil && r.isChecked() && r.NodeLimit == 0:
		return result, fmt.Errorf("%w after generating %s: no search found a plan, but none could rule one out", ErrGaveUp, nodes)
	default:
		return result, fmt.Errorf("%w after generating %s", ErrGaveUp, nodes)
	}
}

// conclude returns the plan of an engine that has said Solved.
func (r *run) conclude(by string, engine search.Engine) (Solution, error) {
	if s, is := engine.(*checked); is {
		return s.solution(by), nil
	}
	return r.finish(by, improve.DropUseless(r.Task, engine.Solution()))
}

// finish gives a sequence its causal links and its partial order.
func (r *run) finish(by string, sequence []ground.ActionID) (Solution, error) {
	r.foundPlan()
	p, err := deorder.Plan(r.Task.Source, r.Task.Calls(sequence))
	return Solution{Plan: p, Search: by, sequence: sequence}, faultOf(by, err)
}

// deliver hands over a plan once the validator, which shares no code with the grounder, has proved it.
func (r *run) deliver(s Solution) error {
	closeCall, err := checkPlan(r.Task.Source, s.Plan)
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
