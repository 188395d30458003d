package deorder

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/validate"
	"regpocl/internal/testkit/randomtask"
)

var seeds = flag.Uint64("seeds", 80, "random tasks of each level")

// forRandomPlans deorders several plans of each random task.
func forRandomPlans(t *testing.T, check func(task randomtask.Task, random *rand.Rand, calls []pddl.Call, p *plan.Plan)) {
	t.Helper()
	for _, level := range randomtask.Levels {
		for seed := range *seeds {
			task, random := randomtask.Generate(seed, level), rand.New(rand.NewPCG(seed, 1))
			for _, detour := range []int{0, 2, 5, 12} {
				calls, solved := randomtask.Wander(task.Task, random, detour)
				if !solved {
					break
				}
				p, err := Plan(task.Task, calls)
				if err != nil {
					t.Fatalf("%s seed %d: %v\n%s", level, seed, err, task)
				}
				check(task, random, calls, p)
				if t.Failed() {
					t.Fatalf("%s seed %d\n%s%s", level, seed, task, p.JSON())
				}
			}
		}
	}
}

// shuffle draws a linearisation, as a plan file.
func shuffle(p *plan.Plan, random *rand.Rand) string {
	done := make([]bool, len(p.Steps))
	text := ""
	for range p.Steps {
		blocked := slices.Clone(done)
		for _, o := range p.Orderings {
			blocked[o.After] = blocked[o.After] || !done[o.Before]
		}
		for _, i := range random.Perm(len(p.Steps)) {
			if !blocked[i] {
				done[i], text = true, text+p.Steps[i].Call()+"\n"
				break
			}
		}
	}
	return text
}

// shuffles draws n linearisations. A short plan has few, so it leaves out those that it draws again.
func shuffles(p *plan.Plan, random *rand.Rand, n int) (texts []string) {
	for range n {
		if text := shuffle(p, random); !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return texts
}

// checkLinearisations has the brute-force interpreter judge some of them.
func checkLinearisations(t *testing.T, task *pddl.Task, p *plan.Plan, random *rand.Rand) {
	t.Helper()
	for _, text := range shuffles(p, random, 6) {
		if verdict, err := validate.File(task, "shuffled", text); err != nil || !randomtask.Solves(task, verdict.Calls) {
			t.Errorf("a linearisation fails: %v\n%s", err, text)
		}
	}
}

// checkPlan holds for every plan that Plan returns.
func checkPlan(t *testing.T, task *pddl.Task, p *plan.Plan) {
	t.Helper()
	for _, text := range [][]byte{p.IPC(), p.Timed(), p.JSON()} {
		if verdict, err := validate.File(task, "written", string(text)); err != nil || verdict.Cost.Cmp(p.Cost) != 0 {
			t.Errorf("cost %v, error %v for\n%s", verdict.Cost, err, text)
		}
	}
	explained := map[plan.Ordering]bool{}
	for _, l := range p.Links {
		explained[plan.Ordering{Before: l.From, After: l.To}] = true
	}
	for _, threat := range p.Protections {
		o := plan.Ordering{Before: p.Links[threat.Link].To, After: threat.Threat}
		if threat.Demoted {
			o = plan.Ordering{Before: threat.Threat, After: p.Links[threat.Link].From}
		}
		explained[o] = true
		if !slices.Contains(p.Orderings, o) {
			t.Errorf("no ordering stands behind %+v", threat)
		}
	}
	for i, o := range p.Orderings {
		before, after := p.Steps[o.Before], p.Steps[o.After]
		if !explained[o] || before.Earliest >= after.Earliest || before.Latest >= after.Latest {
			t.Errorf("%v has no reason, or the schedule breaks it", o)
		}
		looser := *p
		looser.Orderings = slices.Delete(slices.Clone(p.Orderings), i, i+1)
		if validate.PartialOrder(task, &looser) == nil {
			t.Errorf("%v is not needed", o)
		}
	}
	for _, step := range p.Steps {
		ready := 0
		for _, id := range step.After {
			ready = max(ready, p.Steps[id].Earliest+1)
			if p.Steps[id].Latest >= step.Latest {
				t.Errorf("%+v may not wait for step %d", step, id)
			}
		}
		if step.Earliest < ready {
			t.Errorf("%+v starts too soon", step)
		}
		if step.Earliest > step.Latest || float64(step.Latest) >= p.Makespan.Float() {
			t.Errorf("%+v does not fit a makespan of %v", step, p.Makespan)
		}
	}
}

func TestRandomPlans(t *testing.T) {
	t.Parallel()
	plans, flexible := 0, 0
	forRandomPlans(t, func(task randomtask.Task, random *rand.Rand, calls []pddl.Call, p *plan.Plan) {
		if len(p.Steps) != len(calls) {
			t.Errorf("%d steps of %d are left", len(p.Steps), len(calls))
		}
		plans++
		if p.Flex > 0 {
			flexible++
		}
		if cost, makespan, err := Measure(task.Task, calls); err != nil || cost.Cmp(p.Cost) != 0 || makespan.Cmp(p.Makespan) != 0 {
			t.Errorf("Measure gives cost %v and makespan %v, or %v", cost, makespan, err)
		}
		checkPlan(t, task.Task, p)
		checkLinearisations(t, task.Task, p, random)
		checkSoundness(t, task.Task, p, random)
		checkParallelRuns(t, task.Task, p, random)
		checkAfterSoundness(t, task.Task, p, random)
	})
	if flexible < plans/3 {
		t.Errorf("only %d of %d plans leave any steps unordered", flexible, plans)
	}
}

// checkSoundness damages p at random. Whatever is still proved must be valid.
func checkSoundness(t *testing.T, task *pddl.Task, p *plan.Plan, random *rand.Rand) {
	t.Helper()
	if len(p.Links) == 0 || len(p.Steps) == 0 {
		return
	}
	for range 10 {
		q := *p
		q.Steps, q.Links = slices.Clone(p.Steps), slices.Clone(p.Links)
		for i := range q.Steps {
			q.Steps[i].After = nil // the links alone must carry the proof
		}
		q.Orderings = slices.DeleteFunc(slices.Clone(p.Orderings), func(plan.Ordering) bool { return random.IntN(2*len(p.Orderings)) == 0 })
		switch link, step := random.IntN(len(q.Links)), random.IntN(len(q.Steps)); random.IntN(4) {
		case 0:
			q.Links = slices.Delete(q.Links, link, link+1)
		case 1:
			q.Links[link].From = plan.StepID(step - 1)
		case 2:
			q.Links[link].Fact = p.Links[random.IntN(len(p.Links))].Fact
		default:
			other := p.Steps[random.IntN(len(p.Steps))]
			q.Steps[step].Action, q.Steps[step].Args = other.Action, other.Args
		}
		if validate.PartialOrder(task, &q) == nil {
			checkLinearisations(t, task, &q, random)
		}
	}
}
