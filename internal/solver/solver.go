// Package solver takes a task from its syntax tree to a checked plan: it
// grounds, searches, drops useless steps, deorders and validates.
package solver

import (
	"context"
	"errors"
	"fmt"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/ground/explain"
	"regpocl/internal/learn"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/plan/validate"
	"regpocl/internal/search"
	"regpocl/internal/search/portfolio"
	"regpocl/internal/search/relaxed"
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
	Recipe *Recipe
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
}

// Solution is a checked plan and the name of the search that found it.
type Solution struct {
	*plan.Plan
	Search   string
	sequence []ground.ActionID
}

// ErrGaveUp is the end of a search that proved nothing.
var ErrGaveUp = errors.New("gave up")

// UnsolvableError says why a task has no plan.
type UnsolvableError struct{ Why string }

func (e *UnsolvableError) Error() string { return "no plan exists: " + e.Why }

// DerivedError is the refusal of a derived predicate by plan-space search.
type DerivedError struct{ Predicate pddl.Predicate }

func (e *DerivedError) Error() string {
	return fmt.Sprintf("%v: plan-space search does not support derived predicates such as %s; plain `regpocl solve` handles them by forward search",
		e.Predicate.Pos, e.Predicate.Name)
}

// Prepare grounds a task for search. If forPOCL, it refuses derived predicates.
func Prepare(ctx context.Context, source *pddl.Task, options ground.Options, forPOCL bool) (*relaxed.Graph, error) {
	if source.IsTemporal() {
		return nil, &pddl.Error{Unsupported: true, Diagnostics: []pddl.Diagnostic{{Pos: source.Goal.Pos, Severity: pddl.Unsupported, Message: "this planner does not search with durative actions or timed initial literals"}}}
	}
	task, err := ground.Ground(ctx, source, options)
	if err != nil {
		return nil, err
	}
	if p, found := task.DerivedPredicate(); found && forPOCL {
		return nil, &DerivedError{source.Predicates[p]}
	}
	return relaxed.NewGraph(task), nil
}

// run is one call of Solve.
type run struct {
	Options
	*Monitor
	graph  *relaxed.Graph
	emit   func(Solution) error
	budget search.Work // for the first plan; 0 is no limit
}

// Solve passes a plan to emit or, if Anytime, each cheaper plan. It reports its progress to monitor.
func Solve(ctx context.Context, source *pddl.Task, options Options, monitor *Monitor, emit func(Solution) error) error {
	plain := options.Recipe != nil && options.Recipe.Plain
	graph, err := Prepare(ctx, source, ground.Options{Plain: plain}, options.Mode == POCL || options.Recipe != nil)
	if err != nil {
		return err
	}
	task := graph.Task
	monitor.update(func(s *Stats) { s.Facts, s.Actions = len(task.Facts), len(task.Actions) })
	if why, proved := explain.NoPlan(ctx, task); proved {
		return &UnsolvableError{why}
	}
	monitor.startSearch()

	r := &run{Options: options, Monitor: monitor, graph: graph, emit: emit}
	first, err := r.search(ctx)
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
	return r.improve(ctx, best)
}

func (r *run) search(ctx context.Context) (portfolio.Result, error) {
	members, err := r.members()
	if err != nil {
		return portfolio.Result{}, err
	}
	count := func(c search.Counters) {
		r.update(func(s *Stats) { s.Generated, s.Expanded = c.Generated, c.Expanded })
	}
	result, err := portfolio.Run(ctx, members, portfolio.Options{Jobs: r.Jobs, NodeLimit: r.NodeLimit, WorkLimit: r.budget, Progress: count})
	count(result.Counters)
	switch {
	case err != nil || result.Status == search.Solved:
		return result, err
	case result.Status == search.Unsolvable:
		return result, &UnsolvableError{fmt.Sprintf("search tried every possibility, in %d expansions", result.Counters.Expanded)}
	default:
		return result, fmt.Errorf("%w after generating %d nodes", ErrGaveUp, result.Counters.Generated)
	}
}

// finish gives a sequence its causal links and its partial order.
func (r *run) finish(by string, sequence []ground.ActionID) (Solution, error) {
	p, err := deorder.Plan(r.graph.Task.Source, r.graph.Task.Calls(sequence))
	return Solution{p, by, sequence}, faultOf(by, err)
}

// deliver hands over a plan once the validator, which shares no code with the grounder, has proved it.
func (r *run) deliver(s Solution) error {
	if err := validate.PartialOrder(r.graph.Task.Source, s.Plan); err != nil {
		return faultOf(s.Search, err)
	}
	return r.emit(s)
}

func faultOf(by string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("internal error: search %s found a plan that is not valid: %w", by, err)
}
