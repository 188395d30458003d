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

// exercise is a problem, or one with some of its goals, and what is known of it.
type exercise struct {
	Problem
	graph *solver.Prepared // nil until it is needed, since large problems may never be

	// best is the cheapest solution so far, and plan the cheapest that can be learned from.
	best    solver.Trial
	plan    []ground.ActionID
	optimal bool
	// useless, if set, says why nothing can be learned from it.
	useless error
}

const (
	examSize   = 8
	maxLessons = 32
)

// deal holds out the largest problem and every third below it, or every second if
// there are plenty. The exam must tell which search will scale, so it has the large ones.
func (t *Trainer) deal(problems []Problem) {
	problems = slices.SortedStableFunc(slices.Values(problems), func(a, b Problem) int { return a.size() - b.size() })
	stride := 3
	if len(problems) >= 3*examSize {
		stride = max(2, len(problems)/(2*examSize))
	}
	if t.Search != nil { // one search may well fail on all the large ones
		stride = max(3, (len(problems)+examSize-1)/examSize)
	}
	for i, p := range problems {
		above := len(problems) - 1 - i
		if above%stride == 0 && above/stride < examSize {
			t.exam = append(t.exam, &exercise{Problem: p})
		}
		// A problem that comes with a plan is meant to be learned from.
		if above%stride != 0 || above/stride >= examSize || p.Plan != nil || len(problems) == 1 {
			t.lessons = append(t.lessons, &exercise{Problem: p})
		}
	}
	t.lessons = spread(t.lessons, maxLessons)
}

func (p Problem) size() int { return len(p.Task.Init) + len(p.Task.Goal.Parts) }

// spread keeps at most n exercises, evenly spaced.
func spread(all []*exercise, n int) []*exercise {
	if len(all) <= n {
		return all
	}
	kept := make([]*exercise, n)
	for i := range kept {
		kept[i] = all[i*len(all)/n]
	}
	return kept
}

var (
	errUnsolvable = errors.New("it has no plan")
	errTrivial    = errors.New("it needs one step or none")
)

// prepare grounds the exercise, and reports whether it is of any use.
func (e *exercise) prepare(ctx context.Context) (useful bool, err error) {
	if e.graph != nil || e.useless != nil {
		return e.useless == nil, nil
	}
	e.graph, err = solver.Prepare(ctx, e.Task, grounder.Options{KeepRepeats: e.Plan != nil}, false)
	if _, tooLarge := errors.AsType[*grounder.TooLargeError](err); tooLarge {
		e.useless = err
		return false, nil
	} else if err != nil {
		return false, err
	}
	if explain.FindProof(e.graph.Uncompressed()) != nil {
		e.useless = errUnsolvable
	} else if e.Plan != nil {
		e.offer(e.graph.Given(*e.Plan))
	}
	return e.useless == nil, nil
}

// offer keeps a plan that is no dearer than the best. One of equal cost comes from
// a later model, and a model learns best from plans that are all of one style.
func (e *exercise) offer(solution solver.Trial) (cheaper bool) {
	order := -1
	if e.best.Status == search.Solved {
		order = cmp.Compare(solution.Loss(), e.best.Loss())
	}
	if order <= 0 {
		e.best = solution
	}
	if solution.Plan != nil && (order <= 0 || e.plan == nil) {
		e.plan = solution.Plan
	}
	if solution.Steps <= 1 {
		e.useless = errTrivial
	}
	return order < 0
}

// errNothingToLearn is the end of a run in which no problem is of any use.
var errNothingToLearn = errors.New("there is nothing to learn")

// dropUseless takes out the exercises that have proved useless. If that leaves the
// lessons or the exam empty, the other has to serve for both.
func (t *Trainer) dropUseless() error {
	warned := map[string]bool{}
	drop := func(e *exercise) bool {
		if e.useless == nil {
			return false
		}
		if !errors.Is(e.useless, errTrivial) && !warned[e.Name] {
			warned[e.Name] = true
			t.warn("%s is left out: %v", e.Name, e.useless)
		}
		t.dropped = append(t.dropped, e.useless)
		return true
	}
	t.lessons, t.exam = slices.DeleteFunc(t.lessons, drop), slices.DeleteFunc(t.exam, drop)
	switch {
	case len(t.lessons)+len(t.exam) == 0:
		return t.nothingToLearn()
	case len(t.lessons) == 0:
		t.lessons = slices.Clone(t.exam)
	case len(t.exam) == 0:
		last := len(t.lessons) - 1
		t.exam, t.lessons = slices.Clone(t.lessons[last:]), t.lessons[:max(last, 1)]
	}
	return nil
}

func (t *Trainer) nothingToLearn() error {
	all := func(reason error) bool {
		return !slices.ContainsFunc(t.dropped, func(err error) bool { return !errors.Is(err, reason) })
	}
	tooLarge := slices.IndexFunc(t.dropped, func(err error) bool { return !errors.Is(err, errTrivial) && !errors.Is(err, errUnsolvable) })
	switch {
	case tooLarge >= 0:
		return t.dropped[tooLarge]
	case all(errUnsolvable):
		return fmt.Errorf("%w: every problem is unsolvable", errNothingToLearn)
	case all(errTrivial):
		return fmt.Errorf("%w: every problem is trivial, with a plan of one step or none", errNothingToLearn)
	default:
		return fmt.Errorf("%w: every problem is either unsolvable or trivial", errNothingToLearn)
	}
}

// easier returns the exercise with half of its goals, a quarter and so on, drawn at random; the easiest first.
func (e *exercise) easier(random *rand.Rand) (forms []*exercise) {
	for n := len(e.graph.Task.Goal) / 2; n > 0; n /= 2 {
		goals := slices.Clone(e.graph.Task.Goal)
		random.Shuffle(len(goals), func(i, j int) { goals[i], goals[j] = goals[j], goals[i] })
		forms = append(forms, &exercise{Problem: Problem{Problem: e.Problem.Problem}, graph: &solver.Prepared{Graph: e.graph.WithGoal(goals[:n])}})
	}
	slices.Reverse(forms)
	return forms
}
