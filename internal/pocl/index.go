// This file indexes the steps by the facts that they produce and clobber.

package pocl

import (
	"regpocl/internal/base/bitset"
	"regpocl/internal/ground"
)

// index answers with sets of steps that are as wide as the rows of the order, so that the two combine word by
// word. A step clobbers a fact if it deletes it or, unless the plan is plain, if it is mutex with the fact.
type index struct {
	task  *ground.Task
	order *order
	plain bool

	init   ground.FactSet // what the start produces
	facts  []*factSteps   // by fact; nil until it is first asked about
	steps  []indexedStep
	serial int // of the newest step ever

	cache      []ground.FactSet // by action, on demand: what it clobbers
	cacheWords int

	// changes lists the facts that may have entered or left the supply. Until Resupply is called, changed is nil.
	changes []ground.Fact
	changed ground.FactSet
}

type indexedStep struct {
	clobbered ground.FactSet // whatever the state
	serial    int            // never the same for two steps, even after an undo
}

// factSteps is what the plan's steps do to one fact.
type factSteps struct {
	producers stepSet // add it unconditionally; the start, if it is initial
	consumed  stepSet // producers linked to a consumer that destroys it

	// A step clobbers too many facts to note it in each, so this set is brought
	// up to date when read. It may hold steps that have been undone.
	clobberers stepSet
	asOf       int // a step's serial

	mayAdd, mayDelete []stepEffect
}

// effectID indexes an action's conditional effects.
type effectID int32

const unconditional effectID = -1

type stepEffect struct {
	Step   StepID
	effect effectID
}

func newIndex(task *ground.Task, order *order, plain bool) index {
	none := indexedStep{clobbered: task.NewFactSet()}
	return index{task: task, order: order, plain: plain, init: task.Init, facts: make([]*factSteps, len(task.Facts)), steps: []indexedStep{Start: none, Goal: none}}
}

// push enters the newest step, for which the order must have made room.
func (x *index) push(s StepID, id ground.ActionID) {
	a := &x.task.Actions[id]
	x.serial++
	x.steps = append(x.steps, indexedStep{x.clobberedBy(id), x.serial})
	for _, f := range a.Add {
		x.about(f).producers.Add(s)
		x.noteChange(f)
	}
	for i := range a.Effects {
		for _, f := range a.Effects[i].Add {
			steps := x.about(f)
			steps.mayAdd = append(steps.mayAdd, stepEffect{s, effectID(i)})
		}
		for _, f := range a.Effects[i].Del {
			steps := x.about(f)
			steps.mayDelete = append(steps.mayDelete, stepEffect{s, effectID(i)})
		}
	}
}

// pop takes the newest step out again.
func (x *index) pop(s StepID, a *ground.Action) {
	x.steps = x.steps[:s]
	for _, f := range a.Add {
		x.facts[f].producers.Remove(s)
		x.noteChange(f)
	}
	for i := range a.Effects {
		for _, f := range a.Effects[i].Add {
			steps := x.facts[f]
			steps.mayAdd = steps.mayAdd[:len(steps.mayAdd)-1]
		}
		for _, f := range a.Effects[i].Del {
			steps := x.facts[f]
			steps.mayDelete = steps.mayDelete[:len(steps.mayDelete)-1]
		}
	}
}

// setInit makes the start of a plan without links produce another state.
func (x *index) setInit(state ground.FactSet) {
	for w, word := range x.task.FactsOf(state) {
		for changed := word ^ x.init[w]; changed != 0; changed &= changed - 1 {
			f := bitset.Lowest[ground.Fact](w, changed)
			x.noteChange(f)
			if steps := x.facts[f]; steps != nil && state.Has(f) {
				steps.producers.Add(Start)
			} else if steps != nil {
				steps.producers.Remove(Start)
			}
		}
	}
	x.init = state
}

func (x *index) noteChange(f ground.Fact) {
	if x.changed != nil && !x.changed.Has(f) {
		x.changed.Add(f)
		x.changes = append(x.changes, f)
	}
}

func (x *index) about(f ground.Fact) *factSteps {
	if steps := x.facts[f]; steps != nil && len(steps.producers) == x.order.stride {
		return steps
	}
	return x.widen(f)
}

func (x *index) widen(f ground.Fact) *factSteps {
	if x.facts[f] == nil {
		x.facts[f] = &factSteps{}
	}
	steps, n := x.facts[f], x.order.stride
	store := make(stepSet, 3*n)
	for i, set := range []*stepSet{&steps.producers, &steps.consumed, &steps.clobberers} {
		wider := store[i*n:][:n]
		copy(wider, *set)
		*set = wider
	}
	if x.init.Has(f) {
		steps.producers.Add(Start)
	}
	return steps
}

func (x *index) clobbers(s StepID, f ground.Fact) bool { return x.steps[s].clobbered.Has(f) }

// clobberers returns the steps that threaten any link for f that they could fall within.
func (x *index) clobberers(f ground.Fact, steps *factSteps) stepSet {
	for s := StepID(len(x.steps) - 1); x.steps[s].serial > steps.asOf; s-- {
		if x.clobbers(s, f) {
			steps.clobberers.Add(s)
		} else {
			steps.clobberers.Remove(s)
		}
	}
	steps.asOf = x.serial
	return steps.clobberers
}

// maxCacheWords bounds the cache at 32 MiB.
const maxCacheWords = 4 << 20

func (x *index) clobberedBy(id ground.ActionID) ground.FactSet {
	if x.cache == nil || x.cacheWords > maxCacheWords {
		x.cache, x.cacheWords = make([]ground.FactSet, len(x.task.Actions)), 0
	}
	if x.cache[id] == nil {
		set := x.task.NewFactSet()
		if x.plain {
			set.AddAll(x.task.Actions[id].Del)
		} else {
			x.task.AddClobbered(set, id)
		}
		// Copies of a step share the fact that it is running, but each end has its own start.
		if a := &x.task.Actions[id]; a.Snap() == ground.End {
			set.Remove(a.Timing.Running)
		}
		x.cache[id] = set
		x.cacheWords += len(set)
	}
	return x.cache[id]
}
