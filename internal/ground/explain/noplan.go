// Package explain tells a task's author what is wrong with it: why it has no
// plan, and which parts of the domain can never be used.
package explain

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/ground/refute"
)

// Proof is what grounding alone has shown of a task without a plan.
type Proof struct {
	// Brief says what is proved. It is known at once, while the cause may take a while to find.
	Brief string

	task *ground.Task
	// unreachable is a goal that never holds, and conflict two goals that never hold together.
	unreachable ground.Fact
	conflict    []string
}

// FindProof returns nil if grounding has left a plan possible.
func FindProof(task *ground.Task) *Proof {
	isExact := task.Snaps == nil || task.Snaps.Exact
	for _, f := range task.Goal {
		if !isUnreachable(task, f) && (!isExact || !task.Mutexes.Exclude(f, f)) {
			continue
		}
		if task.Facts[f].Kind == ground.Disjunction {
			return &Proof{Brief: "the goal can never hold", task: task, unreachable: f}
		}
		return &Proof{Brief: fmt.Sprintf("the goal %s is unreachable", task.FactString(f)), task: task, unreachable: f}
	}
	if !isExact {
		return nil
	}
	if p, q, found := task.GoalConflict(); found {
		goals := []string{task.FactString(p), task.FactString(q)}
		brief := fmt.Sprintf("the goals %s exclude each other: no reachable state holds both", refute.List(goals))
		return &Proof{Brief: brief, task: task, unreachable: ground.NoFact, conflict: goals}
	}
	if task.Snaps != nil && len(task.Snaps.Literals) > 0 {
		if why, proved := missedDeadline(task); proved {
			return &Proof{Brief: why, task: task, unreachable: ground.NoFact}
		}
	}
	return nil
}

// Why follows the proof down to its cause.
func (p *Proof) Why(ctx context.Context) string {
	source := p.task.Source
	switch {
	case p.conflict != nil:
		reason := p.reason(ctx)
		if reason.Cause != "" && slices.Equal(slices.Sorted(slices.Values(reason.Goals)), slices.Sorted(slices.Values(p.conflict))) {
			return p.Brief + "; " + reason.Cause
		}
		return p.Brief
	case p.unreachable == ground.NoFact:
		return p.Brief
	case source.IsNumeric() || source.IsTemporal():
		// The tracer sees atoms alone, so it would blame those that a number or a defect keeps out of reach.
		return cmp.Or(withCause(p.reason(ctx)), p.trace(ctx), p.Brief)
	}
	if why := p.trace(ctx); why != "" {
		return why
	}
	if why := withCause(p.reason(ctx)); why != "" {
		return why
	}
	if p.task.Facts[p.unreachable].Kind == ground.Disjunction || ctx.Err() != nil {
		return p.Brief
	}
	return p.Brief + ": every way to it needs facts that never hold together"
}

// reason is empty if the prover does not come to the same result.
func (p *Proof) reason(ctx context.Context) refute.Reason {
	prover := refute.NewProver(ctx, p.task.Source)
	if !prover.Finish() {
		return refute.Reason{}
	}
	return prover.Reason()
}

func withCause(reason refute.Reason) string {
	if reason.Cause == "" {
		return ""
	}
	return reason.String()
}

// trace explains an unreachable goal from the schemas, or returns "".
func (p *Proof) trace(ctx context.Context) string {
	source := p.task.Source
	survey, err := grounder.NewSurvey(ctx, source)
	if err != nil {
		return ""
	}
	return cmp.Or(shortfall(source, survey), newTracer(source, survey).goal())
}

// MayHavePlan reports whether grounding has left the goal possible.
func MayHavePlan(task *ground.Task) bool {
	_, _, conflict := task.GoalConflict()
	return !conflict && !slices.ContainsFunc(task.Goal, func(f ground.Fact) bool { return isUnreachable(task, f) })
}

func isUnreachable(task *ground.Task, f ground.Fact) bool {
	return len(task.Achievers[f]) == 0 && !task.Init.Has(f) && (task.IsBasic(f) || !task.Given().Has(f))
}
