package solver

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/learn"
	"regpocl/internal/learn/goalorder"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
	"regpocl/internal/search/improve"
	"regpocl/internal/search/lifted"
	"regpocl/internal/search/portfolio"
)

// The members that do without the ground task. To name one skips grounding.
const (
	liftedMember = "forward-lifted"
	partMember   = "pocl-part"
)

// liftedEngine is a search whose plan is not in the actions of any ground task.
type liftedEngine interface {
	search.Engine
	Calls() []pddl.Call
}

// liftedRace is the portfolio for a task that is slow to ground, or too large. It
// runs in the grounder's pauses, and each time goes on from where it stopped.
type liftedRace struct {
	*run
	source  *pddl.Task
	members []portfolio.Member
	fault   error // that ended the search of parts
	won     portfolio.Result
}

// errSolvedLifted ends grounding, since it is no longer needed.
var errSolvedLifted = errors.New("solved without grounding")

// groundOrSolve sets r.Prepared to the whole task, unless it finds a plan without. Then it is a part that has that plan.
func (r *run) groundOrSolve(ctx context.Context, source *pddl.Task) (early *Solution, err error) {
	race := &liftedRace{run: r, source: source}
	options := grounder.Options{Plain: r.PlanSpace != nil && r.PlanSpace.Plain, KeepOverAll: r.keepOverAll}
	takes := lifted.Takes(source)
	if takes && r.PlanSpace == nil && r.Member == "" && r.NodeLimit == 0 {
		options.Pause = func(size int) error { return race.pause(ctx, size) }
	}
	if r.Member == liftedMember || r.Member == partMember {
		if !takes {
			return nil, &MemberError{fmt.Errorf("member %s does not take time, numbers or derived predicates", r.Member)}
		}
		err = race.resume(ctx, 0)
	} else {
		r.Prepared, err = Prepare(ctx, source, options, r.Mode == POCL || r.PlanSpace != nil)
	}
	if _, tooLarge := errors.AsType[*grounder.TooLargeError](err); tooLarge && takes && r.mayGoLifted() {
		err = race.resume(ctx, 0)
	}
	if !errors.Is(err, errSolvedLifted) {
		return nil, err
	}
	return race.finish(ctx)
}

// mayGoLifted reports whether the member that was asked for, if any, can do without the ground task.
func (r *run) mayGoLifted() bool {
	return r.Member == "" || r.refinesParts() || r.Model != nil && slices.Contains(r.Model.MemberNames(), r.Member)
}

// refinesParts reports whether a plan-space search may run, which then does so on parts.
func (r *run) refinesParts() bool {
	return r.Mode != Forward && (r.Member == "" || strings.HasPrefix(r.Member, string(POCL)))
}

// pause gives the searches a budget that grows with the square of the ground task's size. So a task that
// grounds within a second or two loses a few percent, and one that would pass the limit seldom gets that far.
func (r *liftedRace) pause(ctx context.Context, size int) error {
	const sizeForASecond = 2_000_000
	if r.Anytime && size <= grounder.MaxInstances { // only the whole task has every cheaper plan
		return nil
	}
	ratio := min(float64(size)/sizeForASecond, 1000)
	if err := r.resume(ctx, search.Work(ratio*ratio*float64(second))); !errors.Is(err, ErrGaveUp) {
		return err
	}
	return nil
}

// resume runs the members until they have done so much work in all, or without limit if that is 0. It never returns nil.
func (r *liftedRace) resume(ctx context.Context, budget search.Work) (err error) {
	if r.members == nil {
		if r.members, err = r.liftedMembers(ctx); err != nil {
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
			members[i].New = func() (engine search.Engine) {
				engine, start = start(), nil
				return engine
			}
		}
		r.startSearch()
	}
	switch r.won, err = r.race(ctx, members); {
	case err == nil:
		return errSolvedLifted
	case ctx.Err() != nil: // the searches have given up at that
		return context.Cause(ctx)
	case errors.Is(err, ErrGaveUp) && r.fault != nil:
		return r.fault
	}
	return err
}

func (r *liftedRace) liftedMembers(ctx context.Context) ([]portfolio.Member, error) {
	plain := lifted.NewSearch(ctx, r.source, nil, r.Seed)
	if goal, found := plain.UnreachableGoal(); found {
		return nil, &UnsolvableError{fmt.Sprintf("the goal %s is unreachable, even if no action deleted anything", goal)}
	}
	var members []portfolio.Member
	add := func(name string, share float64, start func() search.Engine) {
		if r.Member == "" || r.Member == name || name == partMember {
			members = append(members, portfolio.Member{Name: name, Share: share, New: sync.OnceValue(start)})
		}
	}
	if r.Mode != POCL && r.PlanSpace == nil {
		add(liftedMember, 1, func() search.Engine { return plain })
		for i := 0; r.Model != nil && i < len(r.Model.Portfolio); i++ {
			if learned := r.Model.Portfolio[i]; learned.Search == learn.Forward {
				rank := func(task *ground.Task) lifted.Ranking {
					return learned.Ranking.ForStates(task, goalorder.Later(task, r.Model.GoalOrder))
				}
				add(r.Model.MemberNames()[i], learned.Share, func() search.Engine { return lifted.NewSearch(ctx, r.source, rank, r.Seed) })
			}
		}
	}
	if r.refinesParts() {
		add(partMember, 0.25, func() search.Engine { return r.newPartSearch(ctx, r.source, &r.fault) })
	}
	if len(members) == 0 {
		return nil, &MemberError{fmt.Errorf("member %s does not go with --search %s", r.Member, r.Mode)}
	}
	return members, nil
}

// finish grounds just the plan's own actions, to drop those that are of no use.
func (r *liftedRace) finish(ctx context.Context) (*Solution, error) {
	r.foundPlan()
	calls := r.won.Engine.(liftedEngine).Calls()
	sequence, err := r.prepareWith(context.WithoutCancel(ctx), r.source, calls, nil)
	if err != nil {
		return nil, err
	}
	first, err := r.run.finish(r.won.By, improve.DropUseless(r.Task, sequence))
	return &first, err
}

// prepareWith sets r.Prepared to the part that has a plan's actions and some others, and returns the plan in it.
func (r *run) prepareWith(ctx context.Context, source *pddl.Task, plan, others []pddl.Call) (sequence []ground.ActionID, err error) {
	only := append(append([]pddl.Call{}, plan...), others...)
	if r.Prepared, err = Prepare(ctx, source, grounder.Options{Only: only, KeepRepeats: true}, false); err != nil {
		return nil, err
	}
	r.update(func(s *Stats) { s.Facts, s.Actions = len(r.Task.Facts), len(r.Task.Actions) })
	return r.Task.Sequence(plan), nil
}
