package deorder

import (
	"errors"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/validate"
	"regpocl/internal/testkit/randomtask"
)

// forNumericPlans deorders walks through random numeric tasks: some to the goal, and some with no goal, which leave more unordered.
func forNumericPlans(t *testing.T, tasks uint64, levels []randomtask.Level, check func(task randomtask.Task, random *rand.Rand, p *plan.Plan)) {
	t.Helper()
	for _, level := range levels {
		for seed := range tasks {
			task, random := randomtask.GenerateNumeric(seed, level), rand.New(rand.NewPCG(seed, 3))
			free := task.WithGoal(nil)
			for k, task := range []randomtask.Task{task, free, free, free} {
				calls, solved := randomtask.Wander(task.Task, random, 2+3*k)
				if !solved {
					continue
				}
				p, err := Plan(task.Task, calls)
				if err != nil {
					t.Fatalf("%s seed %d: %v\n%s", level, seed, err, task)
				}
				check(task, random, p)
				if t.Failed() {
					t.Fatalf("%s seed %d\n%s%s", level, seed, task, p.JSON())
				}
			}
		}
	}
}

// checkMetric has the brute-force interpreter run some linearisations, and work out their metric.
func checkMetric(t *testing.T, task *pddl.Task, p *plan.Plan, cost decimal.Number, random *rand.Rand) {
	t.Helper()
	for _, text := range shuffles(p, random, 8) {
		verdict, err := validate.File(task, "shuffled", text)
		if err != nil || !randomtask.Solves(task, verdict.Calls) || verdict.Cost.Cmp(cost) != 0 {
			t.Errorf("a linearisation fails, or costs %v: %v\n%s", verdict.Cost, err, text)
			return
		}
		state := randomtask.Initial(task)
		for _, call := range verdict.Calls {
			state, _ = randomtask.Apply(task, state, call)
		}
		if task.Metric.Expression != nil && math.Abs(randomtask.Metric(task, state, float64(len(p.Steps)))-cost.Float()) > 1e-6 {
			t.Errorf("the metric is not %v after\n%s", cost, text)
		}
	}
}

func TestRandomNumericPlans(t *testing.T) {
	t.Parallel()
	plans, flexible := 0, 0
	forNumericPlans(t, *seeds/8, randomtask.Levels, func(task randomtask.Task, random *rand.Rand, p *plan.Plan) {
		plans++
		if p.Flex > 0 {
			flexible++
		}
		for _, text := range [][]byte{p.IPC(), p.Timed(), p.JSON()} {
			if verdict, err := validate.File(task.Task, "written", string(text)); err != nil || verdict.Cost.Cmp(p.Cost) != 0 {
				t.Errorf("cost %v, error %v for\n%s", verdict.Cost, err, text)
			}
		}
		checkMetric(t, task.Task, p, p.Cost, random)
		// Whatever is still proved with fewer orderings must be valid.
		for range min(6, len(p.Orderings)) {
			q := *p
			q.Steps = slices.Clone(p.Steps)
			for i := range q.Steps {
				q.Steps[i].After = nil
			}
			q.Orderings = slices.DeleteFunc(slices.Clone(p.Orderings), func(plan.Ordering) bool { return random.IntN(len(p.Orderings)) == 0 })
			if verdict, err := validate.File(task.Task, "looser", string(q.JSON())); err == nil {
				checkMetric(t, task.Task, &q, verdict.Cost, random)
			} else if len(q.Orderings) == len(p.Orderings) {
				t.Errorf("without after: %v", err)
			}
		}
	})
	t.Logf("%d of %d plans leave steps unordered", flexible, plans)
	if flexible < plans/3 {
		t.Error("too few")
	}
}

func TestRandomTimedNumericPlans(t *testing.T) {
	t.Parallel()
	plans, refused := 0, 0
	forRandomTimedPlans(t, randomtask.GenerateTimedNumeric, *seeds/8, randomtask.Levels, func(task randomtask.Task, _ *rand.Rand, calls []pddl.TimedCall) {
		p, _ := rescheduled(t, task, calls)
		plans++
		if p == nil {
			refused++
			return
		}
		if verdict, err := validate.File(task.Task, "written", string(p.JSON())); err != nil || verdict.Cost.Cmp(p.Cost) != 0 {
			t.Errorf("cost %v, error %v for\n%s", verdict.Cost, err, p.JSON())
		}
		if !strings.Contains(task.DomainText, "(<= ?duration") {
			checkLatest(t, task.Task, p)
		}
	})
	t.Logf("%d of %d plans are refused", refused, plans)
	if refused > plans/20 {
		t.Error("too many")
	}
}

// compareWithVAL returns VAL's verdict on a plan, and checks that validate foresees it.
func compareWithVAL(t *testing.T, task randomtask.Task, text string) (accepted bool) {
	t.Helper()
	verdict, err := validate.File(task.Task, "plan", text)
	accepted, output := acceptedByVAL(t, task, text)
	switch {
	case strings.Contains(output, "Problem in domain definition"), strings.Contains(output, "Bad plan description"):
		return false // VAL cannot read some quantifiers
	case err == nil && verdict.CloseCall == nil && !accepted:
		t.Errorf("VAL refuses\n%s%s", text, output)
	case err != nil && accepted && !forgivenByVAL(task, err):
		t.Errorf("validate says %v of\n%s%s", err, text, output)
	}
	return accepted
}

// forgivenByVAL reports whether a plan may be invalid in one of the ways that docs/numbers.md lists as accepted by VAL.
func forgivenByVAL(task randomtask.Task, err error) bool {
	mentions := func(text string, parts ...string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(text, part) })
	}
	return mentions(err.Error(), "(< ", "(> ", "has no value", "by zero", "at the same time") ||
		strings.Contains(task.DomainText, "(when") && mentions(task.DomainText, "(< ", "(> ")
}

func TestVALAgreesOnNumericPlans(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("Validate"); err != nil {
		t.Skip("VAL's Validate is not on PATH")
	}
	levels, verdicts := []randomtask.Level{randomtask.STRIPS, randomtask.ADL}, map[bool]int{}
	forNumericPlans(t, *seeds/26, levels, func(task randomtask.Task, random *rand.Rand, p *plan.Plan) {
		if len(p.Steps) == 0 {
			return
		}
		compareWithVAL(t, task, string(p.Timed()))
		lines := strings.SplitAfter(string(p.IPC()), "\n")[:len(p.Steps)]
		lines[random.IntN(len(lines))] = lines[random.IntN(len(lines))]
		random.Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
		verdicts[compareWithVAL(t, task, strings.Join(lines, ""))]++
	})
	forRandomTimedPlans(t, randomtask.GenerateTimedNumeric, *seeds/40, levels, func(task randomtask.Task, random *rand.Rand, calls []pddl.TimedCall) {
		if p, _ := rescheduled(t, task, calls); p != nil && len(calls) > 0 && !slices.ContainsFunc(task.Actions, misleadsVAL) {
			compareWithVAL(t, task, string(p.Timed()))
			verdict, _ := validate.File(task.Task, "written", string(p.Timed()))
			verdicts[compareWithVAL(t, task, task.PlanText(altered(verdict.Timed, random)))]++
		}
	})
	t.Logf("of the altered plans, %d are valid and %d are not", verdicts[true], verdicts[false])
	if min(verdicts[true], verdicts[false]) < 5 {
		t.Error("too few of one kind")
	}
}

func isCloseCall(err error) bool {
	_, is := errors.AsType[*validate.CloseCallError](err)
	return is
}
