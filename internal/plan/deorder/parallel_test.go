package deorder

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/validate"
	"regpocl/internal/testkit/randomtask"
)

// checkParallelRuns starts random sets of the steps that After lets start. The steps
// of a set must not interfere, and the brute-force interpreter must accept the run.
func checkParallelRuns(t *testing.T, task *pddl.Task, p *plan.Plan, random *rand.Rand) {
	t.Helper()
	tried := map[string]bool{}
	for range 6 {
		var text strings.Builder
		ended := map[plan.StepID]bool{}
		for time := 0; len(ended) < len(p.Steps); time++ {
			var started []plan.StepID
			for _, i := range random.Perm(len(p.Steps)) {
				waiting := slices.ContainsFunc(p.Steps[i].After, func(id plan.StepID) bool { return !ended[id] })
				if !ended[plan.StepID(i)] && !waiting && random.IntN(3) > 0 {
					started = append(started, plan.StepID(i))
					fmt.Fprintf(&text, "%d: %s\n", time, p.Steps[i].Call())
				}
			}
			for _, id := range started {
				ended[id] = true
			}
		}
		if tried[text.String()] {
			continue
		}
		tried[text.String()] = true
		if verdict, err := validate.File(task, "run", text.String()); err != nil || !randomtask.Solves(task, verdict.Calls) {
			t.Errorf("a parallel run fails: %v\n%s", err, &text)
		}
	}
}

// checkAfterSoundness drops each wait in turn. Whatever is still proved must be safe.
func checkAfterSoundness(t *testing.T, task *pddl.Task, p *plan.Plan, random *rand.Rand) {
	t.Helper()
	for i, step := range p.Steps {
		for k, id := range step.After {
			q := *p
			q.Steps = slices.Clone(p.Steps)
			q.Steps[i].After = slices.Delete(slices.Clone(step.After), k, k+1)
			if validate.PartialOrder(task, &q) != nil {
				continue
			}
			if slices.Contains(p.Orderings, plan.Ordering{Before: id, After: plan.StepID(i)}) {
				t.Errorf("step %d need not wait for %d, which is ordered before it", i, id)
			}
			checkParallelRuns(t, task, &q, random)
		}
	}
}
