// Package explain tells a task's author what is wrong with it: why it has no
// plan, and which parts of the domain can never be used.
package explain

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"regpocl/internal/ground"
)

// NoPlan says why a task has no plan, if grounding alone has proved that.
func NoPlan(ctx context.Context, task *ground.Task) (why string, proved bool) {
	if slices.ContainsFunc(task.Goal, func(f ground.Fact) bool { return isUnreachable(task, f) }) {
		if survey, err := ground.NewSurvey(ctx, task.Source); err == nil {
			if why := cmp.Or(shortfall(task.Source, survey), newTracer(task.Source, survey).goal()); why != "" {
				return why, true
			}
		}
	}
	if task.Time != nil && !task.Time.Exact && !slices.ContainsFunc(task.Goal, func(f ground.Fact) bool { return isUnreachable(task, f) }) {
		return "", false
	}
	for _, f := range task.Goal {
		switch {
		case !isUnreachable(task, f) && !task.Mutexes.Exclude(f, f):
		case task.Facts[f].Kind == ground.Disjunction:
			return "the goal can never hold", true
		default:
			return fmt.Sprintf("the goal %s is unreachable: every way to it needs facts that never hold together", task.FactString(f)), true
		}
	}
	if p, q, found := task.GoalConflict(); found {
		return fmt.Sprintf("the goals %s and %s exclude each other: no reachable state holds both", task.FactString(p), task.FactString(q)), true
	}
	if task.Time != nil && len(task.Time.Literals) > 0 {
		return missedDeadline(task)
	}
	return "", false
}

// MayHavePlan reports whether grounding has left the goal possible.
func MayHavePlan(task *ground.Task) bool {
	_, _, conflict := task.GoalConflict()
	return !conflict && !slices.ContainsFunc(task.Goal, func(f ground.Fact) bool { return isUnreachable(task, f) })
}

func isUnreachable(task *ground.Task, f ground.Fact) bool {
	return len(task.Achievers[f]) == 0 && !task.Init.Has(f) && (task.IsBasic(f) || !task.Given().Has(f))
}
