package relational

import (
	"math/bits"
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// State is a scene of the facts that hold, and of how far the goals have got.
type State struct {
	*Scene
	holds ground.FactSet
	// A fact is shown when it holds, or when it does not, or never.
	whenTrue, whenFalse ground.FactSet

	goalOf []int32 // by fact: its place in goals, or -1
	goals  []goal
	left   int
}

type goal struct {
	later []int
	waits int // earlier goals that are not met
	met   bool
}

// NewState shows the state in which nothing holds. For each of the task's goals,
// later lists those that should wait for it; it must have no cycle.
func NewState(task *ground.Task, vocabulary *Vocabulary, later [][]int) *State {
	s := &State{
		Scene: NewScene(task, vocabulary), holds: task.NewFactSet(), whenTrue: task.NewFactSet(), whenFalse: task.NewFactSet(),
		goalOf: slices.Repeat([]int32{-1}, len(task.Facts)), goals: make([]goal, len(task.Goal)), left: len(task.Goal),
	}
	s.chooseShown()
	for g, f := range task.Goal {
		s.goalOf[f] = int32(g)
		s.goals[g].later = later[g]
		for _, other := range later[g] {
			s.goals[other].waits++
		}
	}
	for g := range s.goals {
		s.updateGoal(g)
	}
	return s
}

// chooseShown shows true atoms only, since nearly all negations hold. Where the
// ground task has kept just an atom's negation, the atom shows when that is false.
func (s *State) chooseShown() {
	atom := func(info *ground.FactInfo) uint64 {
		hash := hashed.Mix(0, uint64(info.Predicate))
		for _, arg := range info.Args {
			hash = hashed.Mix(hash, uint64(arg))
		}
		return hash
	}
	negations := map[uint64]ground.Fact{}
	for f := range s.task.Facts {
		switch info := &s.task.Facts[f]; info.Kind {
		case ground.Atom, ground.Derived, ground.NumericCondition:
			s.whenTrue.Add(ground.Fact(f))
		case ground.NegatedAtom:
			negations[atom(info)] = ground.Fact(f)
			s.whenFalse.Add(ground.Fact(f))
		}
	}
	for f := range s.whenTrue.All() {
		if negation, found := negations[atom(&s.task.Facts[f])]; found {
			s.whenFalse.Remove(negation)
		}
	}
	for f := range s.whenFalse.All() {
		s.Show(f, Holds)
	}
	s.work += search.Work(work.SceneReadAtom * len(s.task.Facts))
}

// GoalsLeft counts the goals that are false, or true too early.
func (s *State) GoalsLeft() int { return s.left }

// IsReady reports whether the task's g'th goal is false and waits for no other.
func (s *State) IsReady(g int) bool { return !s.goals[g].met && s.goals[g].waits == 0 }

// Set says whether a fact holds.
func (s *State) Set(f ground.Fact, holds bool) {
	if int(f) >= len(s.goalOf) {
		s.addNewFacts()
	}
	if holds {
		s.holds.Add(f)
	} else {
		s.holds.Remove(f)
	}
	s.work += work.SceneSetFact
	switch g := s.goalOf[f]; {
	case g >= 0:
		s.updateGoal(int(g))
	case holds && s.whenTrue.Has(f), !holds && s.whenFalse.Has(f):
		s.Show(f, Holds)
	default:
		s.Show(f, Absent)
	}
}

// addNewFacts makes room for the atoms that lifted search has added to the task.
func (s *State) addNewFacts() {
	for f := ground.Fact(len(s.goalOf)); int(f) < len(s.task.Facts); f++ {
		if int(f) == 64*len(s.holds) {
			s.holds, s.whenTrue, s.whenFalse = append(s.holds, 0), append(s.whenTrue, 0), append(s.whenFalse, 0)
		}
		s.goalOf = append(s.goalOf, -1)
		s.slots = append(s.slots, slot{}, slot{})
		s.whenTrue.Add(f)
	}
}

// Become sets every fact as it is in state.
func (s *State) Become(state ground.FactSet) {
	for w, word := range s.task.FactsOf(state) {
		for changed := word ^ s.holds[w]; changed != 0; changed &= changed - 1 {
			s.Set(bitset.Lowest[ground.Fact](w, changed), word>>bits.TrailingZeros64(changed)&1 != 0)
		}
	}
	s.work += search.Work(len(state))
}

// updateGoal brings a goal's status up to date, and then those of the goals that wait for it.
func (s *State) updateGoal(id int) {
	g, f := &s.goals[id], s.task.Goal[id]
	status := Waiting
	switch holds := s.holds.Has(f); {
	case holds && g.waits == 0:
		status = Met
	case holds:
		status = Early
	case g.waits == 0:
		status = Ready
	}
	s.Show(f, status)
	s.work += work.SceneUpdateGoal
	if g.met == (status == Met) {
		return
	}
	change := 1
	g.met = !g.met
	if g.met {
		change = -1
	}
	s.left += change
	for _, other := range g.later {
		s.goals[other].waits += change
		s.updateGoal(other)
	}
}
