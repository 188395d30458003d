package selftrain

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/explain"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/search"
	"regpocl/internal/solver"
)

// instance is a problem of the training or the validation set, and what is known of it.
type instance struct {
	Problem
	task *solver.Prepared // nil until it is needed, since large problems may never be

	best    solver.Trial      // the cheapest solution so far
	plan    []ground.ActionID // the cheapest that is a sequence of the task's actions, and so can be learned from
	optimal bool
	useless error // if set, why nothing can be learned from the instance
}

// Every candidate searches the validation set, and every round the training set, so both are kept small.
const (
	maxValidation = 8
	maxTraining   = 32
)

// split holds out the largest problem and every third below it. If there are many problems, it spreads the
// validation set over the larger half. That set must tell which search will scale, so it has the large ones.
func (t *Trainer) split(problems []Problem) {
	problems = slices.SortedStableFunc(slices.Values(problems), func(a, b Problem) int { return a.size() - b.size() })
	stride := 3
	switch {
	case t.Search != nil: // one search may well fail on all the large ones, so it is validated on all sizes
		stride = max(stride, (len(problems)+maxValidation-1)/maxValidation)
	case len(problems) >= stride*maxValidation:
		stride = max(2, len(problems)/(2*maxValidation))
	}
	var training []*instance
	for i, p := range problems {
		larger := len(problems) - 1 - i
		heldOut := larger%stride == 0 && larger/stride < maxValidation
		if heldOut {
			t.validation = append(t.validation, &instance{Problem: p})
		}
		// A problem that comes with a plan is meant to be learned from.
		if !heldOut || p.Plan != nil || len(problems) == 1 {
			training = append(training, &instance{Problem: p})
		}
	}
	t.training = make([]*instance, min(len(training), maxTraining))
	for i := range t.training {
		t.training[i] = training[i*len(training)/len(t.training)]
	}
}

func (p Problem) size() int { return len(p.Task.Init) + len(p.Task.Goal.Parts) }

var (
	errUnsolvable = errors.New("it has no plan")
	errTrivial    = errors.New("it needs one step or none")
	// errNothingToLearn is the end of a run in which no problem is of any use.
	errNothingToLearn = errors.New("there is nothing to learn")
)

// prepare grounds the instance, and reports whether it is of any use.
func (in *instance) prepare(ctx context.Context) (useful bool, err error) {
	if in.task != nil || in.useless != nil {
		return in.useless == nil, nil
	}
	in.task, err = solver.Prepare(ctx, in.Task, grounder.Options{KeepRepeats: in.Plan != nil}, false)
	_, tooLarge := errors.AsType[*grounder.TooLargeError](err)
	switch {
	case tooLarge:
		in.useless = err
	case err != nil:
		return false, err
	case explain.FindProof(in.task.Uncompressed()) != nil:
		in.useless = errUnsolvable
	case in.Plan != nil:
		in.offer(in.task.Given(*in.Plan))
	}
	return in.useless == nil, nil
}

// offer keeps a solution that costs no more than the best. One of equal cost comes from
// a later model, and a model learns best from plans that are all of one style.
func (in *instance) offer(solution solver.Trial) (cheaper bool) {
	order := -1
	if in.best.Status == search.Solved {
		order = cmp.Compare(solution.Loss(), in.best.Loss())
	}
	if order <= 0 {
		in.best = solution
	}
	if solution.Plan != nil && (order <= 0 || in.plan == nil) {
		in.plan = solution.Plan
	}
	if solution.Steps <= 1 {
		in.useless = errTrivial
	}
	return order < 0
}

// dropUseless takes out the instances that have proved useless. If that leaves
// the training or the validation set empty, the other has to serve for both.
func (t *Trainer) dropUseless() error {
	warned := map[string]bool{}
	drop := func(in *instance) bool {
		if in.useless == nil {
			return false
		}
		if !errors.Is(in.useless, errTrivial) && !warned[in.Name] {
			warned[in.Name] = true
			tell(t.Warn, "%s is left out: %v", in.Name, in.useless)
		}
		t.dropped = append(t.dropped, in.useless)
		return true
	}
	t.training = slices.DeleteFunc(t.training, drop)
	t.validation = slices.DeleteFunc(t.validation, drop)
	switch {
	case len(t.training)+len(t.validation) == 0:
		return whyNothingIsLeft(t.dropped)
	case len(t.training) == 0:
		t.training = slices.Clone(t.validation)
	case len(t.validation) == 0:
		last := len(t.training) - 1
		t.validation = slices.Clone(t.training[last:])
		t.training = t.training[:max(last, 1)]
	}
	return nil
}

// whyNothingIsLeft is errNothingToLearn, unless a problem was too large to ground.
func whyNothingIsLeft(reasons []error) error {
	for _, reason := range reasons {
		if !errors.Is(reason, errTrivial) && !errors.Is(reason, errUnsolvable) {
			return reason
		}
	}
	switch {
	case !slices.Contains(reasons, errTrivial):
		return fmt.Errorf("%w: every problem is unsolvable", errNothingToLearn)
	case !slices.Contains(reasons, errUnsolvable):
		return fmt.Errorf("%w: every problem is trivial, with a plan of one step or none", errNothingToLearn)
	}
	return fmt.Errorf("%w: every problem is either unsolvable or trivial", errNothingToLearn)
}

// withFewerGoals returns the instance with half of its goals, a quarter and so on, drawn at random. The easiest
// comes first. It returns none for an instance that is not ground, or that has time or numbers.
func (in *instance) withFewerGoals(random *rand.Rand) (easier []*instance) {
	if in.task == nil || in.task.IsTemporal() || in.Task.IsNumeric() {
		return nil
	}
	for n := len(in.task.Task.Goal) / 2; n > 0; n /= 2 {
		goals := slices.Clone(in.task.Task.Goal)
		random.Shuffle(len(goals), func(i, j int) { goals[i], goals[j] = goals[j], goals[i] })
		task := &solver.Prepared{Graph: in.task.WithGoal(goals[:n])}
		easier = append(easier, &instance{Problem: Problem{Problem: in.Problem.Problem}, task: task})
	}
	slices.Reverse(easier)
	return easier
}
