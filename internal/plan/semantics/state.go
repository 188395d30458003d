package semantics

import "fmt"

// State is the world as a plan runs.
type State struct {
	in *Instance
	// flipped marks the facts whose value is not their initial one.
	flipped []bool
	view    *View
}

// Start returns the initial state.
func (in *Instance) Start() *State {
	s := &State{in: in, flipped: make([]bool, len(in.atomOf))}
	s.view = in.View(s.holds)
	return s
}

func (s *State) clone() *State {
	c := s.in.Start()
	copy(c.flipped, s.flipped)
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
	return string(bits)
}

// holds allows for facts that are first met while a failure is explained.
func (s *State) holds(l Literal) bool {
	f := int(l.Fact())
	return s.in.Initially(l) != (f < len(s.flipped) && s.flipped[f])
}

// Check says why step i cannot be applied, with a *StepError, or returns nil.
func (s *State) Check(i int) error {
	if step := &s.in.Steps[i]; !s.view.Holds(step.Precondition) {
		form := [...]string{Instant: "the precondition %s", Start: "its condition (at start %s)", End: "its condition (at end %s)"}[step.Kind]
		return s.in.Fault(i, fmt.Errorf(form+" does not hold", s.view.UnmetPrecondition(i)))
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
		return fmt.Errorf("the goal %s does not hold at the end", s.view.UnmetGoal())
	}
	return nil
}

// Apply runs steps at one time, all reading the state before them, and returns
// the literals that became true.
func (s *State) Apply(steps ...int) []Literal {
	var made []Literal
	for _, i := range steps {
		for _, c := range s.in.Steps[i].Changes {
			if !s.holds(c.Literal) && s.view.Holds(c.When) {
				made = append(made, c.Literal)
			}
		}
	}
	for _, l := range made {
		s.flipped[l.Fact()] = !s.in.Initially(l)
	}
	s.view.derivations = [2]derivation{}
	return made
}
