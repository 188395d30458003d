package randomtask

import "testing"

func TestTasksAreVaried(t *testing.T) {
	const tasks = 60
	for _, level := range Levels {
		short, unsolvable := 0, 0
		for seed := range uint64(tasks) {
			task := Generate(seed, level)
			calls, solvable := Solve(task.Task)
			switch {
			case !solvable:
				unsolvable++
			case !Solves(task.Task, calls):
				t.Fatalf("the solver's plan fails on\n%s", task)
			case len(calls) >= 2 && len(calls) <= 6:
				short++
			}
		}
		t.Logf("%s: %d with plans of 2 to 6 steps, %d unsolvable", level, short, unsolvable)
		if short < tasks*2/5 || unsolvable < tasks/20 {
			t.Errorf("%s: too few of one kind", level)
		}
	}
}

func TestSeedFixesTheTask(t *testing.T) {
	if a, b := Generate(7, Derived), Generate(7, Derived); a.String() != b.String() {
		t.Errorf("one seed gave\n%s\nand\n%s", a, b)
	}
}

func TestTemporalTasksAreVaried(t *testing.T) {
	const tasks = 30
	for _, level := range Levels {
		overlapping, unsolved := 0, 0
		for seed := range uint64(tasks) {
			calls, found := SolveOnGrid(GenerateTemporal(seed, level).Task)
			if !found {
				unsolved++
			} else if len(calls) > 1 && calls[1].Start.Less(calls[0].Start.Add(calls[0].Duration)) {
				overlapping++
			}
		}
		t.Logf("%s: %d with steps that overlap, %d without a plan", level, overlapping, unsolved)
		if overlapping < tasks/4 || unsolved == 0 {
			t.Errorf("%s: too few of one kind", level)
		}
	}
}

func TestNumericTasksAreVaried(t *testing.T) {
	const tasks = 30
	solved, unsolvable, timed := 0, 0, 0
	for seed := range uint64(tasks) {
		level := Levels[seed%3]
		task := GenerateNumeric(seed, level)
		switch calls, found, exhaustive := SolveNumeric(task.Task); {
		case found && !Solves(task.Task, calls):
			t.Fatalf("the solver's plan fails on\n%s", task)
		case found && len(calls) > 1:
			solved++
		case !found && exhaustive:
			unsolvable++
		}
		if calls, _, _ := SolveTimedNumeric(GenerateTimedNumeric(seed, level).Task); len(calls) > 1 {
			timed++
		}
	}
	t.Logf("%d solved, %d unsolvable, %d solved with time", solved, unsolvable, timed)
	if solved < tasks/3 || unsolvable == 0 || timed < tasks/3 {
		t.Error("too few of one kind")
	}
}
