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
	uses
)

func (u Use) String() string { return [...]string{"reads", "adds", "deletes"}[u] }

// Touch is one use of one fact.
type Touch struct {
	Fact Fact
	Use  Use
}

// Rivals returns the touches that interfere with t.
func (t Touch) Rivals() [2]Touch {
	return [2]Touch{{t.Fact, (t.Use + 1) % uses}, {t.Fact, (t.Use + 2) % uses}}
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

// Conditional reports whether the step's footprint depends on the state.
func (s *Step) Conditional() bool {
	return slices.ContainsFunc(s.effects, func(e effect) bool { return !e.when.Is(true) })
}

// Happening holds the steps that share one time, by what they touch.
type Happening map[Touch]int

// Clash is an interference between a new step and Step.
type Clash struct {
	Step         int
	Ours, Theirs Touch
}

// Join adds a step, or returns what keeps it out.
func (h Happening) Join(step int, footprint []Touch) (clash Clash, joined bool) {
	for _, t := range footprint {
		for _, rival := range t.Rivals() {
			if other, touched := h[rival]; touched {
				return Clash{other, t, rival}, false
			}
		}
	}
	for _, t := range footprint {
		h[t] = step
	}
	return Clash{}, true
}
