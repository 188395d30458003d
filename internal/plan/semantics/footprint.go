package semantics

import "slices"

// Use is a way in which a step touches a fact.
type Use uint8

// Two steps interfere when they use one fact in different ways. This is the
// rule of PDDL 2.1 as VAL applies it. A step that deletes and adds a fact does both.
const (
	Reads Use = iota
	Adds
	Deletes
)

func (u Use) String() string { return [...]string{"reads", "adds", "deletes"}[u] }

// Touch is one use of one fact.
type Touch struct {
	Fact Fact
	Use  Use
}

// Footprint lists what step i touches when applied in s. It adds and deletes
// by the effects that fire. It reads every fact that their conditions or its
// precondition mention, through quantifiers and axioms, needed or not.
func (s *State) Footprint(i int) []Touch {
	step := &s.in.Steps[i]
	action := &s.in.task.Actions[step.Action]
	var touches []Touch
	note := func(facts []Fact, use Use) {
		for _, f := range facts {
			touches = append(touches, Touch{f, use})
		}
	}
	note(s.in.mentioned(&action.Precondition, newBinding(action.Vars, step.Args)), Reads)
	for _, e := range step.effects {
		if s.view.Holds(e.when) {
			note(s.in.mentioned(e.source, e.binding), Reads)
			note(e.add, Adds)
			note(e.del, Deletes)
		}
	}
	return touches
}

// IdleReads lists the facts that the conditions of step i's other effects mention:
// those that do not fire in s. They would fire if the step met other values.
func (s *State) IdleReads(i int) []Touch {
	var touches []Touch
	for _, e := range s.in.Steps[i].effects {
		if !s.view.Holds(e.when) {
			for _, f := range s.in.mentioned(e.source, e.binding) {
				touches = append(touches, Touch{f, Reads})
			}
		}
	}
	return touches
}

// Conditional reports whether the step's footprint depends on the state.
func (s *Step) Conditional() bool {
	return slices.ContainsFunc(s.effects, func(e effect) bool { return !e.when.Is(true) })
}
