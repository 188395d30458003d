package ground

import (
	"iter"
	"slices"
)

// This file applies actions to states, and evaluates the defined facts.

// Simulator applies actions to states. A state is the set of all facts that
// hold, the defined ones too. Each goroutine needs its own.
type Simulator struct {
	task    *Task
	users   [][]ruleID // by fact
	sizes   []int32    // by rule: the length of its body
	missing []int32    // by rule: how many facts of its body have not been seen to hold
	queue   []Fact
	// Comparisons counts the comparisons that Apply has made.
	Comparisons int
	// Rounded says that some value or comparison so far may differ from the exact one.
	Rounded bool
}

type ruleID int32

// NewSimulator returns a simulator for the task.
func NewSimulator(t *Task) *Simulator {
	s := &Simulator{task: t, missing: make([]int32, len(t.Rules))}
	if t.NumericEnd < len(t.Facts) {
		s.users = ByFact(len(t.Facts), len(t.Rules), func(r ruleID) []Fact { return t.Rules[r].Body })
	}
	for _, r := range t.Rules {
		s.sizes = append(s.sizes, int32(len(r.Body)))
	}
	return s
}

// Initial returns the initial state.
func (s *Simulator) Initial() FactSet {
	state := slices.Clone(s.task.Init)
	s.Derive(state)
	return state
}

// States yields the state after each number of steps of a valid sequence, from 0. It reuses the set.
func (s *Simulator) States(sequence []ActionID) iter.Seq2[int, FactSet] {
	return func(yield func(int, FactSet) bool) {
		state, next := s.Initial(), s.task.NewFactSet()
		for i := 0; yield(i, state) && i < len(sequence); i++ {
			s.Apply(sequence[i], state, next)
			state, next = next, state
		}
	}
}

// Apply sets next to the state after an action that is applicable in state.
// It reports whether there is one: a numeric effect may have no value, or conflict with another.
func (s *Simulator) Apply(id ActionID, state, next FactSet) (possible bool) {
	s.task.Source.Poll() // one expansion may apply thousands of actions
	a := &s.task.Actions[id]
	a.Change(state, next)
	possible = a.updates == nil || s.update(*a.updates, state, next)
	s.applyRules(next)
	return possible
}

func (s *Simulator) update(updates []Update, state, next FactSet) (possible bool) {
	before, after := s.task.ValuesOf(state), s.task.ValuesOf(next)
	possible = true
	for i := range updates {
		u := &updates[i]
		if !state.HasAll(u.Cond) {
			continue
		}
		defined, exact := u.ApplyChecked(before, after)
		s.Rounded = s.Rounded || !exact
		possible = possible && defined && (!u.MayConflict || !conflictsIn(state, u, updates[:i]))
	}
	for i := range updates {
		for _, f := range s.task.Numbers.readers[updates[i].Variable] {
			s.compare(f, next, after)
		}
		s.Comparisons += len(s.task.Numbers.readers[updates[i].Variable])
	}
	return possible
}

// conflictsIn reports whether one of the earlier updates fires in state, and conflicts with u.
func conflictsIn(state FactSet, u *Update, earlier []Update) bool {
	for i := range earlier {
		if u.ConflictsWith(&earlier[i].Effect) && state.HasAll(earlier[i].Cond) {
			return true
		}
	}
	return false
}

func (s *Simulator) compare(f Fact, state FactSet, values Values) {
	gap, certain := s.task.Facts[f].Comparison.Judge(values)
	s.Rounded = s.Rounded || !certain
	if gap <= 0 {
		state.Add(f)
	} else {
		state.Remove(f)
	}
}

// KeepBasic takes the defined facts out of a state.
func (t *Task) KeepBasic(state FactSet) { t.keepFirst(t.Basic, state) }

func (t *Task) keepFirst(n int, state FactSet) {
	if facts := t.FactsOf(state); n/64 < len(facts) {
		facts[n/64] &= 1<<(n%64) - 1
		clear(facts[n/64+1:])
	}
}

// Derive brings a state's defined facts into line with its basic ones and its values.
func (s *Simulator) Derive(state FactSet) {
	for f := s.task.Basic; f < s.task.NumericEnd; f++ {
		s.compare(Fact(f), state, s.task.ValuesOf(state))
	}
	s.applyRules(state)
}

func (s *Simulator) applyRules(state FactSet) {
	if s.users == nil {
		return
	}
	s.task.keepFirst(s.task.NumericEnd, state)
	copy(s.missing, s.sizes)
	s.queue = slices.AppendSeq(s.queue[:0], s.task.FactsOf(state).All())
	for r, size := range s.sizes {
		if size == 0 {
			s.derive(state, s.task.Rules[r].Head)
		}
	}
	s.propagate(state)
	for _, stratum := range s.task.Negations {
		for _, n := range stratum {
			if !state.Has(n.Of) {
				s.derive(state, n.Fact)
			}
		}
		s.propagate(state)
	}
}

func (s *Simulator) derive(state FactSet, f Fact) {
	if !state.Has(f) {
		state.Add(f)
		s.queue = append(s.queue, f)
	}
}

func (s *Simulator) propagate(state FactSet) {
	for i := 0; i < len(s.queue); i++ {
		for _, r := range s.users[s.queue[i]] {
			s.missing[r]--
			if s.missing[r] == 0 {
				s.derive(state, s.task.Rules[r].Head)
			}
		}
	}
	s.queue = s.queue[:0]
}

// ApplyEnd is Apply for the end of a step; began is the state just after its start. Effects that read ?duration
// get the duration that the step was given then, even if other steps have since changed the fluents that it came from.
func (s *Simulator) ApplyEnd(id ActionID, began, state, next FactSet) (possible bool) {
	t := s.task
	end := &t.Actions[id]
	if end.Timing.Changing == nil {
		return s.Apply(id, state, next)
	}
	asAtStart := slices.Clone(t.ValuesOf(state))
	for _, v := range end.Timing.TimedBy {
		asAtStart[v] = t.ValuesOf(began)[v]
	}
	end.Change(state, next)
	possible = true
	for _, u := range end.Updates() {
		before := t.ValuesOf(state)
		if u.ReadsDuration {
			before = asAtStart
		}
		possible = possible && (!state.HasAll(u.Cond) || u.Apply(before, t.ValuesOf(next)))
	}
	s.Derive(next)
	return possible
}

// Derivations sets, for each fact that rules give in a state, the body of a rule that gives it without going
// in a circle. The other facts get nil. The state's defined facts must be up to date.
func (s *Simulator) Derivations(state FactSet, bodies [][]Fact) {
	clear(bodies)
	copy(s.missing, s.sizes)
	record := func(r Rule) {
		if bodies[r.Head] == nil {
			s.queue = append(s.queue, r.Head)
			bodies[r.Head] = r.Body
			if r.Body == nil {
				bodies[r.Head] = []Fact{}
			}
		}
	}
	for r, size := range s.sizes {
		if size == 0 {
			record(s.task.Rules[r])
		}
	}
	for f := range s.task.FactsOf(state).All() {
		if kind := s.task.Facts[f].Kind; kind != Disjunction && kind != Derived && bodies[f] == nil {
			s.queue = append(s.queue, f)
		}
	}
	for i := 0; i < len(s.queue) && s.users != nil; i++ {
		for _, r := range s.users[s.queue[i]] {
			s.missing[r]--
			if s.missing[r] == 0 {
				record(s.task.Rules[r])
			}
		}
	}
	s.queue = s.queue[:0]
}
