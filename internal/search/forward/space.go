package forward

// This file has the state registry, which also applies actions to states.

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Space generates a task's states and remembers those that a search has reached.
// Node numbers are given out in order, from 0.
type Space struct {
	task      *ground.Task
	simulator *ground.Simulator
	generator *generator

	states *packed[ground.FactSet]
	index  hashed.Index[search.NodeID]

	// fronts lists states of which none dominates another, by the hash of what they share. It is nil without dominance pruning.
	fronts map[uint64][]search.NodeID
	goals  *GoalRecord
	Work   search.Work
}

// NewSpace returns a space in which no state has been reached.
func NewSpace(task *ground.Task) *Space {
	s := &Space{task: task, simulator: ground.NewSimulator(task), generator: newGenerator(task), goals: newGoalRecord(task)}
	s.states = newPacked[ground.FactSet](len(task.Init), &s.Work)
	s.Work = search.Work(work.SuccessorSetUp * len(task.Actions))
	return s
}

// Initial returns the initial state.
func (s *Space) Initial() ground.FactSet { return s.simulator.Initial() }

// Applicable appends the actions that apply in state, but for those known to lead to a dead end.
func (s *Space) Applicable(actions []ground.ActionID, state ground.FactSet) []ground.ActionID {
	first := len(actions)
	actions, spent := s.generator.generate(actions, state)
	s.Work += spent
	if !s.task.KnowsDeadEnds() {
		return actions
	}
	s.Work += search.Work((len(actions) - first) * (work.StateDeadEndTest + len(state)))
	alive := slices.DeleteFunc(actions[first:], func(a ground.ActionID) bool { return s.task.LeadsToDeadEnd(state, a) })
	return actions[:first+len(alive)]
}

// Apply sets next to the state after an action. If an effect has no value there is none, and next is the same state.
func (s *Space) Apply(a ground.ActionID, state, next ground.FactSet) {
	s.Work += search.Work(work.StateApply + len(state)/work.StateWordsCopied + work.StateEffect*len(s.task.Actions[a].Effects) + work.StateRule*len(s.task.Rules))
	possible := s.simulator.Apply(a, state, next)
	if s.task.Numbers == nil {
		return
	}
	s.Work += search.Work(work.StateComparison * s.simulator.Comparisons)
	s.simulator.Comparisons = 0
	if !possible {
		copy(next, state)
	}
}

// Changes appends the facts that an action changes in state, each once. It may overwrite scratch.
func (s *Space) Changes(changes []ground.Fact, id ground.ActionID, state, scratch ground.FactSet) []ground.Fact {
	a := &s.task.Actions[id]
	if len(a.Effects) > 0 || s.task.Basic < len(s.task.Facts) || len(a.Updates()) > 0 {
		s.Apply(id, state, scratch)
		for w, word := range s.task.FactsOf(state) {
			for changed := word ^ scratch[w]; changed != 0; changed &= changed - 1 {
				changes = append(changes, bitset.Lowest[ground.Fact](w, changed))
			}
		}
		return changes
	}
	for _, f := range a.Del {
		if state.Has(f) && !slices.Contains(a.Add, f) {
			changes = append(changes, f)
		}
	}
	for _, f := range a.Add {
		if !state.Has(f) {
			changes = append(changes, f)
		}
	}
	s.Work += search.Work(work.StateChanges + work.StateChangedFact*len(changes))
	return changes
}

// Len counts the states reached.
func (s *Space) Len() int { return s.states.len }

// State returns a node's state, which must not be changed. It is valid until State is called for another node.
func (s *Space) State(id search.NodeID) ground.FactSet { return s.states.at(id) }

// Find returns a state's node, or NoNode.
func (s *Space) Find(state ground.FactSet) search.NodeID {
	id, _ := s.locate(state)
	return id
}

// Reach returns a state's node, which it makes if the state is new and no reached one dominates it.
func (s *Space) Reach(state ground.FactSet) (id search.NodeID, isNew bool) {
	id, hash := s.locate(state)
	if id != search.NoNode {
		return id, false
	}
	if s.fronts != nil {
		if id := s.dominator(state); id != search.NoNode {
			return id, false
		}
	}
	return s.add(state, hash), true
}

func (s *Space) add(state ground.FactSet, hash uint64) search.NodeID {
	s.goals.note(state)
	s.states.add(state)
	return s.index.Add(hash)
}

func (s *Space) locate(state ground.FactSet) (id search.NodeID, hash uint64) {
	s.Work += search.Work(work.StateLookup + work.StateWord*len(state))
	// A second round spreads the last word's high bits too.
	hash = hashed.Mix(mixAll(0, state), 0)
	return s.index.Find(hash, func(id search.NodeID) bool { return s.states.equals(id, state) }), hash
}

// mixAll adds words to a hash.
func mixAll(hash uint64, words []uint64) uint64 {
	for _, word := range words {
		hash = hashed.Mix(hash, word)
	}
	return hash
}
