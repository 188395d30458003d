package semantics

import (
	"fmt"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/rational"
)

// State is the world as a plan runs.
type State struct {
	in *Instance
	// flipped marks the facts whose value is not their initial one.
	flipped    []bool
	values     []Value // by Fluent
	view       *View
	trajectory *Trajectory // nil unless the run is recorded
}

// Start returns the initial state.
func (in *Instance) Start() *State {
	s := &State{in: in, flipped: make([]bool, len(in.Facts.atomOf))}
	for _, f := range in.Numbers.fluents {
		s.values = append(s.values, Value{s.valuation().rounded(f.initial.Number, doubleBits), f.initial.Defined})
	}
	s.view = in.View(s.holds)
	return s
}

// Clone returns a copy that is not recorded.
func (s *State) Clone() *State {
	c := s.in.Start()
	copy(c.flipped, s.flipped)
	copy(c.values, s.values)
	return c
}

// Key is equal for equal states.
func (s *State) Key() string {
	bits := make([]byte, len(s.flipped)/8+1)
	for f, flipped := range s.flipped {
		if flipped {
			bits[f/8] |= 1 << (f % 8)
		}
	}
	for _, v := range s.values {
		bits = fmt.Append(bits, v.Rat(), v.Defined)
	}
	return string(bits)
}

// holds takes a basic literal. It allows for facts that are first met while a failure is explained.
func (s *State) holds(l Literal) bool {
	if s.in.Numbers.IsComparison(l.Fact()) {
		return s.in.Numbers.passes(s.in.Numbers.Comparison(l.Fact()), s.valuation()) == l.Value()
	}
	f := int(l.Fact())
	return s.in.Facts.Initially(l) != (f < len(s.flipped) && s.flipped[f])
}

// Satisfies reports whether c holds in s.
func (s *State) Satisfies(c Condition) bool { return s.view.Holds(c) }

// Applicable reports whether Check would pass step i, without the work of saying why not.
func (s *State) Applicable(i int) bool {
	step := &s.in.Steps[i]
	if step.noCost != "" || !s.view.Holds(step.Precondition) {
		return false
	}
	_, err := s.writes(i)
	return err == nil
}

// Check says why step i cannot be applied, with a *StepError, or returns nil.
func (s *State) Check(i int) error {
	if step := &s.in.Steps[i]; !s.view.Holds(step.Precondition) {
		form := [...]string{Instant: "the precondition %s", Start: "its condition (at start %s)", End: "its condition (at end %s)"}[step.Kind]
		return s.in.Fault(i, s.failure(form+" does not hold", step.source, step.binding(s.in.task)))
	}
	if _, err := s.writes(i); err != nil {
		return s.in.Fault(i, err)
	}
	return s.in.CheckCost(i)
}

// CheckGoal names a part of the goal that does not hold, or returns nil.
func (s *State) CheckGoal() error {
	if !s.view.Holds(s.in.Goal) {
		return s.failure("the goal %s does not hold at the end", &s.in.task.Goal, newBinding(s.in.task.GoalVars, nil))
	}
	if s.in.Numbers.likeVAL && s.in.Numbers.stumbled != nil {
		return fmt.Errorf("a condition is undefined: %w", whyUndefined(s.in.task, s.in.Numbers.stumbled))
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
		if s.trajectory != nil {
			s.trajectory.enter(s, i, own)
		}
		made = s.appendMade(made, i)
	}
	for _, l := range made {
		s.flipped[l.Fact()] = !s.in.Facts.Initially(l)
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

// Cost is the value of the metric for a plan that ends in s. Without time, totalTime is its number of steps.
func (s *State) Cost(totalTime decimal.Number) (decimal.Number, error) {
	switch {
	case s.in.Numbers.metric != nil:
		return s.measure(totalTime)
	case s.in.temporal:
		return s.in.task.Metric.Value(totalTime, s.in.Cost()), nil
	}
	return s.in.Cost(), nil
}

// valuePlaces is how many decimals of a value are shown, and kept of a metric.
const valuePlaces = 9

func (s *State) measure(totalTime decimal.Number) (decimal.Number, error) {
	n, undefined := valuation{of: s.value, time: rational.Of(totalTime)}.evaluate(s.in.Numbers.metric)
	switch {
	case undefined != nil:
		return decimal.Number{}, fmt.Errorf("the metric is undefined at the end: %w", whyUndefined(s.in.task, undefined))
	case n.Overflows():
		return decimal.Number{}, fmt.Errorf("the metric is undefined at the end: %w", errOverflow)
	}
	return n.Decimal(valuePlaces), nil
}
