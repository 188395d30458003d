package forward

// This file records how near to the goal a search has come.

import (
	"math/bits"
	"slices"

	"regpocl/internal/ground"
)

// GoalRecord notes which goals have held in the states that a search has reached, for the report at a limit.
// It costs a few word operations for each state, counts no work, and keeps nothing of the search alive.
type GoalRecord struct {
	// Task is the one whose facts it speaks of.
	Task *ground.Task
	// Ever holds the goals that some state has had, and Most those of a state that had the most.
	Ever, Most ground.FactSet
	// Changes counts how often either has changed.
	Changes int

	goals ground.FactSet
	words []int // those of goals that are not empty
	most  int
}

func newGoalRecord(task *ground.Task) *GoalRecord {
	r := &GoalRecord{Task: task, goals: task.FactsOf(task.NewFactSet()), most: -1}
	r.Ever, r.Most = slices.Clone(r.goals), slices.Clone(r.goals)
	r.goals.AddAll(StatedGoals(task))
	for w, word := range r.goals {
		if word != 0 {
			r.words = append(r.words, w)
		}
	}
	return r
}

// StatedGoals leaves out the goals that the grounder has added.
func StatedGoals(task *ground.Task) []ground.Fact {
	return slices.DeleteFunc(slices.Clone(task.Goal), func(f ground.Fact) bool {
		info := task.Facts[f]
		return info.Kind == ground.Auxiliary || info.Kind == ground.NumericCondition && info.Comparison.Name == ""
	})
}

func (r *GoalRecord) note(state ground.FactSet) {
	count := 0
	for _, w := range r.words {
		held := state[w] & r.goals[w]
		count += bits.OnesCount64(held)
		if held&^r.Ever[w] != 0 {
			r.Ever[w] |= held
			r.Changes++
		}
	}
	if count > r.most {
		r.most = count
		r.Changes++
		for _, w := range r.words {
			r.Most[w] = state[w] & r.goals[w]
		}
	}
}
