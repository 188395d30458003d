package deorder

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/draw"
	"regpocl/internal/plan/validate"
	"regpocl/internal/testkit/randomtask"
)

// forRandomTimedPlans passes on several valid plans of so many random temporal tasks of each level.
func forRandomTimedPlans(t *testing.T, generate func(uint64, randomtask.Level) randomtask.Task, tasks uint64, levels []randomtask.Level, check func(task randomtask.Task, random *rand.Rand, calls []pddl.TimedCall)) {
	t.Helper()
	for _, level := range levels {
		for seed := range tasks {
			task, random := generate(seed, level), rand.New(rand.NewPCG(seed, 2))
			for _, ticks := range []int{8, 14, 25} {
				calls, end := randomtask.WanderOnGrid(task.Task, random, ticks)
				// A goal that says little leaves more unordered than one that says all.
				for _, task := range []randomtask.Task{task, task.WithGoal(end), task.WithGoal(nil)} {
					if !randomtask.IsGoal(task.Task, end) {
						continue
					}
					check(task, random, calls)
					if t.Failed() {
						t.Fatalf("%s seed %d\n%s%s", level, seed, task, task.PlanText(calls))
					}
				}
			}
		}
	}
}

// rescheduled returns nil for the rare plan that works only with some happenings at once.
func rescheduled(t *testing.T, task randomtask.Task, calls []pddl.TimedCall) (*plan.Plan, validate.Verdict) {
	t.Helper()
	verdict, err := validate.File(task.Task, "grid", task.PlanText(calls))
	if err != nil {
		t.Errorf("the plan from the grid is refused: %v", err)
		return nil, verdict
	}
	p, _ := Reschedule(task.Task, verdict.Timed, decimal.Number{}, DefaultSeparation)
	return p, verdict
}

func TestRandomTemporalPlans(t *testing.T) {
	t.Parallel()
	plans, refused, shorter := 0, 0, 0
	forRandomTimedPlans(t, randomtask.GenerateTemporal, *seeds/4, randomtask.Levels, func(task randomtask.Task, _ *rand.Rand, calls []pddl.TimedCall) {
		p, original := rescheduled(t, task, calls)
		plans++
		if p == nil {
			refused++
			return
		}
		if p.Makespan.Less(original.Makespan) {
			shorter++
		} else if original.Makespan.Add(decimal.New(2, 2)).Less(p.Makespan) { // VAL needs a few more separations than PDDL does
			t.Errorf("the makespan has grown from %v:\n%s", original.Makespan, p.Timed())
		}
		for _, text := range [][]byte{p.IPC(), p.JSON()} {
			if verdict, err := validate.File(task.Task, "written", string(text)); err != nil || verdict.Cost.Cmp(p.Cost) != 0 || verdict.Makespan.Cmp(p.Makespan) != 0 {
				t.Errorf("cost %v, error %v for\n%s", verdict.Cost, err, text)
			}
		}
		if plans%10 == 0 {
			if page, err := draw.SVG(p); err != nil || bytes.Count(page, []byte(`class="node step`)) != len(p.Steps) {
				t.Errorf("the chart lacks steps: %v", err)
			}
		}
		if !strings.Contains(task.DomainText, "(<= ?duration") {
			checkLatest(t, task.Task, p)
		}
	})
	if refused > plans/50 || shorter < plans/2 {
		t.Errorf("of %d plans, %d are refused and only %d shortened", plans, refused, shorter)
	}
}

// checkLatest has every step use all its slack.
func checkLatest(t *testing.T, task *pddl.Task, p *plan.Plan) {
	t.Helper()
	late := *p
	late.Steps = slices.Clone(p.Steps)
	for i := range late.Steps {
		step := &late.Steps[i]
		step.Start = step.Start.Add(step.Slack)
		if step.Slack.Sign() < 0 || p.Makespan.Less(step.End()) {
			t.Errorf("%+v does not fit a makespan of %v", step, p.Makespan)
		}
	}
	if err := validate.PartialOrder(task, &late); err != nil && !isCloseCall(err) {
		t.Errorf("at the latest times: %v\n%s", err, p.JSON())
	}
}

// acceptedByVAL also returns what VAL printed.
func acceptedByVAL(t *testing.T, task randomtask.Task, steps string) (bool, string) {
	t.Helper()
	args, folder := []string{"-v", "-t", "0.001"}, t.TempDir()
	for i, text := range []string{task.DomainText, task.ProblemText, steps} {
		args = append(args, filepath.Join(folder, fmt.Sprint(i)))
		if err := os.WriteFile(args[len(args)-1], []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	output, _ := exec.CommandContext(t.Context(), "Validate", args...).CombinedOutput()
	return strings.Contains(string(output), "Plan valid"), string(output)
}

// misleadsVAL reports whether an action has an effect that VAL may misread, as docs/time.md lists them.
func misleadsVAL(a pddl.Action) bool {
	nested := func(e pddl.Effect) bool { return len(e.Vars) > 1 && !e.Condition.IsTrue() }
	return a.Durative != nil && (slices.ContainsFunc(a.Effects, nested) ||
		slices.ContainsFunc(a.Durative.EndEffects, func(e pddl.EndEffect) bool { return e.LooksBack() || nested(e.Effect) }))
}

// altered shifts, shortens or drops a step.
func altered(calls []pddl.TimedCall, random *rand.Rand) []pddl.TimedCall {
	calls = slices.Clone(calls)
	i, by := random.IntN(len(calls)), []decimal.Number{decimal.New(2, 3), randomtask.Tick, decimal.Int(1)}[random.IntN(3)]
	switch c := &calls[i]; random.IntN(4) {
	case 0:
		c.Start = c.Start.Add(by)
	case 1:
		c.Start = decimal.Max(c.Start.Sub(by), decimal.Number{})
	case 2:
		c.Duration = decimal.Max(c.Duration.Sub(by), randomtask.Tick)
	default:
		return slices.Delete(calls, i, i+1)
	}
	return calls
}

func TestVALAgreesOnTemporalPlans(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("Validate"); err != nil {
		t.Skip("VAL's Validate is not on PATH")
	}
	verdicts := map[bool]int{}
	forRandomTimedPlans(t, randomtask.GenerateTemporal, *seeds/20, []randomtask.Level{randomtask.STRIPS, randomtask.ADL}, func(task randomtask.Task, random *rand.Rand, calls []pddl.TimedCall) {
		p, _ := rescheduled(t, task, calls)
		if p == nil || len(calls) == 0 || slices.ContainsFunc(task.Actions, misleadsVAL) {
			return
		}
		switch accepted, output := acceptedByVAL(t, task, string(p.Timed())); {
		case strings.Contains(output, "Problem in domain definition"):
			return // VAL cannot read a forall around a timed condition
		case !accepted:
			t.Errorf("VAL refuses\n%s%s", p.Timed(), output)
		}
		verdict, _ := validate.File(task.Task, "written", string(p.Timed()))
		for range 2 {
			text := task.PlanText(altered(verdict.Timed, random))
			_, err := validate.File(task.Task, "altered", text)
			accepted, output := acceptedByVAL(t, task, text)
			// Where a happening that shares its time writes a fact twice, VAL's verdict depends on the order of the lines.
			erratic := strings.Contains(output, "Violation in conditional effect") || strings.Contains(output, " twice")
			verdicts[accepted]++
			if accepted != (err == nil) && !erratic {
				t.Errorf("validate says %v of\n%s%s", err, text, output)
			}
		}
	})
	t.Logf("of the altered plans, %d are valid and %d are not", verdicts[true], verdicts[false])
	if min(verdicts[true], verdicts[false]) < 5 {
		t.Error("too few of one kind")
	}
}
