// Package forward adds steps at the end of the plan, guided by the state that
// the plan ends in. It suits puzzle-like tasks, where refining backwards from the
// goal is weak. Its heuristics only order the search, and duplicate states are
// detected, so it is complete and proves small tasks unsolvable.
package forward

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Space generates a task's states and remembers those that a search has reached.
// Node numbers are given out in order, from 0.
type Space struct {
	task      *ground.Task
	simulator *ground.Simulator
	// Each action is filed under one precondition, so a state looks only at actions that may apply.
	filed  [][]ground.ActionID
	always []ground.ActionID

	states search.Store[ground.FactSet]
	arena  ground.FactSet
	slots  []slot

	Work search.Work
}

type slot struct {
	hash uint32
	next search.NodeID // the node plus one; 0 in a free slot
}

// NewSpace returns a space in which no state has been reached.
func NewSpace(task *ground.Task) *Space {
	s := &Space{task: task, simulator: ground.NewSimulator(task), slots: make([]slot, 1024)}
	uses := make([]int, len(task.Facts))
	for i := range task.Actions {
		for _, f := range task.Actions[i].Pre {
			uses[f]++
		}
		if len(task.Actions[i].Pre) == 0 {
			s.always = append(s.always, ground.ActionID(i))
		}
	}
	// A fact that holds at the start, or that many actions need, probably holds often.
	for f := range task.Init.All() {
		uses[f] += len(task.Actions)
	}
	s.filed = ground.ByFact(len(task.Facts), len(task.Actions), func(a ground.ActionID) []ground.Fact {
		pre := task.Actions[a].Pre
		rarest := 0
		for i, f := range pre {
			if uses[f] < uses[pre[rarest]] {
				rarest = i
			}
		}
		return pre[rarest:min(rarest+1, len(pre))]
	})
	s.Work = search.Work(40 * len(task.Actions))
	return s
}

// Initial returns the initial state.
func (s *Space) Initial() ground.FactSet { return s.simulator.Initial() }

// Applicable appends the actions that apply in state.
func (s *Space) Applicable(actions []ground.ActionID, state ground.FactSet) []ground.ActionID {
	actions = append(actions, s.always...)
	for f := range state.All() {
		s.Work += search.Work(3 + 5*len(s.filed[f]))
		for _, a := range s.filed[f] {
			if state.HasAll(s.task.Actions[a].Pre) {
				actions = append(actions, a)
			}
		}
	}
	return actions
}

// Apply sets next to the state after an action.
func (s *Space) Apply(a ground.ActionID, state, next ground.FactSet) {
	s.Work += search.Work(30 + len(state)/2 + 6*len(s.task.Actions[a].Effects) + 8*len(s.task.Rules))
	s.simulator.Apply(a, state, next)
}

// Len counts the states reached.
func (s *Space) Len() int { return s.states.Len() }

// State returns a node's state, which must not be changed.
func (s *Space) State(id search.NodeID) ground.FactSet { return *s.states.At(id) }

// Find returns a state's node, or NoNode.
func (s *Space) Find(state ground.FactSet) search.NodeID {
	at, _ := s.locate(state)
	return at.next - 1
}

// Reach returns a state's node, which it makes if the state is new.
func (s *Space) Reach(state ground.FactSet) (id search.NodeID, isNew bool) {
	if 2*s.Len() >= len(s.slots) {
		s.grow()
	}
	at, hash := s.locate(state)
	if at.next != 0 {
		return at.next - 1, false
	}
	if len(s.arena) < len(state) {
		s.arena = make(ground.FactSet, len(state)*min(s.Len()+16, 1024))
	}
	kept := slices.Clip(s.arena[:copy(s.arena, state)])
	s.arena = s.arena[len(state):]
	id = s.states.Add(kept)
	*at = slot{hash, id + 1}
	return id, true
}

func (s *Space) locate(state ground.FactSet) (*slot, uint32) {
	s.Work += search.Work(80 + 2*len(state))
	wide := uint64(0)
	for _, word := range state {
		wide = (wide ^ word) * 0x9e3779b97f4a7c15
		wide ^= wide >> 29
	}
	hash, mask := uint32(wide*0xbf58476d1ce4e5b9>>32), uint32(len(s.slots)-1)
	for i := hash; ; i++ {
		if at := &s.slots[i&mask]; at.next == 0 || at.hash == hash && slices.Equal(s.State(at.next-1), state) {
			return at, hash
		}
	}
}

func (s *Space) grow() {
	old := s.slots
	s.slots = make([]slot, 2*len(old))
	mask := uint32(len(s.slots) - 1)
	for _, at := range old {
		if at.next != 0 {
			i := at.hash
			for s.slots[i&mask].next != 0 {
				i++
			}
			s.slots[i&mask] = at
		}
	}
}

// edge says how a state was reached.
type edge struct {
	parent search.NodeID
	action ground.ActionID
}

// trace follows edges back to the initial state, and returns their actions in order.
func trace(last edge, edgeOf func(search.NodeID) edge) []ground.ActionID {
	var sequence []ground.ActionID
	for e := last; e.parent != search.NoNode; e = edgeOf(e.parent) {
		sequence = append(sequence, e.action)
	}
	slices.Reverse(sequence)
	return sequence
}
