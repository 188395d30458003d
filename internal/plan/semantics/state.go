package semantics

import (
	"fmt"
	"slices"
)

// State is the world as a plan runs.
type State struct {
	in *Instance
	// flipped marks the facts whose value is not their initial one.
	flipped []bool
	values  []value // by Fluent
	view    *View
	ledger  *Ledger // nil unless one is kept
}

// Start returns the initial state.
func (in *Instance) Start() *State {
	s := &State{in: in, flipped: make([]bool, len(in.atomOf))}
	for _, f := range in.fluents {
		s.values = append(s.values, value{s.valuation().rounded(f.initial.Number, doubleBits), f.initial.defined})
	}
	s.view = in.View(s.holds)
	return s
}

func (s *State) clone() *State {
	c := s.in.Start()
	copy(c.flipped, s.flipped)
	copy(c.values, s.values)
	return c
}

// key is equal for equal states.
func (s *State) key() string {
	bits := make([]byte, len(s.flipped)/8+1)
	for f, flipped := range s.flipped {
		if flipped {
			bits[f/8] |= 1 << (f % 8)
		}
	}
	for _, v := range s.values {
		bits = fmt.Append(bits, v.Rat(), v.defined)
	}
	return string(bits)
}

// holds allows for facts that are first met while a failure is explained.
func (s *State) holds(l Literal) bool {
	if s.in.IsTest(l.Fact()) {
		return s.in.passes(s.in.test(l.Fact()), s.valuation()) == l.Value()
	}
	f := int(l.Fact())
	return s.in.Initially(l) != (f < len(s.flipped) && s.flipped[f])
}

// Check says why step i cannot be applied, with a *StepError, or returns nil.
func (s *State) Check(i int) error {
	if step := &s.in.Steps[i]; !s.view.Holds(step.Precondition) {
		form := [...]string{Instant: "the precondition %s", Start: "its condition (at start %s)", End: "its condition (at end %s)"}[step.Kind]
		return s.in.Fault(i, s.failure(form+" does not hold", step.source, s.in.bindingOf(step)))
	}
	if _, err := s.writes(i); err != nil {
		return s.in.Fault(i, err)
	}
	return s.in.CheckCost(i)
}

// CheckCost returns a *StepError if the cost of step i is undefined.
func (in *Instance) CheckCost(i int) error {
	if missing := in.Steps[i].noCost; missing != "" {
		return in.Fault(i, fmt.Errorf("its cost %s has no value in :init", missing))
	}
	return nil
}

// CheckGoal names a part of the goal that does not hold, or returns nil.
func (s *State) CheckGoal() error {
	if !s.view.Holds(s.in.Goal) {
		return s.failure("the goal %s does not hold at the end", &s.in.task.Goal, newBinding(s.in.task.GoalVars, nil))
	}
	if s.in.likeVAL && s.in.stumbled != nil {
		return fmt.Errorf("a condition is undefined: %w", whyUndefined(s.in.task, s.in.stumbled))
	}
	return nil
}

// Apply runs steps at one time, all reading the state before them, and returns
// the literals that became true.
func (s *State) Apply(steps ...int) []Literal {
	if s.in.observer != nil {
		s.report(steps)
	}
	return s.apply(steps)
}

// apply is Apply without an observer, for steps that are only tried.
func (s *State) apply(steps []int) []Literal {
	var made []Literal
	var writes []Write
	for _, i := range steps {
		s.in.Poll()
		own, _ := s.writes(i) // Check reports an error
		writes = append(writes, own...)
		if s.ledger != nil {
			s.ledger.enter(s, i, own)
		}
		made = s.appendMade(made, i)
	}
	for _, l := range made {
		s.flipped[l.Fact()] = !s.in.Initially(l)
	}
	for _, w := range writes {
		s.values[w.Fluent] = known(s.valuation().rounded(w.After(s.values[w.Fluent].Number), longDoubleBits))
	}
	s.view.derivations = [2]derivation{}
	return made
}

// appendMade appends the literals that step i would turn true.
func (s *State) appendMade(made []Literal, i int) []Literal {
	made = slices.Grow(made, len(s.in.Steps[i].Changes))
	for _, c := range s.in.Steps[i].Changes {
		if !s.holds(c.Literal) && s.view.Holds(c.When) {
			made = append(made, c.Literal)
		}
	}
	return made
}
