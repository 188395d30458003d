package explain

import (
	"fmt"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/timeline"
)

// missedDeadline says why a goal cannot be reached in time, even if no step deleted anything.
func missedDeadline(task *ground.Task) (why string, proved bool) {
	e := timeline.NewEarliest(task)
	if e.FromStart() {
		return "", false
	}
	for _, goal := range task.Goal {
		if e.Deadlines[goal] != ground.Never {
			return fmt.Sprintf("the goal %s ends at %v, and no action gives it back", task.FactString(goal), e.Deadlines[goal].Number()), true
		}
		if e.Times[goal] == ground.Never {
			return fmt.Sprintf("the goal %s cannot be reached%s", task.FactString(goal), tooLate(task, e, goal)), true
		}
	}
	return "", false
}

// tooLate goes back from a fact, breadth first, to a step that lacks nothing but time.
func tooLate(task *ground.Task, e *timeline.Earliest, goal ground.Fact) string {
	seen := task.NewFactSet()
	isLacking := func(f ground.Fact) bool { return e.Times[f] == ground.Never }
	for queue := []ground.Fact{goal}; len(queue) > 0; queue = queue[1:] {
		for _, o := range task.Achievers[queue[0]] {
			op := &task.Operators[o]
			if !slices.ContainsFunc(op.Pre, isLacking) {
				return " in time: " + miss(task, e, op)
			}
			for _, f := range op.Pre {
				if isLacking(f) && !seen.Has(f) {
					seen.Add(f)
					queue = append(queue, f)
				}
			}
		}
	}
	return ": every way to it has a condition over all that cannot hold as its step starts"
}

// miss says which deadline an operator misses.
func miss(task *ground.Task, e *timeline.Earliest, op *ground.RelaxedOperator) string {
	time, missed := e.When(op)
	who, verb := "what needs it", "hold"
	if op.Action != ground.NoAction {
		a := &task.Actions[op.Action]
		who, verb = task.Source.CallString(a.Call)+", which needs it,", "start"
		if a.Snap() == ground.End {
			verb = "end"
		}
	}
	// The search rounds in the plan's favour, by a millionth for each step.
	const shown = 3
	return fmt.Sprintf("%s ends at %v, and %s cannot %s before %v", task.FactString(missed), e.Deadlines[missed].Number(), who, verb, time.Number().Round(shown))
}
