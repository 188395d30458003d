// Package improve makes a valid plan cheaper by action elimination.
package improve

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

// Where no quick argument settles the tries, they are quadratic together. So they share a
// budget of about a third of a second, which suffices for some thousands of steps, and a little for each step.
const (
	firstDropWork   = 300_000_000
	dropWorkPerStep = 2000
)

// DropUseless removes the steps that serve nothing. It tries leaving out each
// step, and with it those that then cannot apply, and keeps the change if the
// goal still holds (Nakhost and Müller's action elimination). That also finds
// detours, whose steps all have causal links.
func DropUseless(task *ground.Task, sequence []ground.ActionID) []ground.ActionID {
	return DropUselessIf(task, sequence, nil)
}

// DropUselessIf is DropUseless where a shorter plan must also be one that allowed, unless nil, says yes to.
func DropUselessIf(task *ground.Task, sequence []ground.ActionID, allowed func([]ground.ActionID) bool) []ground.ActionID {
	e := eliminator{task: task, sim: ground.NewSimulator(task), next: task.NewFactSet(), budget: firstDropWork + dropWorkPerStep*len(sequence)}
	steps := landmarks(task, sequence)
	state := task.NewFactSet()
	for shorter := true; shorter; {
		shorter = false
		before := e.sim.Initial()
		for i := 0; i < len(steps) && e.budget > 0; {
			if !steps[i].needed {
				copy(state, before)
				rest, solves := e.run(steps[i+1:], state)
				if solves && e.allows(allowed, steps[:i], rest) {
					steps = append(steps[:i], rest...)
					shorter = true
					continue
				}
			}
			e.apply(steps[i].action, before)
			i++
		}
	}
	return appendActions([]ground.ActionID{}, steps)
}

// step is needed if no selection of the plan's steps solves the task without it.
type step struct {
	action ground.ActionID
	needed bool
}

// landmarks marks each step that alone can give a fact to the goal, or in time to a step that is marked.
func landmarks(task *ground.Task, sequence []ground.ActionID) []step {
	type givers struct{ first, second int }
	steps := make([]step, len(sequence))
	given := make(map[ground.Fact]givers, len(sequence))
	give := func(facts []ground.Fact, i int) {
		for _, f := range facts {
			if g, known := given[f]; known {
				given[f] = givers{g.first, min(g.second, i)}
			} else if !task.Init.Has(f) {
				given[f] = givers{i, len(sequence)}
			}
		}
	}
	need := func(facts []ground.Fact, i int) {
		for _, f := range facts {
			if g, known := given[f]; known && g.second >= i {
				steps[g.first].needed = true
			}
		}
	}
	for i, id := range sequence {
		steps[i].action = id
		give(task.Actions[id].Add, i)
		for _, effect := range task.Actions[id].Effects {
			give(effect.Add, i)
		}
	}
	need(task.Goal, len(steps))
	for i := len(steps) - 1; i >= 0; i-- {
		if steps[i].needed {
			need(task.Actions[steps[i].action].Pre, i)
		}
	}
	return steps
}

func appendActions(sequence []ground.ActionID, steps []step) []ground.ActionID {
	sequence = slices.Grow(sequence, len(steps))
	for _, s := range steps {
		sequence = append(sequence, s.action)
	}
	return sequence
}

// eliminator tries out plans, and pays for that from a budget in about nanoseconds.
type eliminator struct {
	task   *ground.Task
	sim    *ground.Simulator
	next   ground.FactSet
	rest   []step
	budget int
}

// run takes those of the steps that apply, and gives up at a needed one that does not.
func (e *eliminator) run(steps []step, state ground.FactSet) (taken []step, solves bool) {
	e.rest = e.rest[:0]
	e.budget -= len(state) / work.EliminationWordsPerUnit
	for _, s := range steps {
		e.budget -= work.EliminationTest
		if state.HasAll(e.task.Actions[s.action].Pre) && e.apply(s.action, state) {
			e.rest = append(e.rest, s)
		} else if s.needed {
			return nil, false
		}
	}
	return e.rest, state.HasAll(e.task.Goal)
}

// apply changes state, unless the action has no result. Most actions can do without a copy of it.
func (e *eliminator) apply(id ground.ActionID, state ground.FactSet) (possible bool) {
	a := &e.task.Actions[id]
	if e.task.Basic == len(e.task.Facts) && len(a.Effects)+len(a.Updates()) == 0 {
		state.RemoveAll(a.Del)
		state.AddAll(a.Add)
		e.budget -= work.EliminationSimpleStep
		return true
	}
	possible = e.sim.Apply(id, state, e.next)
	if possible {
		copy(state, e.next)
	}
	e.budget -= work.EliminationStep + len(state)/work.EliminationWordsPerUnit + work.EliminationDerivation*(len(e.task.Rules)+e.sim.Comparisons)
	e.sim.Comparisons = 0
	return possible
}

func (e *eliminator) allows(allowed func([]ground.ActionID) bool, kept, rest []step) bool {
	if allowed == nil {
		return true
	}
	e.budget -= work.EliminationSchedule * (len(kept) + len(rest))
	return allowed(appendActions(appendActions(nil, kept), rest))
}
