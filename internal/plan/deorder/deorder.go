// Package deorder turns a sequential plan into a partial-order plan.
//
// It repairs flaws as a plan-space planner does, but never backtracks, because
// the sequence shows a repair that works. Taking the steps in turn, it links
// each open condition to a step that made it true in the sequence, and keeps
// each threat on the side of the link where the sequence had it, or confronts
// it if its effect did not fire. Among such repairs it takes the one that lets
// the step start earliest. The order is then what the links need and no more.
//
// A comparison of numbers has no link. It becomes margins, which say how far the fluents
// may stray from the sequence's values, and steps are ordered only to stay within those.
//
// A temporal plan is deordered as a sequence of happenings: starts, ends and timed
// literals. Its order and its durations make a simple temporal network, whose
// earliest solution is the schedule. See [Schedule].
package deorder

import (
	"cmp"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/overload"
	"regpocl/internal/plan/semantics"
)

// Plan returns a partial-order plan with all the steps of calls, and its
// schedule. If calls is no solution, the error says why.
//
// A list of steps cannot tell apart actions that share a name, and means the
// cheapest that work. The result takes those, so that it has one cost in every format.
func Plan(task *pddl.Task, calls []pddl.Call) (*plan.Plan, error) {
	for {
		p, listed, err := partialOrder(task, calls)
		if err != nil || !overload.Ambiguous(task, calls) {
			return p, err
		}
		choice := overload.Choose(task, listed, func(int) bool { return false })
		if !choice.Solves || !task.Metric.Better(choice.Cost, p.Cost) {
			return p, nil
		}
		calls = choice.Calls
	}
}

// run takes the steps in turn.
func run(task *pddl.Task, calls []pddl.Call) (in *semantics.Instance, past *history, cost decimal.Number, err error) {
	in, err = semantics.Instantiate(task, calls)
	if err != nil {
		return nil, nil, cost, err
	}
	past, err = record(task, in, nil)
	if err == nil {
		cost, err = past.last.Cost(decimal.Int(int64(len(in.Steps))))
	}
	return in, past, cost, err
}

// partialOrder also returns the calls in the order of the plan's steps.
func partialOrder(task *pddl.Task, calls []pddl.Call) (p *plan.Plan, listed []pddl.Call, err error) {
	in, past, cost, err := run(task, calls)
	if err != nil {
		return nil, nil, err
	}
	links := findLinks(in, past, nil)
	order := neededOrder(past, links)
	times := schedule(task, in, order)

	p = &plan.Plan{Domain: task.Domain, Problem: task.Problem, Cost: cost, Makespan: decimal.Int(int64(times.makespan)), Flex: order.closure.Flex()}
	p.Maximise = task.Metric.Maximise
	// Steps are numbered by their time in the result, and by the sequence until here.
	ids := append(make([]plan.StepID, len(calls), len(calls)+1), plan.Goal)
	for id, i := range times.sequence {
		ids[i] = plan.StepID(id)
	}
	p.Steps, listed = slices.Grow(p.Steps, len(calls)), make([]pddl.Call, 0, len(calls))
	p.Links = slices.Grow(p.Links, len(links.met))
	for _, i := range times.sequence {
		step := named(task, calls[i])
		step.Cost, step.Earliest, step.Latest = past.cost(task, i), times.earliest[i], times.latest[i]
		step.After = make([]plan.StepID, len(times.waits[i]))
		for k, w := range times.waits[i] {
			step.After[k] = ids[w.step]
			if order.isParent(w.step, i) {
				continue
			}
			turn := plan.Turn{Ordering: plan.Ordering{Before: ids[w.step], After: ids[i]}}
			if w.over != noFact {
				turn.Fact = in.Facts.String(w.over.Is(true))
			}
			p.Turns = append(p.Turns, turn)
		}
		slices.Sort(step.After)
		p.Steps, listed = append(p.Steps, step), append(listed, calls[i])
		for _, parent := range order.parents[i] {
			p.Orderings = append(p.Orderings, plan.Ordering{Before: ids[parent], After: ids[i]})
		}
	}
	slices.SortFunc(p.Orderings, func(a, b plan.Ordering) int {
		return cmp.Or(cmp.Compare(a.Before, b.Before), cmp.Compare(a.After, b.After))
	})
	for _, consumer := range append(times.sequence, len(calls)) {
		for _, l := range links.into[consumer] {
			for _, threat := range order.adjacentThreats(l) {
				p.Protections = append(p.Protections, plan.Protection{Link: len(p.Links), Threat: ids[threat], Demoted: threat < l.from})
			}
			written := plan.Link{From: plan.Start, To: ids[l.to], Fact: in.Facts.String(l.literal)}
			if l.from != start {
				written.From = ids[l.from]
			}
			p.Links = append(p.Links, written)
		}
	}
	p.Traces = past.traces(func(i int) (decimal.Number, plan.StepID) { return decimal.Int(int64(times.earliest[i] + 1)), ids[i] })
	return p, listed, nil
}

func named(task *pddl.Task, call pddl.Call) plan.Step {
	task.Poll()
	action := &task.Actions[call.Action]
	step := plan.Step{Action: action.Name, Definition: slices.Index(action.Overloads, call.Action) + 1}
	step.Args = slices.Grow(step.Args, len(call.Args))
	for _, object := range call.Args {
		step.Args = append(step.Args, task.Objects[object].Name)
	}
	return step
}
