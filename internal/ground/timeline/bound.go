// This file bounds the makespan of every plan from below.

package timeline

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/pddl"
)

// LeastMakespan returns a time before which no plan of a task of happenings can end, however close its happenings are.
// It is the greater of the critical path and the load on each pool of exclusive resources. Durations count as they
// are printed, to six decimals. The task must have every step that a plan of its source could have.
func LeastMakespan(task *ground.Task) ground.Ticks {
	b := &bounder{task: optimistic(task)}
	b.earliest = NewEarliest(b.task)
	b.earliest.FromStart()
	landmarks := b.landmarks()
	return max(b.criticalPath(landmarks), b.load(landmarks))
}

type bounder struct {
	task     *ground.Task
	earliest *Earliest
}

// optimistic returns a copy of the task whose relaxation rules out no plan. Two starts at one time may give each other's
// conditions over all, and a duration that is one of a sample, or depends on fluents, may be as short as any.
func optimistic(task *ground.Task) *ground.Task {
	relaxed := *task
	relaxed.Actions, relaxed.Operators = slices.Clone(task.Actions), slices.Clone(task.Operators)
	for i := range relaxed.Actions {
		a := &relaxed.Actions[i]
		if a.Snap() != ground.Start && a.Snap() != ground.End {
			continue
		}
		a.Timing = new(*a.Timing)
		if a.Timing.Chosen || a.Timing.Changing != nil {
			a.Timing.Min = 0
		}
		if a.Snap() == ground.End {
			a.Timing.Min++ // Earliest takes one tick off, for rounding
		}
	}
	for i := range relaxed.Operators {
		op := &relaxed.Operators[i]
		if task.Snaps.Exact || op.Action == ground.NoAction || task.Actions[op.Action].Snap() != ground.Start {
			continue
		}
		invariant := task.Actions[op.Action].Timing.Invariant
		op.Pre = slices.DeleteFunc(slices.Clone(op.Pre), func(f ground.Fact) bool { return slices.Contains(invariant, f) })
	}
	return &relaxed
}

// startOf returns the start of the step that an operator is part of, or the instantaneous action.
func (b *bounder) startOf(o ground.OperatorID) ground.ActionID {
	id := b.task.Operators[o].Action
	if b.task.Actions[id].Snap() == ground.End {
		return b.task.Actions[id].Timing.Other
	}
	return id
}

// landmarks lists atoms that some step of every plan must add: goals, and what all the steps that add such an atom need.
func (b *bounder) landmarks() (landmarks []ground.Fact) {
	task := b.task
	seen := task.NewFactSet()
	isLiteral := func(o ground.OperatorID) bool {
		return task.Actions[task.Operators[o].Action].Snap() == ground.TimedLiteral
	}
	for queue := slices.Clone(task.Goal); len(queue) > 0; queue = queue[1:] {
		task.Source.Poll()
		f := queue[0]
		if seen.Has(f) || task.Facts[f].Kind != ground.Atom || task.Init.Has(f) {
			continue
		}
		seen.Add(f)
		achievers := task.Achievers[f]
		if len(achievers) == 0 || slices.ContainsFunc(achievers, isLiteral) {
			continue
		}
		landmarks = append(landmarks, f)
		shared := slices.Clone(task.Actions[b.startOf(achievers[0])].Pre)
		for _, o := range achievers[1:] {
			pre := task.Actions[b.startOf(o)].Pre
			shared = slices.DeleteFunc(shared, func(need ground.Fact) bool { return !slices.Contains(pre, need) })
		}
		queue = append(queue, shared...)
	}
	return landmarks
}

// criticalPath is the latest of the times by which a step that adds each landmark can be over.
func (b *bounder) criticalPath(landmarks []ground.Fact) (makespan ground.Ticks) {
	for _, f := range landmarks {
		soonest := ground.Never
		for _, o := range b.task.Achievers[f] {
			op := &b.task.Operators[o]
			time, _ := b.earliest.When(op)
			if b.task.Actions[op.Action].Snap() == ground.Start {
				time += b.task.Actions[op.Action].Timing.Min
			}
			soonest = min(soonest, time)
		}
		if soonest < ground.Never/2 {
			makespan = max(makespan, soonest)
		}
	}
	return makespan
}

// exclusive returns the facts that one step at most holds at a time, such as that a machine is idle.
// Whatever adds one is the end of a step that has taken it at its start.
func (b *bounder) exclusive() ground.FactSet {
	task := b.task
	resources := task.NewFactSet()
	for f := range task.FactsOf(task.Init).All() {
		makesAnother := func(o ground.OperatorID) bool {
			return task.Actions[task.Operators[o].Action].Snap() != ground.End || !b.takes(b.startOf(o), f)
		}
		if task.Facts[f].Kind == ground.Atom && !slices.ContainsFunc(task.Achievers[f], makesAnother) {
			resources.Add(f)
		}
	}
	return resources
}

// takes reports whether a start needs a fact, as it starts, and deletes it.
func (b *bounder) takes(start ground.ActionID, f ground.Fact) bool {
	a := &b.task.Actions[start]
	return a.Snap() == ground.Start && slices.Contains(a.Pre, f) && slices.Contains(a.Del, f) && !slices.Contains(a.Timing.Invariant, f)
}

// pool is one resource or, without one, all the resources of a predicate.
type pool struct {
	predicate pddl.PredicateID
	resource  ground.Fact
}

// demand is the time for which some steps must hold resources of a pool, and the earliest that any can begin to.
type demand struct{ time, from ground.Ticks }

// load takes landmarks that no one step adds together. If every step that adds one holds a resource of a pool, the
// pool has at least the shortest of those steps to do, and at best it shares them out evenly.
func (b *bounder) load(landmarks []ground.Fact) (makespan ground.Ticks) {
	resources := b.exclusive()
	sizes := map[pool]ground.Ticks{}
	for f := range resources.All() {
		sizes[pool{b.task.Facts[f].Predicate, f}]++
		sizes[pool{b.task.Facts[f].Predicate, ground.NoFact}]++
	}
	demands := map[pool]demand{}
	counted := make([]bool, len(b.task.Actions))
	for _, f := range landmarks {
		b.task.Source.Poll()
		achievers := b.task.Achievers[f]
		if slices.ContainsFunc(achievers, func(o ground.OperatorID) bool { return counted[b.startOf(o)] }) {
			continue
		}
		pools := b.poolsOf(b.startOf(achievers[0]), resources)
		own := demand{ground.Never, ground.Never}
		for _, o := range achievers {
			id := b.startOf(o)
			counted[id] = true
			held := b.poolsOf(id, resources)
			pools = slices.DeleteFunc(pools, func(p pool) bool { return !slices.Contains(held, p) })
			if len(pools) > 0 {
				timing := b.task.Actions[id].Timing
				own = demand{min(own.time, timing.Min), min(own.from, b.earliest.Times[timing.Running])}
			}
		}
		for _, p := range pools {
			sum, known := demands[p]
			if !known {
				sum.from = ground.Never
			}
			demands[p] = demand{min(sum.time+own.time, ground.Never/4), min(sum.from, own.from)}
		}
	}
	for p, d := range demands {
		if d.from < ground.Never/2 {
			makespan = max(makespan, d.from+d.time/sizes[p])
		}
	}
	return makespan
}

// poolsOf lists, each once, the pools of which a step holds a resource from its start to its end.
func (b *bounder) poolsOf(start ground.ActionID, resources ground.FactSet) (pools []pool) {
	for _, f := range b.task.Actions[start].Del {
		if !resources.Has(f) || !b.takes(start, f) {
			continue
		}
		predicate := b.task.Facts[f].Predicate
		pools = append(pools, pool{predicate, f})
		if all := (pool{predicate, ground.NoFact}); !slices.Contains(pools, all) {
			pools = append(pools, all)
		}
	}
	return pools
}
