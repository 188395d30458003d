// This file races the lifted searches against the grounder, for a task that is slow to ground or too large.

package solver

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
	"regpocl/internal/search/improve"
	"regpocl/internal/search/lifted"
	"regpocl/internal/search/portfolio"
)

// liftedSearch gives its plan as calls of the source's actions, since it has no ground task to number them.
type liftedSearch interface {
	portfolio.Search
	Calls() []pddl.Call
}

// liftedRace runs in the grounder's pauses, and each time goes on from where it stopped.
type liftedRace struct {
	*run
	attempts []*attempt
	members  []portfolio.Member
	won      portfolio.Result
	// forecast is the last estimate of the number of ground actions, if grounding has paused.
	forecast int
}

// liftedPlan is how a lifted search has won.
type liftedPlan struct {
	by    string
	calls []pddl.Call
	work  search.Work
	// wholeSize is about how many ground actions the task has, or 0 if it is not to be ground.
	wholeSize int
}

// errSolvedLifted ends grounding, since it is no longer needed.
var errSolvedLifted = errors.New("solved without grounding")

// groundOrSolve returns the ground task or, if a lifted search finds a plan first, how that won.
func (r *run) groundOrSolve(ctx context.Context) (prepared *Prepared, won liftedPlan, err error) {
	race := &liftedRace{run: r, attempts: r.lineUp(ctx, nil)}
	canRace := len(race.attempts) > 0
	options := r.grounding()
	if canRace && r.selection.only == "" && r.NodeLimit == 0 {
		options.Pause = func(size int) error { return race.pause(ctx, size) }
	}
	skipsGrounding := r.selection.only != "" && r.selection.row(r.selection.only).view == liftedView
	if skipsGrounding && !canRace {
		return nil, won, r.refusal()
	}
	if !skipsGrounding {
		prepared, err = Prepare(ctx, r.source, options, r.selection.planSpaceOnly)
	}
	_, isTooLarge := errors.AsType[*grounder.TooLargeError](err)
	if skipsGrounding || isTooLarge && canRace {
		err = race.resume(ctx, 0)
	}
	if !errors.Is(err, errSolvedLifted) {
		return prepared, won, err
	}
	won = liftedPlan{by: race.won.By, calls: race.won.Search.(liftedSearch).Calls(), work: race.won.Counters.Work}
	if !isTooLarge && race.forecast <= grounder.MaxInstances {
		won.wholeSize = race.forecast
	}
	return nil, won, nil
}

// pause gives the searches a budget that grows with the square of the ground task's size. So a task that
// grounds within a second or two loses a few percent, and one that would pass the limit seldom gets that far.
func (r *liftedRace) pause(ctx context.Context, size int) error {
	const (
		sizeForASecond = 2_000_000
		largestRatio   = 1000 // keeps the budget from overflowing
	)
	r.forecast = size
	ratio := min(float64(size)/sizeForASecond, largestRatio)
	if err := r.resume(ctx, workOfSeconds(ratio*ratio)); !errors.Is(err, ErrGaveUp) {
		return err
	}
	return nil
}

// resume runs the members until they have done so much work in all, or without limit if that is 0. It never returns nil.
func (r *liftedRace) resume(ctx context.Context, budget search.Work) error {
	if r.members == nil {
		if err := r.begin(ctx); err != nil {
			return err
		}
	}
	total := 0.0
	for _, m := range r.members {
		total += m.Share
	}
	members := slices.Clone(r.members)
	for i := range members {
		// Unlike a limit on the sum, this does not depend on timing.
		members[i].Budget = search.Work(float64(budget) * members[i].Share / total)
	}
	if budget == 0 {
		// Nothing resumes after this, so a member that is dropped for want of memory must free it.
		r.members = nil
		for i := range members {
			start := members[i].New
			members[i].New = func() portfolio.Search {
				defer func() { start = nil }()
				return start()
			}
		}
		r.startSearch()
	}
	won, err := r.race(ctx, r.attempts, members, 0)
	if err == nil {
		r.won = won
		return errSolvedLifted
	}
	if ctx.Err() != nil { // the searches have given up at that
		return context.Cause(ctx)
	}
	for _, a := range r.attempts {
		if errors.Is(err, ErrGaveUp) && a.fault != nil {
			return a.fault
		}
	}
	return err
}

// begin makes the members, unless a goal is plainly out of reach. Each keeps its search from one pause to the next.
func (r *liftedRace) begin(ctx context.Context) error {
	plain := lifted.NewSearch(ctx, r.source, nil, r.Seed)
	if goal, found := plain.UnreachableGoal(); found {
		return &UnsolvableError{fmt.Sprintf("the goal %s is unreachable, even if no action deleted anything", goal)}
	}
	for _, a := range r.attempts {
		m := portfolio.Member{Name: a.row.name, Share: a.share(), New: sync.OnceValue(a.start)}
		if m.Name == liftedMember { // it is built already, and wins a tie
			m.New = func() portfolio.Search { return plain }
			r.members = slices.Insert(r.members, 0, m)
		} else {
			r.members = append(r.members, m)
		}
	}
	return nil
}

// concludeCalls grounds just the plan's own actions, to drop those that are of no use, and goes on from there.
func (r *run) concludeCalls(ctx context.Context, won liftedPlan) error {
	r.foundPlan()
	part, err := r.onPart(context.WithoutCancel(ctx), won.calls)
	if err != nil {
		return err
	}
	part.wholeSize = won.wholeSize
	first, err := part.finish(won.by, improve.DropUseless(part.Task, part.Task.Sequence(won.calls)))
	if err != nil {
		return err
	}
	return part.polishAndDeliver(ctx, first, won.work)
}
