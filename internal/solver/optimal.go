package solver

import (
	"context"
	"errors"
	"fmt"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/flagged"
	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
	"regpocl/internal/search/improve"
	"regpocl/internal/search/optimal"
	"regpocl/internal/search/portfolio"
)

const proverName = "forward-optimal"

// ErrOptimalConflict is the refusal of options that choose another search than Optimal does.
var ErrOptimalConflict = errors.New("optimal search is a forward search of its own")

// optimalConflict ends the refusal in one way for the API and in another for a command.
func optimalConflict(why, whyWithFlags string) error {
	return flagged.Reword(fmt.Errorf("%w, %s", ErrOptimalConflict, why), "--optimal runs a forward search of its own, "+whyWithFlags)
}

// cheapest is the pipeline under Optimal.
func cheapest(ctx context.Context, source *pddl.Task, options Options, monitor *Monitor, emit func(Solution) error) error {
	switch {
	case options.Mode == POCL:
		return optimalConflict("which the mode rules out", "which --search pocl rules out")
	case options.Member != "":
		return optimalConflict("and takes no member", "and takes no --member")
	case options.Model != nil || options.PlanSpace != nil:
		return optimalConflict("and takes no model", "and takes no heuristic, model, trace or plan-space setting")
	}
	if err := unprovable(source); err != nil {
		return err
	}
	monitor.raiseBound(decimal.Number{})
	prepared, err := Prepare(ctx, source, grounder.Options{}, false)
	if large, is := errors.AsType[*grounder.TooLargeError](err); is {
		err = &UnprovableError{large.Pos, fmt.Sprintf("tasks too large to ground, and %s passes the limit of %d %s", large.Culprit, large.Limit, large.Unit)}
	} else if err == nil {
		err = solveGround(ctx, prepared, options, monitor, func(s Solution) error {
			// The plan's cost comes from the syntax tree, and the bound from the ground task.
			if stats, _ := monitor.Stats(); !options.Anytime && s.Cost.Cmp(*stats.LowerBound) != 0 {
				return fmt.Errorf("internal error: search %s proved a least cost of %s, but its plan costs %s", s.Search, stats.LowerBound, s.Cost)
			}
			return emit(s)
		})
	}
	_, refused := errors.AsType[*UnprovableError](err)
	if _, unsolvable := errors.AsType[*UnsolvableError](err); refused || unsolvable {
		monitor.update(func(s *Stats) { s.LowerBound = nil })
	}
	return err
}

// prove looks for a cheapest plan within a budget. It says Unsolvable if none is cheaper than the known one.
func (r *run) prove(ctx context.Context, known Trial, budget search.Work) (portfolio.Result, error) {
	if budget < optimal.FirstWork(r.Task, known.Steps) {
		return portfolio.Result{Status: search.GaveUp}, nil
	}
	member := portfolio.Member{Name: proverName, Share: 1, New: func() search.Engine {
		engine := optimal.New(ctx, r.Task)
		engine.Beat(r.Task.Cost(known.Plan))
		return engine
	}}
	return portfolio.Run(ctx, []portfolio.Member{member}, portfolio.Options{WorkLimit: budget})
}

// prover is the only member of the portfolio under Optimal.
func (r *run) prover(ctx context.Context) portfolio.Member {
	var engine *optimal.Search
	return portfolio.Member{
		Name: proverName, Share: 1,
		New: func() search.Engine {
			engine = optimal.New(ctx, r.Task)
			return engine
		},
		AfterTurn: func() { r.raiseBound(engine.LowerBound()) },
	}
}

// proverShare is its turn beside an improver's. A proof succeeds on small tasks or not at
// all, so unless one was asked for it gets a share that the search for plans hardly misses.
const proverShare = 0.15

// withProver adds the optimal search to the improvers of a plan of so many steps, if forward search may run.
func (r *run) withProver(ctx context.Context, improvers []improve.Improver, steps int) []improve.Improver {
	if r.Mode == POCL || r.PlanSpace != nil {
		return improvers
	}
	share := proverShare
	if r.Optimal {
		share = float64(len(improvers))
	}
	return append(improvers, improve.Improver{
		Name: proverName, Budget: 1 << 60, Share: share, Delay: optimal.FirstWork(r.Task, steps),
		Attempt: func(int, []ground.ActionID) search.Engine { return optimal.New(ctx, r.Task) },
	})
}
