package refute

import (
	"math/rand/v2"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/testkit/randomtask"
)

// seeds is raised by hand for a longer look.
const seeds = 24

// refutedBy lists the reason of each method that calls a task unsolvable. Each runs by itself, since the prover stops at the first.
func refutedBy(t *testing.T, source *pddl.Task) (reasons []Reason) {
	m := newModel(t.Context(), source, mostFormulas)
	v := newView(m, m.goals, nil, omission{})
	relaxed, _ := relax(v, attemptBudget)
	if relaxed.refutes(m.goals...) {
		reasons = append(reasons, relaxed.reason(t.Context()))
	} else if reason := relaxed.findShortage(); reason != nil {
		reasons = append(reasons, *reason)
	}
	for _, p := range precisions {
		x := newExploration(v, p)
		x.run(5 * millisecond)
		if x.outcome == exhausted {
			reasons = append(reasons, x.reason(t.Context()))
		}
	}
	return reasons
}

func TestAgainstBruteForce(t *testing.T) {
	for name, kind := range map[string]struct {
		generate func(uint64, randomtask.Level) randomtask.Task
		solve    func(*pddl.Task) (found, exhaustive bool)
	}{
		"classical": {randomtask.Generate, func(task *pddl.Task) (bool, bool) {
			_, found := randomtask.Solve(task)
			return found, true
		}},
		"numeric": {randomtask.GenerateNumeric, func(task *pddl.Task) (bool, bool) {
			_, found, exhaustive := randomtask.SolveNumeric(task)
			return found, exhaustive
		}},
		"temporal":      {randomtask.GenerateTemporal, solveTimed},
		"timed numeric": {randomtask.GenerateTimedNumeric, solveTimed},
	} {
		t.Run(name, func(t *testing.T) {
			withoutPlan, proved := 0, 0
			for seed := range uint64(seeds) {
				task := kind.generate(seed, randomtask.Levels[seed%3])
				proofs := refutedBy(t, task.Task)
				found, exhaustive := kind.solve(task.Task)
				if found && len(proofs) > 0 {
					t.Fatalf("seed %d has a plan, and is refuted:\n%v", seed, task)
				}
				for _, proof := range proofs {
					checkReason(t, task, proof, kind.solve)
				}
				if !found && exhaustive {
					withoutPlan++
					proved += min(len(proofs), 1)
				}
			}
			t.Logf("proved %d of %d", proved, withoutPlan)
			if proved < withoutPlan/2 {
				t.Errorf("proved only %d of the %d tasks without a plan", proved, withoutPlan)
			}
		})
	}
}

func solveTimed(task *pddl.Task) (found, exhaustive bool) {
	_, found, exhaustive = randomtask.SolveTimedNumeric(task)
	return found, exhaustive
}

// checkReason wants the goals that a reason names to have no plan by themselves, where they are parts of the goal as written.
func checkReason(t *testing.T, task randomtask.Task, reason Reason, solve func(*pddl.Task) (found, exhaustive bool)) {
	narrowed := *task.Task
	narrowed.Goal = pddl.Formula{}
	for _, part := range task.Goal.Parts {
		for _, named := range reason.Goals {
			if task.Goal.Op == pddl.And && named == task.FormulaString(part, task.GoalVars, nil) {
				narrowed.Goal.Parts = append(narrowed.Goal.Parts, part)
			}
		}
	}
	if named := len(narrowed.Goal.Parts); named == 0 || named != len(reason.Goals) || named == len(task.Goal.Parts) {
		return
	}
	if found, _ := solve(&narrowed); found {
		t.Fatalf("%v, but that has a plan:\n%v", reason, task)
	}
}

// The goal is the whole state in which a random plan ends, so a proof would have to rule out just that plan.
func TestAPlantedPlanIsNeverRefuted(t *testing.T) {
	for seed := range uint64(seeds) {
		for _, generate := range []func(uint64, randomtask.Level) randomtask.Task{randomtask.GenerateTemporal, randomtask.GenerateTimedNumeric} {
			task := generate(seed, randomtask.Levels[seed%3])
			calls, end := randomtask.WanderOnGrid(task.Task, rand.New(rand.NewPCG(seed, 1)), 4+int(seed%12))
			planted := task.WithGoal(end)
			if len(refutedBy(t, planted.Task)) > 0 {
				t.Fatalf("seed %d is refuted, but has the plan\n%s\n%v", seed, task.PlanText(calls), planted)
			}
			reasons := NeverApplying(t.Context(), planted.Task)
			for _, call := range calls {
				if why, found := reasons[call.Action]; found {
					t.Fatalf("seed %d: %s is in a plan, but %s\n%v", seed, task.CallString(call.Call), why, planted)
				}
			}
		}
	}
}

// These plans have overlapping copies, ranges of durations and timed literals, and conditions that they only just meet.
func TestATaskBuiltAroundAPlanIsNeverRefuted(t *testing.T) {
	for seed := range uint64(5 * seeds) {
		task := randomtask.GeneratePlanted(seed)
		if reasons := refutedBy(t, task.Task.Task); len(reasons) > 0 {
			t.Fatalf("seed %d has a plan, but %v:\n%v", seed, reasons[0], task)
		}
	}
}
